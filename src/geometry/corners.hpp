#pragma once

#include "geometry/region.hpp"

#include <confinv/detail/geometry/corner.hpp>
#include <confinv/detail/scalar/units.hpp>

namespace confinv::detail {

/// The corners of the domain on the left of the boundary, or with the sense −1 on its right. What is below
/// 10^(−digits) counts as nothing.
std::vector<Corner> corners_of(const Region& region, int sense, Digits digits);

}  // namespace confinv::detail
