#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// Replaces a polygon by its image under 1/(z − p), for a point p well away from its boundary. `rays` has an
/// entry for each infinite vertex, whose neighbours must be finite. Throws GeometryError and LimitError.
void bring_infinity_near(const std::map<std::size_t, Rays>& rays, ExactBoundary& exact);

}  // namespace confinv::detail
