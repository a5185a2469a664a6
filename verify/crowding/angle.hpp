#pragma once

#include <confinv/settings.hpp>

namespace confinv::verify {

/// What happens to r when θ₂(r) is held in some arithmetic.
struct AngleTrip {
  double log10_gap = 0;    ///< of 3π/2 − θ₂; −∞ if θ₂ has rounded to 3π/2
  double log10_error = 0;  ///< relative, of the r that comes back from that θ₂
};

AngleTrip angle_trip(const Precision& precision, double ratio);

}  // namespace confinv::verify
