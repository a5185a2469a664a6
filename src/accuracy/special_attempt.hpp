#pragma once

#include "accuracy/outcome.hpp"

#include <confinv/detail/accuracy/scalar_type.hpp>

namespace confinv::detail {

/// Throws InputError if the argument is out of range.
void check_argument(const Special& special);

/// A special function in one scalar, with a bound on its rounding. Throws InputError.
Outcome special_attempt(const Special& special, const ScalarType& type);

}  // namespace confinv::detail
