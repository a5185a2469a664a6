#include "plot/canvas.hpp"

#include "plot/markup.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numbers>

namespace confinv::plot {
namespace {

/// Finer than print shows, in pixels.
constexpr double resolution = 0.04;

std::string pixels(double value) { return fmt::format("{}", std::round(value * 100) / 100 + 0.0); }

std::string path_data(const Polyline& points) {
  std::string data;
  bool pen_down = false;
  for (const Point point : simplify(points, resolution)) {
    if (is_finite(point)) data += (pen_down ? " " : "M") + pixels(point.real()) + "," + pixels(point.imag());
    pen_down = is_finite(point);
  }
  return data;
}

std::string_view dashes(Line line) {
  if (line == Line::dashed) return R"( stroke-dasharray="6 5")";
  return line == Line::dotted ? R"( stroke-dasharray="0.5 4")" : "";
}

Polyline regular_polygon(Point centre, Point first, int corners) {
  Polyline polygon;
  for (int k = 0; k < corners; ++k) {
    polygon.push_back(centre + first * std::polar(1.0, 2 * std::numbers::pi * k / corners));
  }
  return polygon;
}

}  // namespace

void Canvas::stroke(const Polyline& points, std::string_view colour, double width, Line line) {
  const std::string data = line == Line::none ? "" : path_data(points);
  if (data.empty()) return;
  body_ += fmt::format("<path fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{} d=\"{}\"/>\n",
                       escape_markup(colour), pixels(width), dashes(line), data);
}

void Canvas::fill(const Polyline& points, std::string_view colour) {
  const std::string data = path_data(points);
  if (!data.empty()) body_ += fmt::format("<path fill=\"{}\" d=\"{}Z\"/>\n", escape_markup(colour), data);
}

void Canvas::marker(Point at, Marker marker, std::string_view colour) {
  if (!is_finite(at)) return;
  const auto circle = [&](double radius, std::string_view paint) {
    body_ += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {}=\"{}\"/>\n", pixels(at.real()),
                         pixels(at.imag()), radius, paint, escape_markup(colour));
  };
  switch (marker) {
    case Marker::none:
      return;
    case Marker::circle:
      return circle(2.6, "fill");
    case Marker::ring:
      return circle(3.2, R"(fill="none" stroke-width="1.1" stroke)");
    case Marker::square:
      return fill(regular_polygon(at, {3, 3}, 4), colour);
    case Marker::triangle:
      return fill(regular_polygon(at, {0, -4.2}, 3), colour);
    case Marker::diamond:
      return fill(regular_polygon(at, {0, 4.2}, 4), colour);
  }
}

void Canvas::text(Point at, std::string_view text, const TextStyle& style, std::string_view exponent) {
  if (text.empty()) return;
  constexpr std::array anchors{"start", "middle", "end"};
  // Renderers disagree on dominant-baseline, so the baseline is moved here.
  const Point base = at + 0.35 * style.size * (style.upward ? Point(1, 0) : Point(0, 1));
  const std::string place = fmt::format(
      fmt::runtime(style.upward ? R"svg(transform="translate({} {}) rotate(-90)")svg" : R"(x="{}" y="{}")"),
      pixels(base.real()), pixels(base.imag()));
  body_ += fmt::format(R"(<text {} font-size="{}" text-anchor="{}" fill="{}">{})", place, style.size,
                       anchors[static_cast<std::size_t>(style.anchor)], escape_markup(style.colour),
                       escape_markup(text));
  if (!exponent.empty()) {
    body_ += fmt::format(R"(<tspan dy="{}" font-size="{}">{}</tspan>)", pixels(-0.4 * style.size),
                         pixels(0.78 * style.size), escape_markup(exponent));
  }
  body_ += "</text>\n";
}

void Canvas::begin_clip(const Box& box) {
  body_ +=
      fmt::format("<clipPath id=\"clip{0}\"><path d=\"{1}Z\"/></clipPath>\n<g clip-path=\"url(#clip{0})\">\n",
                  ++clips_, path_data(perimeter(box)));
}

void Canvas::end_clip() { body_ += "</g>\n"; }

std::string Canvas::document(double width, double height, std::string_view title) const {
  return fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img"
 font-family="Helvetica, Arial, 'DejaVu Sans', sans-serif" stroke-linecap="round" stroke-linejoin="round"
 fill-rule="evenodd">
<title>{2}</title>
<rect width="{0}" height="{1}" fill="#fff"/>
{3}</svg>
)",
      std::ceil(width), std::ceil(height), escape_markup(title), body_);
}

Polyline perimeter(const Box& box) {
  return {box.low, box.low + box.width(), box.high, box.high - box.width(), box.low};
}

}  // namespace confinv::plot
