#pragma once

#include <confinv/detail/bie/mesh/panels.hpp>

namespace confinv::detail {

/// A panel whose nearest singularity has a smaller Bernstein parameter than this is always split.
inline constexpr double least_bernstein = 1.6;

/// The parameter b of the ellipse with foci ±1 and semi-major axis `axis`. A Gauss rule of n nodes on [−1, 1]
/// has an error of about b^(−2n) for a singularity on that ellipse.
inline double bernstein(double axis) { return axis + std::sqrt(std::max(axis * axis - 1, 0.0)); }

/// Two walls close across the outside give the equation small eigenvalues, which magnify errors by about this
/// much, as measured. `narrowness` is their gap relative to their length.
inline double gap_magnification(double narrowness) {
  constexpr double power = 2.2;
  constexpr double narrowest = 1e-6;  // keeps the factor finite as the gap closes
  return std::pow(std::max(narrowness, narrowest), -power);
}

/// What a stretch of a branch asks for.
struct Demand {
  double nodes = 0;  ///< infinite if it must be split
  double place = 0;  ///< of the singularity that asks most, with the stretch as [−1, 1]
};

/// Weighs the centre, the corners, the curve's own shape and nearby boundary, for an error of e^(−depth).
Demand demand_of(const MeshDomain& domain, double depth, const Branch& branch, double s0, double s1);

/// The share that a corner's singular part has in the whole map.
double corner_share(const MeshDomain& domain, std::uint32_t vertex);

}  // namespace confinv::detail
