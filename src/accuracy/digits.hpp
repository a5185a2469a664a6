#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// log₁₀ of the largest error with which a result of this size can show this many digits.
double allowed_error(const Reading& reading, const Output& output, int digits);

/// Rounds a value to the digits that hold, and to `wanted` at most.
Result rounded_result(const Complex<Mpfr>& value, const Reading& reading, const Output& output,
                      std::optional<int> wanted, double arithmetic_digits);

}  // namespace confinv::detail
