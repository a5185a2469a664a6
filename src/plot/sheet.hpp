#pragma once

#include "plot/chart.hpp"
#include "plot/polyline.hpp"
#include "plot/trace.hpp"

#include "geometry/outline.hpp"

#include <string>
#include <vector>

namespace confinv::plot {

enum class Extent { interior, exterior };

/// A region of the plane as it will be drawn: its boundary, and the size of a pixel.
class Sheet {
 public:
  /// `variable` names the axes. Throws InputError if doubles cannot tell the region's pixels apart.
  Sheet(detail::Outline outline, std::string variable, Extent extent = Extent::interior);

  [[nodiscard]] const detail::Outline& outline() const { return outline_; }
  [[nodiscard]] const Pixel& pixel() const { return pixel_; }
  /// All that is shown.
  [[nodiscard]] const Box& box() const { return box_; }
  /// Whether the region is the inside of a closed boundary.
  [[nodiscard]] bool bounded() const { return extent_ == Extent::interior && !outline_.window; }
  /// Has curves drawn finely enough in this window for a chart of it alone.
  void add_detail(const Box& window);
  /// The digits of a map that place a point on this sheet well within a pixel.
  [[nodiscard]] int digits() const;
  /// Whether the region is so thin that it is drawn with unequal scales.
  [[nodiscard]] bool stretched() const { return stretched_; }
  /// Whether it is better stacked on another picture than set beside it.
  [[nodiscard]] bool wide() const { return box_.width() > 3 * box_.height(); }

  /// Pixels from the point to the nearest of the lines.
  [[nodiscard]] double distance(Point point, const std::vector<Polyline>& lines) const;
  /// How far outside the window the point lies, in sizes of the window. It is 0 if there is no window.
  [[nodiscard]] double remoteness(Point point) const;
  /// Whether the point is in the region, and more than `clearance` pixels from its boundary.
  [[nodiscard]] bool contains(Point point, double clearance) const;
  /// A point well within the region.
  [[nodiscard]] Point centre() const;
  /// Some hundreds of points spread evenly over the region, as far as it is shown.
  [[nodiscard]] Polyline spread_points() const;

  /// The region, tinted, under these curves and then its boundary.
  [[nodiscard]] Chart chart(const std::vector<Series>& curves) const;

  /// Beyond this ratio of length to width, nothing could be seen inside a region drawn to scale.
  static constexpr double thinnest = 25;

 private:
  detail::Outline outline_;
  std::string variable_;
  Extent extent_;
  Box box_;
  bool stretched_ = false;
  Pixel pixel_;
};

/// The sheet of a domain's inside or outside. If that reaches infinity, the sheet is a window on it that also
/// holds the points of `focus`.
Sheet domain_sheet(const Domain& domain, bool exterior, const Polyline& focus);

/// The lines as the points of one series, with a gap between each and the next.
std::vector<ChartPoint> chart_points(const std::vector<Polyline>& lines);

/// A marker at each point.
Series marks(std::string label, const Polyline& points, Marker marker, std::string colour);

}  // namespace confinv::plot
