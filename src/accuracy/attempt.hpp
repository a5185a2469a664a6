#pragma once

#include "accuracy/outcome.hpp"

#include <confinv/detail/accuracy/scalar_type.hpp>

namespace confinv::detail {

/// One attempt at a job by the integral equation: every result from two meshes, and an error from their
/// difference and from rounding. Throws OutOfReach.
Outcome attempt(const Job& job, const Effort& effort, const ScalarType& type);

}  // namespace confinv::detail
