#include "plot/levels.hpp"
#include "plot/mapper.hpp"
#include "plot/pictures.hpp"
#include "plot/scale.hpp"

#include <algorithm>
#include <cmath>

namespace confinv::plot {
namespace {

/// The circle of this level is 2·10⁻⁷ from the unit circle, so `Mapper::disk_digits` still resolve it.
constexpr double highest_level = 16;

/// The hyperbolic distance from 0 in the unit disk, or twice the highest level if that is less.
double distance_from_zero(Point w) {
  return 2 * std::atanh(std::fmin(std::abs(w), std::tanh(highest_level)));
}

/// The distance within which most of the points lie. The rest are close to the boundary.
double reach(const Polyline& images) {
  if (images.empty()) return 0;
  std::vector<double> distances;
  for (const Point w : images) distances.push_back(distance_from_zero(w));
  std::ranges::sort(distances);
  return distances[distances.size() * 17 / 20];
}

std::vector<double> levels_up_to(double top) {
  const double step = round_step(top / 12.5);
  const auto count = static_cast<std::size_t>(std::floor(top / step));
  return evenly(step, step * static_cast<double>(count), count - 1);
}

/// The circle of a level in the disk. All of a far arm of the domain lies behind a sliver of it, which even
/// steps would miss, so it is also sampled in the direction of each image that lies beyond.
Path level_circle(double level, const Polyline& images) {
  Path path = circle_path(std::tanh(level / 2));
  for (const Point w : images) {
    if (distance_from_zero(w) > level - 1) path.knots.push_back(std::arg(w));
  }
  std::ranges::sort(path.knots);
  const double unit = 2 / std::max(std::sinh(level), 40.0);
  const auto close = [&](double a, double b) { return b - a < unit; };
  const double last = path.knots.back();
  path.knots.erase(std::unique(path.knots.begin(), path.knots.end(), close), path.knots.end());
  path.knots.back() = last;
  return path;
}

}  // namespace

Figure hyperbolic_figure(const Domain& domain, const std::vector<Number>& centres,
                         const std::vector<Number>& to, const Settings& settings, bool exterior) {
  Mapper mapper(domain, settings, exterior);
  Figure figure;
  const Polyline targets = positions(points_to_mark(to, figure));
  const Sheet sheet = domain_sheet(domain, exterior, join<Point>({positions(centres), targets}));
  const std::vector<Number> spread = exact_numbers(sheet.spread_points());
  std::vector<Polyline> images;
  double top = 3;
  for (const Number& centre : centres) {
    images.push_back(mapper.to_disk(centre, spread, true));
    std::erase_if(images.back(), [](Point w) { return !is_finite(w); });
    top = std::max(top, reach(images.back()) + 1);
  }
  if (top > highest_level + 2)
    figure.notes.push_back("Levels above " + label_number(highest_level) + " are not drawn.");
  const std::vector<double> levels = levels_up_to(std::min(top, highest_level));

  for (std::size_t k = 0; k < centres.size(); ++k) {
    std::vector<Path> circles;
    circles.reserve(levels.size());
    for (const double level : levels) circles.push_back(level_circle(level, images[k]));
    Polyline marked = targets;
    marked.push_back(centres[k].to_complex());
    const auto curves = trace(circles, mapper.from_disk(centres[k], sheet), sheet.pixel());
    Chart chart = level_chart(sheet, "ρ", levels, curves, marked);
    chart.title = "Hyperbolic distance ρ from z₁ = " + caption(centres[k]);
    if (is_finite(marked.back()))
      chart.series.push_back(marks("z₁", {marked.back()}, Marker::circle, palette(1)));
    if (!targets.empty()) chart.series.push_back(marks("z₂", targets, Marker::ring, palette(1)));
    figure.charts.push_back(std::move(chart));
  }
  mapper.sign(figure);
  return figure;
}

}  // namespace confinv::plot
