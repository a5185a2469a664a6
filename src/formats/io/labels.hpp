#pragma once

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <cstddef>
#include <optional>
#include <string>

namespace confinv::io {

/// What tells one result of a request from the others.
struct Label {
  std::optional<std::string> point{};  ///< as the user wrote it
  std::optional<std::size_t> side{};
};

/// The label of `Report::results[index]`.
Label label_of(const Quantity& quantity, std::size_t index);

/// The quantity less the points at which its report skipped the first result.
Quantity without_skipped(Quantity quantity, const Report& report);

}  // namespace confinv::io
