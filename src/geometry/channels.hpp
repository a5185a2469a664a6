#pragma once

#include "geometry/disks.hpp"

#include <confinv/detail/geometry/strip_ends.hpp>

namespace confinv::detail {

/// How far apart a few sites lie, along the channels of a domain. It walks from one inscribed disk to the
/// next, and is good to a factor of two or so, which is all that the choice of a route and of a strip needs.
class Channels {
 public:
  /// The domain lies on the side of this sense. The index and the sites must outlive it.
  Channels(const BoundaryIndex& index, int sense, std::vector<const Site*> sites);

  /// In digits of crowding, between the sites of these indices.
  [[nodiscard]] double way(std::size_t from, std::size_t to) const { return ways_[from][to]; }
  /// The digits that cancel among the sites, in a map onto the disk that has the last of them at its centre.
  [[nodiscard]] double crowding() const;
  /// The hyperbolic distance between the two sites that are furthest apart.
  [[nodiscard]] double longest() const;
  /// Two different boundary points, one beside each of these sites.
  [[nodiscard]] StripEnds ends(std::size_t from, std::size_t to) const;

 private:
  const BoundaryIndex& index_;
  std::vector<const Site*> sites_;
  std::vector<StripEnd> ends_;
  std::vector<std::vector<double>> ways_;
};

}  // namespace confinv::detail
