#pragma once

#include "geometry/region.hpp"

namespace confinv::detail {

/// Finds the angles of a region's boundary, and on which sides of it there is a domain. Of the region it uses
/// only the exact vertices and sides. Throws BoundaryDefect if there is a domain on neither side.
Topology find_topology(const BoundaryIndex& index, const Region& region);

}  // namespace confinv::detail
