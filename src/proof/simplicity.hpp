#pragma once

#include "sc/polygon.hpp"

namespace confinv::detail {

/// Proves that a map with this boundary covers no point twice: that the polygon is simple, but for slits and
/// for contacts that cross nothing. Throws Unproved.
void prove_simple(const Polygon& polygon);

}  // namespace confinv::detail
