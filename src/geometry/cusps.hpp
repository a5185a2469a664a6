#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// The values of t in [0, 2π), in order, at which the velocity of a closed formula vanishes. `whole` is its
/// `formula_side`. A rational multiple of π is exact, and any other has more digits than the solver may use.
std::vector<Number> cusps_of(std::string_view formula, const Curve& whole);

}  // namespace confinv::detail
