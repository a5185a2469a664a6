#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// Gives an empty boundary the sides of a slit disk's image under a square root, which is a Jordan domain,
/// and that root as its chart.
void open_slit_disk(const family::SlitDisk& disk, ExactBoundary& exact);

}  // namespace confinv::detail
