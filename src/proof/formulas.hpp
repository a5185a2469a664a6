#pragma once

// Each invariant as a formula in balls, over a map onto the half-plane.

#include "ball/ball_map.hpp"
#include "invariants/job.hpp"

namespace confinv::detail {

/// The exact points of a job.
struct Places {
  std::vector<Place> marks;
  std::vector<Place> sites;
};

Places places_of(const Job& job);

/// The results of one point of a job.
struct PointBalls {
  Balls results{};
  bool beyond =
      false;  ///< it is a point of the image that was shown to lie outside, and was moved or skipped
};

/// Takes the index of a point. Any thread may call it. Throws Unproved, and GeometryError for a point that is
/// far outside the image.
using BallFormula = std::function<PointBalls(std::size_t)>;

/// It refers to all its arguments. With `strict`, it uses nothing that the job has found out numerically.
/// Throws Unproved.
BallFormula ball_formula(const Quantity& quantity, const Job& job, const Places& places, const BallMap& map,
                         bool strict);

}  // namespace confinv::detail
