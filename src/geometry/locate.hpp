#pragma once

#include "geometry/region.hpp"

#include <confinv/detail/geometry/site.hpp>

#include <complex>
#include <span>

namespace confinv::detail {

/// Throws LimitError for a point very far away.
Site locate(const Region& region, const Number& point);

/// The same for very many. Only those very near the boundary or `special` get an exact point, unless
/// `all_exact`.
std::vector<Site> locate(const Region& region, std::span<const std::complex<double>> points,
                         const Site& special, bool all_exact);

/// An order that keeps neighbours together, which makes every later step on very many points faster.
std::vector<std::uint32_t> neighbourly_order(std::span<const std::complex<double>> points);

Site site_at_vertex(std::uint32_t vertex);

Site site_at_infinity();

/// The site moved to the nearest boundary point, or to a vertex about as near.
Site moved_to_boundary(const Region& region, const Site& site);

/// Where a boundary site comes on the way round from vertex 0. Positions compare as their sites do.
std::pair<std::uint32_t, Mpfr> position(const Region& region, const Site& site);

/// A site's offset from its anchor, at the current MPFR precision.
Complex<Mpfr> exact_offset(const Region& region, const Site& site);

}  // namespace confinv::detail
