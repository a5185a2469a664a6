#pragma once

#include <complex>
#include <concepts>
#include <limits>
#include <vector>

namespace confinv::plot {

using Point = std::complex<double>;

/// Points joined in order. A `gap` lifts the pen.
using Polyline = std::vector<Point>;

inline constexpr Point gap{std::numeric_limits<double>::quiet_NaN(), 0};

/// A gap that stands for a point at infinity, or far outside the picture.
inline constexpr Point beyond{std::numeric_limits<double>::infinity(), 0};

bool is_finite(Point point);

/// The lists, one after another.
template <std::copyable Item>
std::vector<Item> join(const std::vector<std::vector<Item>>& lists) {
  std::vector<Item> all;
  for (const std::vector<Item>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

double distance_to_segment(Point point, Point from, Point to);

/// The line without those points that it would pass within `tolerance` of anyway (Douglas and Peucker).
Polyline simplify(const Polyline& line, double tolerance);

/// The smallest upright rectangle round some points.
struct Box {
  Point low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Point high = -low;

  void add(const Polyline& line);
  [[nodiscard]] double width() const { return high.real() - low.real(); }
  [[nodiscard]] double height() const { return high.imag() - low.imag(); }
  [[nodiscard]] double size() const { return width() > height() ? width() : height(); }
  [[nodiscard]] bool overlaps(const Box& other) const;
};

/// The closed line round what both a closed line and a box enclose (Sutherland and Hodgman).
Polyline clip_loop(Polyline loop, const Box& box);

/// The stretches of a line that lie in a box, with gaps between them.
Polyline clip_line(Polyline line, const Box& box);

}  // namespace confinv::plot
