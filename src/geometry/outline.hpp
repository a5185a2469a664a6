#pragma once

#include <confinv/domain.hpp>

#include <array>
#include <complex>
#include <optional>
#include <vector>

namespace confinv::detail {

/// A domain's boundary for drawing: a polyline for each side, both ends included, in the order and
/// direction given. A slit disk has the circle and then the slit. A ray ends at the edge of the window.
struct Outline {
  using Line = std::vector<std::complex<double>>;

  std::vector<Line> sides;
  bool counterclockwise = true;  ///< whether the inside is on the left
  std::complex<double>
      centre;  ///< a point well inside, unless the outline is of a bounded set's outside or has rays
  /// The lower left and upper right corners of what to show of a domain that reaches infinity.
  std::optional<std::array<std::complex<double>, 2>> window{};
  /// If there are rays, a closed line round the inside, which cuts across it only beyond the window.
  Line closure{};
};

/// The outline for a picture of the inside, or of the outside. A window also holds the points of `focus`,
/// but for those so far away that the boundary would shrink to a dot. Throws GeometryError if there is no
/// domain on that side.
Outline outline(const Domain& domain, bool exterior = false, const Outline::Line& focus = {});

}  // namespace confinv::detail
