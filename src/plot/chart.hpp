#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace confinv::plot {

struct ChartPoint {
  double x = 0;
  double y = 0;
};

enum class Line { none, solid, dashed, dotted };
enum class Marker { none, circle, square, triangle, diamond, ring };

/// A line, a set of markers, or both. A point that is not finite, or not positive on a log axis, is left
/// out and breaks the line.
struct Series {
  std::string label{};  ///< for the legend; none if empty
  std::vector<ChartPoint> points{};
  Line line = Line::solid;
  Marker marker = Marker::none;
  std::string colour{};  ///< as in CSS; if empty, `palette` of the series' place in the chart
  double width = 1.5;
  std::string fill{};  ///< the colour of what the line encloses, by the even-odd rule; none if empty
};

struct Range {
  double low = 0;
  double high = 1;
};

struct Axis {
  std::string label{};
  bool log = false;
  std::optional<Range> range{};  ///< by default, wide enough for every point
};

/// Text beside a point of the chart. It is left out if it would cover an earlier one.
struct Annotation {
  std::string text{};
  ChartPoint at{};
  ChartPoint towards{1, 1};  ///< the way the text stands off, with y up; {0, 0} puts it on the point
};

/// Series on one pair of axes, drawn in order. All text is plain UTF-8, and is never read as markup.
struct Chart {
  std::string title{};
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  std::vector<Annotation> annotations{};
  bool equal_scales = false;  ///< for pictures of the plane, where a circle must stay round
};

/// Charts in rows, over one legend in which series of one label and look appear once.
struct Figure {
  std::string title{};
  std::vector<Chart> charts{};
  std::size_t columns = 2;
  std::vector<std::string> notes{};  ///< small print under the legend
};

/// Colours that stay apart for colour-blind readers. They repeat after seven.
std::string palette(std::size_t index);

/// A whole SVG document.
std::string to_svg(const Figure& figure);
std::string to_svg(const Chart& chart);

}  // namespace confinv::plot
