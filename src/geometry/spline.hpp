#pragma once

#include "geometry/exact_boundary.hpp"
#include "scalar/by_precision.hpp"

namespace confinv::detail {

/// The C² cubic by chord length along three or more points, no two running the same. A closed one is
/// periodic, and an open one has not-a-knot ends.
class Spline {
 public:
  Spline(const std::vector<Number>& points, Closure closure);

  /// The cubic that leaves point k, at the current MPFR precision.
  [[nodiscard]] Side<Mpfr> side(std::size_t k) const;

 private:
  struct Solution {
    std::vector<Complex<Mpfr>> chords;
    std::vector<Complex<Mpfr>> velocities;  ///< at the start of each chord, and at the end of the last
  };

  [[nodiscard]] Solution solve() const;

  std::vector<Number> chords_;
  Closure closure_;
  ByPrecision<Solution> solutions_;
};

}  // namespace confinv::detail
