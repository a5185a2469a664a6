#pragma once

#include "plot/trace.hpp"

namespace confinv::plot {

/// The curves in the unit disk on which some arcs of the circle together have the harmonic measure `omega`:
/// one from the start of each arc. `ends` holds the two ends of each, counterclockwise. An arc that is too
/// short to follow is left out.
std::vector<Path> union_level(const Polyline& ends, double omega);

}  // namespace confinv::plot
