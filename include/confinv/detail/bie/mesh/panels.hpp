#pragma once

#include <confinv/detail/bie/mesh/corners.hpp>
#include <confinv/detail/scalar/units.hpp>

namespace confinv::detail {

/// One Gauss–Legendre rule on part of a branch.
struct Panel {
  Branch branch;
  double s0 = 0;
  double s1 = 0;
  int order = 0;
};

/// What a mesh must know of the problem to be solved on it.
struct MeshDomain {
  const Region* region = nullptr;
  bool exterior = false;
  AnchoredPoint centre;
  std::vector<Corner> corners;
  /// For each vertex, the distance of the nearest point at which the map is wanted, the vertex itself aside.
  std::vector<double> nearest_query;
};

/// Two meshes of different cuts share no panel, so that their difference shows every error of either.
enum class Cut { first, second };

/// No mesh within the limits gives the digits.
struct OutOfReach {
  std::string reason;
};

/// Panels in order round the boundary, for an error of about 10^(−digits). Throws OutOfReach.
std::vector<Panel> plan_panels(const MeshDomain& domain, Digits digits, Cut cut, std::size_t most_nodes);

std::size_t count_nodes(std::span<const Panel> panels);

}  // namespace confinv::detail
