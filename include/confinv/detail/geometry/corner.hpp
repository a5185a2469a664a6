#pragma once

#include <confinv/detail/scalar/scalar.hpp>

namespace confinv::detail {

/// How a conformal map behaves at a vertex: at distance r, it has singular parts of about
/// 10^main·(r/radius)^exponent and 10^weak·(r/radius)^(exponent + weak_power).
struct Corner {
  double angle = 0;     ///< within the domain
  double exponent = 1;  ///< λ = π/angle
  double damping = 0;   ///< κ: an error at distance r is felt at distance d as (r/d)^κ
  double main = -unbounded;
  double weak = -unbounded;
  double radius = 0;  ///< the distance to any other part of the boundary
  int weak_power = 1;
  /// An outward cusp, or so acute a corner that the curvature of its sides outweighs its angle. The singular
  /// part falls as exp(−π∫dr/width) there, and not as a power.
  bool is_horn = false;

  [[nodiscard]] bool is_flat() const { return std::abs(exponent - 1) < 1e-12; }
  [[nodiscard]] bool is_singular() const { return std::max(main, weak) > -unbounded; }
};

}  // namespace confinv::detail
