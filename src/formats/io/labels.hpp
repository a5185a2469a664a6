#pragma once

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace confinv::io {

/// What tells one result of a request from the others.
struct Label {
  std::optional<std::string> point{};  ///< as the user wrote it
  std::optional<std::size_t> side{};
  std::vector<std::size_t> sides{};  ///< in place of `side`, where several count together

  /// "2" or "2,4". It is empty if the result is of no side.
  [[nodiscard]] std::string side_text() const;
  /// The members of a JSON object that say the same, each after a comma.
  [[nodiscard]] std::string json_members() const;
};

/// A point as the user wrote it: its text, or "vertex(K)".
std::string point_text(const Number& point);

/// The label of `Report::results[index]`.
Label label_of(const Quantity& quantity, std::size_t index);

/// The quantity less the points at which its report skipped the first result.
Quantity without_skipped(Quantity quantity, const Report& report);

}  // namespace confinv::io
