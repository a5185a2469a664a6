#pragma once

#include "plot/polyline.hpp"
#include "plot/sheet.hpp"

#include <optional>
#include <vector>

namespace confinv::plot {

/// A domain too narrow for its inside to show in a picture of the whole, as its outline reveals it.
struct Channel {
  Polyline middle;             ///< points halfway between facing walls, all along it
  std::vector<double> widths;  ///< at each of them

  /// The width at the nearest point of the middle.
  [[nodiscard]] double width_near(Point point) const;
};

/// The channel that a sheet shows, if it shows one. A domain that reaches infinity or has a slit is none.
std::optional<Channel> find_channel(const Sheet& sheet);

/// The vertices at which the boundary turns, with the sharpest first.
Polyline bends(const Sheet& sheet);

/// A point of the boundary that is well apart from both of these, to fix a map onto a strip between them.
Point third_boundary_point(const Sheet& sheet, Point first, Point second);

}  // namespace confinv::plot
