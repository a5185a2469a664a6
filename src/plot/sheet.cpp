#include "plot/sheet.hpp"

#include "plot/canvas.hpp"

#include <confinv/errors.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace confinv::plot {
namespace {

/// About the most pixels that a picture has along its longer side, and across it if it is stretched.
constexpr double pixels_along = 550;
constexpr double pixels_across = 300;
/// The same for a detail, which has half of the page.
constexpr double pixels_in_detail = 370;

double magnitude(const Box& box) { return std::max(std::abs(box.low), std::abs(box.high)); }

bool encloses(const std::vector<Polyline>& sides, Point point) {
  bool inside = false;
  for (const Polyline& side : sides) {
    for (std::size_t k = 0; k + 1 < side.size(); ++k) {
      const Point a = side[k] - point;
      const Point b = side[k + 1] - point;
      if ((a.imag() > 0) == (b.imag() > 0)) continue;
      if (std::lerp(a.real(), b.real(), a.imag() / (a.imag() - b.imag())) > 0) inside = !inside;
    }
  }
  return inside;
}

}  // namespace

Sheet::Sheet(detail::Outline outline, std::string variable, Extent extent)
    : outline_(std::move(outline)), variable_(std::move(variable)), extent_(extent) {
  for (const Polyline& side : outline_.sides) box_.add(side);
  if (outline_.window) box_ = {outline_.window->front(), outline_.window->back()};
  stretched_ = extent == Extent::interior && box_.size() > thinnest * std::min(box_.width(), box_.height());
  pixel_ = stretched_ ? Pixel{box_.width() / pixels_along, box_.height() / pixels_across}
                      : Pixel{box_.size() / pixels_along, box_.size() / pixels_along};
  if (outline_.window) pixel_.window = box_;
  const double finest = std::min(pixel_.width, pixel_.height);
  if (!std::isnormal(finest * finest) ||
      finest < 10 * std::numeric_limits<double>::epsilon() * magnitude(box_)) {
    throw InputError(
        "cannot draw a domain this large, small, thin or far from the origin: move or rescale it");
  }
}

void Sheet::add_detail(const Box& window) {
  pixel_.details.push_back({window, window.size() / pixels_in_detail});
}

int Sheet::digits() const {
  // A map's digits are decimal places where it is below 1.
  const double pixels = std::max(1.0, magnitude(box_)) / pixel_.finest();
  return static_cast<int>(std::ceil(std::log10(pixels) + 1.7));
}

double Sheet::distance(Point point, const std::vector<Polyline>& lines) const {
  double least = std::numeric_limits<double>::infinity();
  for (const Polyline& line : lines) {
    for (std::size_t k = 0; k < line.size(); ++k) {
      const Point from = pixel_.measure(line[k] - point);
      const Point to = pixel_.measure(line[std::min(k + 1, line.size() - 1)] - point);
      least = std::fmin(least, distance_to_segment(0, from, to));
    }
  }
  return least;
}

double Sheet::remoteness(Point point) const {
  if (!outline_.window) return 0;
  if (!is_finite(point)) return HUGE_VAL;
  const Point below = box_.low - point;
  const Point above = point - box_.high;
  return std::max({0.0, below.real(), below.imag(), above.real(), above.imag()}) / box_.size();
}

bool Sheet::contains(Point point, double clearance) const {
  const bool inside =
      outline_.closure.empty() ? encloses(outline_.sides, point) : encloses({outline_.closure}, point);
  return inside == (extent_ == Extent::interior) && distance(point, outline_.sides) > clearance;
}

Point Sheet::centre() const {
  if (!outline_.window) return outline_.centre;
  const Polyline points = spread_points();
  if (points.empty()) throw InputError("cannot draw a domain this thin: no pixel lies wholly inside it");
  std::vector<Polyline> edges = outline_.sides;
  edges.push_back(perimeter(box_));
  return std::ranges::max(points, {}, [&](Point point) { return distance(point, edges); });
}

Polyline Sheet::spread_points() const {
  // Steps by powers of the plastic number fill a square evenly, and never line up with a side.
  constexpr double plastic = 1.324717957244746;
  constexpr std::size_t wanted = 400;
  Polyline points;
  if (!outline_.window) points.push_back(outline_.centre);
  for (int k = 1; k < 20'000 && points.size() < wanted; ++k) {
    const Point point = box_.low + Point(std::fmod(k / plastic, 1) * box_.width(),
                                         std::fmod(k / plastic / plastic, 1) * box_.height());
    if (contains(point, 1)) points.push_back(point);
  }
  return points;
}

Chart Sheet::chart(const std::vector<Series>& curves) const {
  Chart chart{.x = {"Re " + variable_}, .y = {"Im " + variable_}, .equal_scales = !stretched_};
  chart.series.push_back(
      {.points = chart_points({outline_.closure.empty() ? join(outline_.sides) : outline_.closure}),
       .line = Line::none,
       .fill = extent_ == Extent::interior ? "#f6f8fa" : "#d4d7db"});
  chart.series.insert(chart.series.end(), curves.begin(), curves.end());
  chart.series.push_back({.points = chart_points(outline_.sides), .colour = "#111", .width = 1.6});
  if (stretched_) chart.x.label += " (not on the scale of Im " + variable_ + ")";
  if (outline_.window) {
    chart.x.range = {box_.low.real(), box_.high.real()};
    chart.y.range = {box_.low.imag(), box_.high.imag()};
  }
  return chart;
}

Sheet domain_sheet(const Domain& domain, bool exterior, const Polyline& focus) {
  return {detail::outline(domain, exterior, focus), "z", exterior ? Extent::exterior : Extent::interior};
}

std::vector<ChartPoint> chart_points(const std::vector<Polyline>& lines) {
  std::vector<ChartPoint> points;
  Point last = gap;
  for (const Polyline& line : lines) {
    if (line.empty()) continue;
    if (!points.empty() && line.front() != last) points.push_back({gap.real(), gap.imag()});
    for (const Point point : line) points.push_back({point.real(), point.imag()});
    last = line.back();
  }
  return points;
}

Series marks(std::string label, const Polyline& points, Marker marker, std::string colour) {
  return {std::move(label), chart_points({points}), Line::none, marker, std::move(colour)};
}

}  // namespace confinv::plot
