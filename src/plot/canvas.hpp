#pragma once

#include "plot/chart.hpp"
#include "plot/polyline.hpp"

#include <string>
#include <string_view>

namespace confinv::plot {

enum class Anchor { start, middle, end };

struct TextStyle {
  double size = 12;
  Anchor anchor = Anchor::middle;
  std::string_view colour = "#222";
  bool upward = false;  ///< turned to read from the bottom up
};

/// SVG elements in pixels, y down. It is the one place that writes SVG, and it escapes every string.
class Canvas {
 public:
  void stroke(const Polyline& points, std::string_view colour, double width, Line line = Line::solid);
  void fill(const Polyline& points, std::string_view colour);
  void marker(Point at, Marker marker, std::string_view colour);
  /// Text whose line is centred on `at` from top to bottom, and then a raised exponent.
  void text(Point at, std::string_view text, const TextStyle& style, std::string_view exponent = {});

  /// Until `end_clip`, nothing shows outside the box.
  void begin_clip(const Box& box);
  void end_clip();

  /// The whole document, on white.
  [[nodiscard]] std::string document(double width, double height, std::string_view title) const;

 private:
  std::string body_;
  int clips_ = 0;
};

/// The closed line round a box.
Polyline perimeter(const Box& box);

}  // namespace confinv::plot
