#pragma once

#include "check/grade.hpp"

#include <optional>

namespace confinv::verify {

struct CheckOptions {
  /// Check only this many digits; by default, all that a case claims. In grading, the pass mark.
  std::optional<int> digits{};
  /// Count the right digits among all that are written, and call a wrong one a mismatch only within `digits`.
  bool grading = false;
};

/// Recomputes a case with the solver, a few digits past those to be checked. Bad input is a fault of the
/// grade.
Grade check_case(const Json& entry, const QuestionReader& read, const CheckOptions& options);

}  // namespace confinv::verify
