#include "plot/union_level.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace confinv::plot {
namespace {

/// An arc with ends nearer than this is left out.
constexpr double shortest_arc = 1e-5;
/// A curve starts and stops this near to the circle.
constexpr double nearest_to_circle = 1e-8;
/// A step is this share of the distance to the circle or to a saddle, which keeps its sag far below a pixel.
constexpr double level_step = 0.04;
constexpr int most_level_steps = 20'000;
/// One knot for this many steps is about one for each unit of hyperbolic length.
constexpr std::size_t steps_per_knot = 12;
/// A symmetric domain has a saddle exactly on a round level, so each level is moved by this much.
constexpr double saddle_dodge = 1e-6;

using std::numbers::pi;

/// The analytic function Σ log((b − w)/(a − w)) over the arcs from a to b, whose imaginary part is πω but for
/// a constant.
struct UnionPotential {
  double omega = 0;
  Point first{};  ///< derivative
  Point second{};
};

UnionPotential potential_at(const Polyline& ends, Point w) {
  const auto turn = [](Point from, Point to) { return std::arg(-to / from) + pi; };
  UnionPotential sum;
  for (std::size_t k = 0; k < ends.size(); k += 2) {
    const Point from = 1.0 / (ends[k] - w);
    const Point to = 1.0 / (ends[k + 1] - w);
    sum.omega += (turn(to, from) - turn(ends[k], ends[k + 1]) / 2) / pi;
    sum.first += from - to;
    sum.second += from * from - to * to;
  }
  return sum;
}

/// Steps along the level from the start of an arc, and back onto it by Newton's method.
Polyline follow_level(const Polyline& ends, Point start, double omega) {
  Point w = start * (1.0 + std::polar(8 * nearest_to_circle, pi * (1.5 - omega)));
  Polyline line;
  for (int step = 0; step < most_level_steps && 1 - std::abs(w) > nearest_to_circle; ++step) {
    line.push_back(w);
    const UnionPotential here = potential_at(ends, w);
    const double length = level_step * std::fmin(1 - std::abs(w), std::abs(here.first / here.second));
    w -= length * std::abs(here.first) / here.first;
    const UnionPotential there = potential_at(ends, w);
    w -= Point(0, pi * (there.omega - omega)) / there.first;
  }
  return line;
}

}  // namespace

std::vector<Path> union_level(const Polyline& ends, double omega) {
  Polyline kept;
  for (std::size_t k = 0; k + 1 < ends.size(); k += 2) {
    if (std::abs(ends[k + 1] - ends[k]) > shortest_arc)
      kept.insert(kept.end(), {ends[k] / std::abs(ends[k]), ends[k + 1] / std::abs(ends[k + 1])});
  }
  std::vector<Path> paths;
  for (std::size_t k = 0; k < kept.size(); k += 2) {
    const Polyline line = follow_level(kept, kept[k], omega + saddle_dodge);
    if (line.size() < 2) continue;
    const auto at = [line](double t) {
      const std::size_t j = std::min(static_cast<std::size_t>(t), line.size() - 2);
      return line[j] + (t - static_cast<double>(j)) * (line[j + 1] - line[j]);
    };
    paths.push_back({at, evenly(0, static_cast<double>(line.size() - 1), line.size() / steps_per_knot + 1)});
  }
  return paths;
}

}  // namespace confinv::plot
