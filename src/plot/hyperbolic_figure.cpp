#include "plot/channel_levels.hpp"
#include "plot/closeups.hpp"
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
/// A close-up of a channel holds the levels up to this one, as each width adds about π.
constexpr double highest_near_level = 8;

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

/// The chart of the levels about a centre, from the disk `images` of points spread over the sheet.
Chart distance_chart(Mapper& mapper, const Sheet& sheet, const Number& centre, const Polyline& images,
                     const std::vector<double>& levels, const Polyline& targets) {
  std::vector<Path> circles;
  circles.reserve(levels.size());
  for (const double level : levels) circles.push_back(level_circle(level, images));
  const auto curves = trace(circles, mapper.from_disk(centre, sheet), sheet.pixel());
  return level_chart(sheet, "ρ", levels, curves, join<Point>({targets, {centre.to_complex()}}));
}

void finish_distance_chart(Chart& chart, const Number& centre, const Polyline& targets) {
  chart.title = "Hyperbolic distance ρ from z₁ = " + caption(centre);
  if (is_finite(centre.to_complex()))
    chart.series.push_back(marks("z₁", {centre.to_complex()}, Marker::circle, palette(1)));
  if (!targets.empty()) chart.series.push_back(marks("z₂", targets, Marker::ring, palette(1)));
}

Polyline disk_images(const Mapper& mapper, const Number& centre, const std::vector<Number>& points) {
  Polyline images = mapper.to_disk(centre, points, true);
  std::erase_if(images, [](Point w) { return !is_finite(w); });
  return images;
}

/// The far levels in the whole channel, and the near ones in a close-up of the centre.
void draw_channel_distances(Figure& figure, Mapper& mapper, Sheet sheet, const Channel& channel,
                            const Number& centre, const Polyline& targets) {
  std::vector<Polyline> lines;
  Polyline middles;
  std::vector<std::string> labels;
  for (const Crossing& crossing : distance_crossings(mapper, sheet, channel, centre, highest_level)) {
    lines.push_back(crossing.line);
    middles.push_back(crossing.middle);
    labels.push_back(label_number(crossing.level));
  }
  figure.charts = {
      sheet.chart({{.label = "ρ as labelled", .points = chart_points(lines), .colour = palette(0)}})};
  mark_crossings(figure.charts[0], middles, labels, palette(0));
  figure.notes.emplace_back("Far levels are drawn only where they cross the longest way through the domain.");

  const std::vector<Sheet> closeups = choose_closeups(sheet, channel, {centre.to_complex()}, figure);
  for (const Sheet& closeup : closeups) {
    const Polyline images = disk_images(mapper, centre, exact_numbers(closeup.spread_points()));
    figure.charts.push_back(
        distance_chart(mapper, closeup, centre, images, levels_up_to(highest_near_level), targets));
  }
  for (Chart& chart : figure.charts) finish_distance_chart(chart, centre, targets);
  figure.columns = 1;
  letter_closeups(figure, sheet, closeups);
  state_stretch(figure);
}

}  // namespace

Figure hyperbolic_figure(const Domain& domain, const std::vector<Number>& centres,
                         const std::vector<Number>& to, const Settings& settings, bool exterior) {
  Mapper mapper(domain, settings, exterior);
  Figure figure;
  const Polyline targets = positions(points_to_mark(to, figure));
  const Sheet sheet = domain_sheet(domain, exterior, join<Point>({positions(centres), targets}));
  if (const auto channel = centres.size() == 1 ? find_channel(sheet) : std::nullopt) {
    draw_channel_distances(figure, mapper, sheet, *channel, centres.front(), targets);
    mapper.sign(figure);
    return figure;
  }
  const std::vector<Number> spread = exact_numbers(sheet.spread_points());
  std::vector<Polyline> images;
  double top = 3;
  for (const Number& centre : centres) {
    images.push_back(disk_images(mapper, centre, spread));
    top = std::max(top, reach(images.back()) + 1);
  }
  if (top > highest_level + 2)
    figure.notes.push_back("Levels above " + label_number(highest_level) + " are not drawn.");
  const std::vector<double> levels = levels_up_to(std::min(top, highest_level));

  for (std::size_t k = 0; k < centres.size(); ++k) {
    figure.charts.push_back(distance_chart(mapper, sheet, centres[k], images[k], levels, targets));
    finish_distance_chart(figure.charts.back(), centres[k], targets);
  }
  mapper.sign(figure);
  return figure;
}

}  // namespace confinv::plot
