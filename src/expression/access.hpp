#pragma once

#include <confinv/domain.hpp>
#include <confinv/number.hpp>

namespace confinv::detail {

/// The way to what the public classes hold.
struct Access {
  static const Expression& expression(const Number& number) { return *number.expression_; }
  static auto& shared_expression(Number& number) { return number.expression_; }
  static const std::shared_ptr<const Region>& region(const Domain& domain) { return domain.region_; }
  static auto& notes(Domain& domain) { return domain.notes_; }
};

}  // namespace confinv::detail
