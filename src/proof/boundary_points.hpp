#pragma once

#include <confinv/request.hpp>

namespace confinv::detail {

class Region;

/// `locate` takes a point that is very near the boundary, or a vertex, to be on it. This throws Unproved if
/// balls can tell any point of the quantity from the place for which it was taken.
void check_boundary_points(const Quantity& quantity, const Region& region);

}  // namespace confinv::detail
