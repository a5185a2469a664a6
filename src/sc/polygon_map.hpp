#pragma once

#include "sc/parameters.hpp"

#include <memory>

namespace confinv::detail {

/// The inverse of the Schwarz–Christoffel map onto a polygon of three vertices or more, which must outlive
/// it. `lost` is a guess of the digits that its equations cancel. Throws Unproved.
std::unique_ptr<BallMap> polygon_map(const RegionPolygon& source, const HalfPlane& guess, int lost);

}  // namespace confinv::detail
