#pragma once

#include "plot/polyline.hpp"

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

namespace confinv::plot {

/// A curve, and the parameters, in order along it, at which to start sampling it.
struct Path {
  std::function<Point(double)> at{};
  std::vector<double> knots{};
};

/// `steps` + 1 evenly spaced values, both ends included.
std::vector<double> evenly(double first, double last, std::size_t steps);

Path segment_path(Point from, Point to);
/// The circle about 0, by its angle from −π to π.
Path circle_path(double radius);

/// Maps many points at once. An image that is not known well enough to draw is a `gap`.
using PointMap = std::function<Polyline(const Polyline&)>;

/// A part of a picture that is shown again, magnified.
struct Detail {
  Box window;
  double pixel;  ///< the side of its pixels
};

/// The width and height of a pixel, in the units of the plane that is drawn.
struct Pixel {
  double width = 1;
  double height = 1;
  std::optional<Box> window{};  ///< all that is shown, if curves may run out of the picture
  std::vector<Detail> details{};

  /// The shortest side of any pixel, those of the details too.
  [[nodiscard]] double finest() const;
  /// A difference of two points, in pixels.
  [[nodiscard]] Point measure(Point step) const { return {step.real() / width, step.imag() / height}; }
};

/// The images of the paths, sampled until they look smooth. Each call of `map` costs a solve, so all paths
/// are refined together, in a few rounds.
std::vector<Polyline> trace(const std::vector<Path>& paths, const PointMap& map, const Pixel& pixel);

/// The paths themselves.
std::vector<Polyline> trace(const std::vector<Path>& paths, const Pixel& pixel);

}  // namespace confinv::plot
