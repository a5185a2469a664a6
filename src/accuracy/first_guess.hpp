#pragma once

// All that the Schwarz–Christoffel engine takes from the integral equation. It only starts Newton's method.

#include "proof/formulas.hpp"
#include "sc/polygon.hpp"

namespace confinv::detail {

/// Guesses the prevertices of a job's polygon, and gives each of its places a guess, with about these digits.
/// Throws Unproved.
HalfPlane first_guess(const Job& job, const RegionPolygon& source, const Settings& settings, int digits,
                      Places& places);

}  // namespace confinv::detail
