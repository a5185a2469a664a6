#pragma once

// Disks inscribed in a domain, and the digits that crowding cancels on the way from one to another.

#include <confinv/detail/geometry/site.hpp>

#include <span>

namespace confinv::detail {

struct InscribedDisk {
  AnchoredPoint point;
  double radius = 0;
  std::optional<double> held_at{};  ///< the arc length of a second point at which it touches the boundary
};

/// The direction from a point of a branch to the side of this sense.
Point inward_normal(const Branch& branch, const Point& velocity, int sense);

/// The largest disk that touches a branch at s from the side of this sense, or one of half the boundary's
/// diameter. It has no radius if none is found.
InscribedDisk touching_disk(const BoundaryIndex& index, int sense, const Branch& branch, double s);

/// The chord on which an arc length falls, and the share of it that lies before.
std::pair<const Chord&, double> chord_at(const BoundaryIndex& index, double along);

/// Digits cancel in proportion to the way along a strip; toward a side, one for each factor of ten.
double digits_between(const BoundaryIndex& index, const InscribedDisk& a, const InscribedDisk& b);

/// The digits that cancel in a map onto the disk, given the way in digits from its centre to each target and
/// from one target to another. An inner point crowds against the boundary by its whole way. Boundary points
/// crowd only against each other, by the way that they share, so a lone one at the tip of a spike costs
/// nothing.
double crowding_among(std::span<const Site* const> targets, const std::function<double(std::size_t)>& way,
                      const std::function<double(std::size_t, std::size_t)>& between);

}  // namespace confinv::detail
