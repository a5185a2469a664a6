#pragma once

#include <confinv/limits.hpp>
#include "geometry/region.hpp"

#include <complex>

namespace confinv::detail {

enum class Where : std::uint8_t { inside, outside, side, vertex };

/// What places a site at any precision.
struct ExactPoint {
  Number number;
  Foot foot;
  bool moved = false;  ///< the site is not the number, but the boundary point nearest to it
};

/// A point whose place against the boundary is settled.
struct Site {
  AnchoredPoint point;
  Point rest;            ///< with no exact point, the offset is point.offset + rest
  double clearance = 0;  ///< its distance from the boundary, or for points located in bulk a lower bound
  Where where = Where::inside;
  std::shared_ptr<const ExactPoint> exact{};

  [[nodiscard]] bool on_boundary() const { return where == Where::side || where == Where::vertex; }
};

using limits::boundary_width;
using limits::farthest;

/// The precision at which it is decided whether a point lies within `boundary_width`.
inline constexpr int deciding_digits = 150;

/// Nearer than this, double is not trusted to tell on which side of the boundary a point lies.
inline constexpr double double_resolution = 1e-9;

/// Throws LimitError for a point very far away.
Site locate(const Region& region, const Number& point);

/// The same for very many. Only those very near the boundary or `special` get an exact point.
std::vector<Site> locate(const Region& region, std::span<const std::complex<double>> points,
                         const Site& special);

/// An order that keeps neighbours together, which makes every later step on very many points faster.
std::vector<std::uint32_t> neighbourly_order(std::span<const std::complex<double>> points);

Site site_at_vertex(std::uint32_t vertex);

/// The site moved to the nearest boundary point, or to a vertex about as near.
Site moved_to_boundary(const Region& region, const Site& site);

/// Where a boundary site comes on the way round from vertex 0. Positions compare as their sites do.
std::pair<std::uint32_t, Mpfr> position(const Region& region, const Site& site);

/// A site's offset from its anchor, at the current MPFR precision.
Complex<Mpfr> exact_offset(const Region& region, const Site& site);

template <Scalar T>
Complex<T> offset_of(const Region& region, const Site& site) {
  if (!site.exact) return from_point<T>(site.point.offset) + from_point<T>(site.rest);
  return from_mpfr<T>(with_guard_digits<T>(0, [&] { return exact_offset(region, site); }));
}

}  // namespace confinv::detail
