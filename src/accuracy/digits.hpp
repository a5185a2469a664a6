#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// The text of the integer `digits` times 10^place.
std::string notation(std::string digits, long place);

/// The largest error with which a result of this size can show this many digits.
Magnitude allowed_error(const Reading& reading, const Output& output, int digits);

/// Rounds a value to the digits that hold, and to `wanted` at most.
Result rounded_result(const Complex<Mpfr>& value, const Reading& reading, const Output& output,
                      std::optional<int> wanted, Digits arithmetic_digits);

}  // namespace confinv::detail
