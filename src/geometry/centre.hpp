#pragma once

#include "geometry/locate.hpp"

namespace confinv::detail {

/// An auxiliary point, and a rough guess of the digits that crowding will cancel on the way from it.
struct Centre {
  Site site;
  double crowding = 0;
};

/// A point well inside that is, in the hyperbolic sense, about as near as can be to the farthest of the
/// sites. With no sites it is about the centre of the largest disk.
Centre choose_centre(const BoundaryIndex& index, std::span<const Site> sites);

/// Whether a mesh can be graded toward this point.
bool can_be_centre(const BoundaryIndex& index, const Site& site);

}  // namespace confinv::detail
