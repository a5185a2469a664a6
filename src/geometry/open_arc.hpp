#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// Replaces the last side, which would close the boundary, by all the others in reverse. Throws GeometryError
/// and LimitError.
void run_out_and_back(ExactBoundary& exact);

}  // namespace confinv::detail
