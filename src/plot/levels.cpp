#include "plot/levels.hpp"

#include "plot/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace confinv::plot {
namespace {

/// A colour between 0 and 1 along viridis, which keeps its order in grey, less its faint yellow end.
std::string shade(double share) {
  constexpr std::array<std::array<double, 3>, 5> stops{
      {{68, 1, 84}, {62, 74, 137}, {38, 130, 142}, {53, 183, 121}, {170, 204, 30}}};
  const double place = share * (stops.size() - 1);
  const std::size_t stop = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  std::string colour = "#";
  for (std::size_t channel = 0; channel < 3; ++channel) {
    const double value =
        std::lerp(stops[stop][channel], stops[stop + 1][channel], place - static_cast<double>(stop));
    colour += fmt::format("{:02x}", std::lround(value));
  }
  return colour;
}

/// The point of the curve with most room round it, or a gap if a label would fit nowhere.
Point roomiest(const Sheet& sheet, const Polyline& curve, const std::vector<Polyline>& obstacles) {
  constexpr std::size_t candidates = 200;
  double most_room = 9;
  Point best = gap;
  for (std::size_t k = 0; k < curve.size(); k += curve.size() / candidates + 1) {
    if (!is_finite(curve[k]) || sheet.remoteness(curve[k]) > 0) continue;
    const double room = sheet.distance(curve[k], obstacles);
    if (room <= most_room) continue;
    most_room = room;
    best = curve[k];
  }
  return best;
}

}  // namespace

Chart level_chart(const Sheet& sheet, const std::string& symbol, const std::vector<double>& levels,
                  const std::vector<Polyline>& curves, const Polyline& marked) {
  std::vector<Series> series;
  std::vector<Annotation> labels;
  std::vector<Polyline> fixed = sheet.outline().sides;
  for (const Point point : marked) fixed.push_back({point});
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const std::string level = label_number(levels[k]);
    series.push_back(
        {.label = fmt::format("{} = {}", symbol, level),
         .points = chart_points({curves[k]}),
         .colour = shade(static_cast<double>(k) / std::max(1.0, static_cast<double>(levels.size() - 1))),
         .width = 1.2});
    std::vector<Polyline> obstacles = fixed;
    if (k > 0) obstacles.push_back(curves[k - 1]);
    if (k + 1 < curves.size()) obstacles.push_back(curves[k + 1]);
    const Point at = roomiest(sheet, curves[k], obstacles);
    labels.push_back({level, {at.real(), at.imag()}, {0, 0}});
  }
  Chart chart = sheet.chart(series);
  chart.annotations = labels;
  return chart;
}

}  // namespace confinv::plot
