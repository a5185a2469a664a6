#include "plot/channel_levels.hpp"

#include "plot/scale.hpp"

#include <confinv/invariants.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace confinv::plot {
namespace {

/// How far a curve runs in Re w beyond the last probe. Its distance from the end of the arc has then shrunk
/// below a pixel, even in a corner of 270°.
constexpr double curve_overrun = 8;
/// The knots of a curve in Re w: this far apart within `curve_end` of its ends, where it turns into the
/// corners, and this many in between.
constexpr double end_knot_step = 1.5;
constexpr double curve_end = 21;
constexpr std::size_t middle_knots = 24;
/// The most far levels of distance between the ends of the channel, so that their labels have room.
constexpr double most_far_levels = 10;
/// A crossing stops this near to the walls, in Im w: a pixel of a stretched channel. The level then runs
/// back along them.
constexpr double crossing_inset = 0.01;
/// Enough to tell which point is the farthest.
constexpr int ranking_digits = 4;

Range real_range(const Polyline& points) {
  Box box;
  box.add(points);
  return {box.low.real(), box.high.real()};
}

std::vector<double> strip_knots(Range range) {
  const double end = std::min(curve_end, (range.high - range.low) / 2);
  const auto steps = static_cast<std::size_t>(std::ceil(end / end_knot_step));
  std::vector<double> knots = evenly(range.low, range.low + end, steps);
  if (end == curve_end) {
    knots.pop_back();
    std::ranges::copy(evenly(range.low + end, range.high - end, middle_knots), std::back_inserter(knots));
  }
  knots.pop_back();
  std::ranges::copy(evenly(range.high - end, range.high, steps), std::back_inserter(knots));
  return knots;
}

/// The point of the middle that is farthest from `from` in hyperbolic distance.
Point farthest_in(const Mapper& mapper, const Channel& channel, const Number& from) {
  const Hyperbolic distances{mapper.domain(), from, exact_numbers(channel.middle), true};
  const Report report = compute({distances, mapper.settings(ranking_digits)});
  const auto farthest = std::ranges::max_element(
      report.results, {}, [](const Result& result) { return result.value ? result.raw.to_double() : 0; });
  return channel.middle[static_cast<std::size_t>(farthest - report.results.begin())];
}

/// In the strip, cosh(x − x₀) = cosh ρ sin y sin y₀ + cos y cos y₀ at the distance ρ from x₀ + iy₀. For a far
/// level, the first term is all that counts.
Point far_level_point(Point centre, double level, double direction, double y) {
  const double run = level + std::log(std::sin(y) * std::sin(std::abs(centre.imag())));
  return {centre.real() + direction * std::max(0.0, run), std::copysign(y, centre.imag())};
}

}  // namespace

std::vector<Polyline> measure_curves(Mapper& mapper, const Sheet& sheet, const Arc& arc,
                                     const Polyline& probes, const std::vector<double>& levels) {
  const Point from = arc.from.to_complex();
  const Point to = arc.to.to_complex();
  Map map{.domain = mapper.domain(),
          .strip = Triple{arc.from, Number(third_boundary_point(sheet, from, to)), arc.to}};
  Box images;
  images.add(mapper.images(map, probes));
  if (!is_finite(images.low)) return {};
  // The arc goes to Im w = 0 if the third point lies on it, and otherwise to Im w = −π.
  const double top = images.low.imag() + images.high.imag() > 0 ? std::numbers::pi : 0;
  const std::vector<double> knots =
      strip_knots({images.low.real() - curve_overrun, images.high.real() + curve_overrun});
  std::vector<Path> paths;
  paths.reserve(levels.size());
  for (const double omega : levels)
    paths.push_back({[y = top - std::numbers::pi * omega](double x) { return Point(x, y); }, knots});
  map.inverse = true;
  std::vector<Polyline> curves = trace(paths, mapper.point_map(map, sheet), sheet.pixel());
  for (Polyline& curve : curves) {
    curve.insert(curve.begin(), from);
    curve.push_back(to);
    std::ranges::reverse(curve);
  }
  return curves;
}

std::vector<Crossing> distance_crossings(Mapper& mapper, const Sheet& sheet, const Channel& channel,
                                         const Number& centre, double least) {
  const Polyline loop = join(sheet.outline().sides);
  const auto wall_near = [&](Point inside) {
    return std::ranges::min(loop, {}, [&](Point z) { return std::norm(z - inside); });
  };
  const Point far = farthest_in(mapper, channel, centre);
  const Point first = wall_near(far);
  const Point last = wall_near(farthest_in(mapper, channel, Number(far)));
  if (first == last) return {};
  Map map{.domain = mapper.domain(),
          .strip = Triple{Number(first), Number(third_boundary_point(sheet, first, last)), Number(last)}};
  const Polyline images = mapper.images(map, join<Point>({{centre.to_complex()}, channel.middle}));
  if (!is_finite(images.front())) return {};
  const Range range = real_range(images);
  const double step = round_step(std::max(least, (range.high - range.low) / most_far_levels));

  constexpr double middle = std::numbers::pi / 2;
  std::vector<Crossing> crossings;
  std::vector<Path> paths;
  for (const double direction : {-1.0, 1.0}) {
    for (int k = 1;; ++k) {
      const auto at = [w = images.front(), level = k * step, direction](double y) {
        return far_level_point(w, level, direction, y);
      };
      if (at(middle).real() <= range.low || at(middle).real() >= range.high) break;
      crossings.push_back({k * step});
      paths.push_back({at, evenly(crossing_inset, std::numbers::pi - crossing_inset, 8)});
      paths.push_back({at, {middle}});
    }
  }
  map.inverse = true;
  const std::vector<Polyline> lines = trace(paths, mapper.point_map(map, sheet), sheet.pixel());
  for (std::size_t k = 0; k < crossings.size(); ++k) {
    crossings[k].line = lines[2 * k];
    crossings[k].middle = lines[2 * k + 1].front();
  }
  return crossings;
}

}  // namespace confinv::plot
