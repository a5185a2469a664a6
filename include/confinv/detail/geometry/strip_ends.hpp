#pragma once

#include <confinv/detail/geometry/boundary_index.hpp>

namespace confinv::detail {

/// A point inside a side, which a map sends to one end of a strip.
struct StripEnd {
  Branch branch;
  double s = 0;
  AnchoredPoint point;
  double clearance = 0;  ///< about its distance from the nearest vertex or opposite wall
};

struct StripEnds {
  std::array<StripEnd, 2> ends;
  double length = 0;  ///< a guess of the hyperbolic distance between the parts of the domain at the two
};

}  // namespace confinv::detail
