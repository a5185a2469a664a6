#include "plot/channel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace confinv::plot {
namespace {

/// The walls are probed at this many points, which is about one for every two pixels along each.
constexpr int wall_probes = 400;
/// A wall nearer than this share of the mean width is the other bank of a slit.
constexpr double touching = 1e-6;
/// A probe crosses the channel if a disk on it this share as wide fits in. Others run along it, or past an
/// end.
constexpr double least_room = 0.8;
/// In radians. A smaller turn hardly disturbs a grid, and the chords of a curved side turn by less.
constexpr double least_bend = 0.05;

double cross_product(Point a, Point b) { return (std::conj(a) * b).imag(); }

/// How far the ray from a point of chord `own` runs before it meets another chord of the loop.
double free_run(const Polyline& loop, std::size_t own, Point from, Point direction, double slack) {
  double least = HUGE_VAL;
  for (std::size_t k = 0; k + 1 < loop.size(); ++k) {
    const Point a = (loop[k] - from) * std::conj(direction);
    const Point b = (loop[k + 1] - from) * std::conj(direction);
    if (k == own || (a.imag() > 0) == (b.imag() > 0)) continue;
    const double run = std::lerp(a.real(), b.real(), a.imag() / (a.imag() - b.imag()));
    if (run > -slack) least = std::min(least, run);
  }
  return least;
}

double clearance_in(const Polyline& loop, Point point) {
  double least = HUGE_VAL;
  for (std::size_t k = 0; k + 1 < loop.size(); ++k)
    least = std::min(least, distance_to_segment(point, loop[k], loop[k + 1]));
  return least;
}

}  // namespace

double Channel::width_near(Point point) const {
  const auto nearest = std::ranges::min_element(middle, {}, [&](Point z) { return std::norm(z - point); });
  return widths[static_cast<std::size_t>(nearest - middle.begin())];
}

std::optional<Channel> find_channel(const Sheet& sheet) {
  if (!sheet.bounded()) return std::nullopt;
  const Polyline loop = join(sheet.outline().sides);
  double area = 0;
  double length = 0;
  for (std::size_t k = 0; k + 1 < loop.size(); ++k) {
    area += cross_product(loop[k] - loop[0], loop[k + 1] - loop[0]) / 2;
    length += std::abs(loop[k + 1] - loop[k]);
  }
  const double mean_width = 2 * std::abs(area) / length;
  // A ragged boundary has a small mean width too, but leaves room round the centre.
  if (sheet.box().size() <= Sheet::thinnest * std::max(mean_width, 2 * clearance_in(loop, sheet.centre())))
    return std::nullopt;

  Channel channel;
  const double step = length / wall_probes;
  const double slack = touching * mean_width;
  double ahead = step / 2;
  for (std::size_t k = 0; k + 1 < loop.size(); ++k) {
    const double chord = std::abs(loop[k + 1] - loop[k]);
    while (ahead < chord) {
      const Point along = (loop[k + 1] - loop[k]) / chord;
      const Point foot = loop[k] + ahead * along;
      const Point inward = along * Point(0, area > 0 ? 1 : -1);
      // From the very end of a chord, the next one would seem to be the other bank of a slit.
      const bool at_joint = std::min(ahead, chord - ahead) < slack;
      ahead += step;
      if (at_joint) continue;
      const double run = free_run(loop, k, foot, inward, slack);
      if (run < slack) return std::nullopt;
      const Point halfway = foot + inward * (run / 2);
      if (!std::isfinite(run) || 2 * clearance_in(loop, halfway) < least_room * run) continue;
      channel.middle.push_back(halfway);
      channel.widths.push_back(run);
    }
    ahead -= chord;
  }
  if (channel.middle.empty()) return std::nullopt;
  return channel;
}

Polyline bends(const Sheet& sheet) {
  const std::vector<Polyline>& sides = sheet.outline().sides;
  std::vector<std::pair<long, Point>> turns;
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const Polyline& before = sides[(k + sides.size() - 1) % sides.size()];
    const Point in = before.back() - before[before.size() - 2];
    const double turn = std::abs(std::arg((sides[k][1] - sides[k][0]) * std::conj(in)));
    // Equal angles keep the order of the vertices, whatever their rounding.
    if (turn > least_bend) turns.emplace_back(-std::lround(turn / least_bend), sides[k][0]);
  }
  std::ranges::stable_sort(turns, {}, &std::pair<long, Point>::first);
  Polyline places;
  for (const auto& turn : turns) places.push_back(turn.second);
  return places;
}

Point third_boundary_point(const Sheet& sheet, Point first, Point second) {
  return std::ranges::max(join(sheet.outline().sides), {},
                          [&](Point z) { return std::min(std::abs(z - first), std::abs(z - second)); });
}

}  // namespace confinv::plot
