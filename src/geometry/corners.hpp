#pragma once

#include "geometry/region.hpp"

#include <confinv/detail/geometry/corner.hpp>
#include <confinv/detail/scalar/units.hpp>

namespace confinv::detail {

/// The distance from a vertex within which there is no other part of the boundary, and its own sides are
/// regular.
double free_radius(const BoundaryIndex& index, std::uint32_t vertex);

/// The corners of the domain on the left of a region's boundary, or with the sense −1 on its right, as they
/// are in `plane`. That is the region's own index, or its image under maps that keep each angle or halve it.
/// What is below 10^(−digits) counts as nothing.
std::vector<Corner> corners_of(const Region& region, const BoundaryIndex& plane, int sense, Digits digits);

}  // namespace confinv::detail
