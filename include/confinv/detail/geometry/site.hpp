#pragma once

#include <confinv/detail/geometry/boundary_index.hpp>
#include <confinv/limits.hpp>
#include <confinv/number.hpp>

namespace confinv::detail {

enum class Where : std::uint8_t { inside, outside, side, vertex };

/// What places a site at any precision.
struct ExactPoint {
  Number number;
  Foot foot;
  bool moved = false;  ///< the site is not the number, but the boundary point nearest to it
  /// The site's way through the maps that open its domain, if there are any: where it started, and for each
  /// map the direction of the square root and the vertex that it is measured from afterwards.
  AnchoredPoint start{};
  std::vector<AnchoredPoint> sheets{};
};

/// A point whose place against the boundary is settled.
struct Site {
  AnchoredPoint point;
  Point rest;            ///< with no exact point, the offset is point.offset + rest
  double clearance = 0;  ///< its distance from the boundary, or for points located in bulk a lower bound
  Where where = Where::inside;
  bool infinite = false;
  bool on_two_banks = false;  ///< the boundary passes there more than once, and this is any one of those
  std::shared_ptr<const ExactPoint> exact{};

  [[nodiscard]] bool on_boundary() const { return where == Where::side || where == Where::vertex; }
};

using limits::boundary_width;
using limits::farthest;

/// The precision at which it is decided whether a point lies within `boundary_width`.
inline constexpr int deciding_digits = 150;

/// Nearer than this, double is not trusted to tell on which side of the boundary a point lies.
inline constexpr double double_resolution = 1e-9;

}  // namespace confinv::detail
