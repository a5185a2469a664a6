#pragma once

#include <confinv/detail/bie/mesh/panels.hpp>

#include <optional>

namespace confinv::detail {

/// How a corner may be cut off.
struct SectorPlan {
  double radius = 0;
  double nodes = 0;  ///< of its arc
  int modes = 0;
  std::array<double, 2>
      parameters{};  ///< at which the arc meets the branch that leaves, and the one that arrives
};

/// The cheapest sector for an error of e^(−depth), if the corner allows one. `side_nodes` are those that each
/// side needs for each unit of depth and of the logarithm of the radius.
std::optional<SectorPlan> plan_sector(const MeshDomain& domain, std::uint32_t vertex, double depth, Cut cut,
                                      double side_nodes);

}  // namespace confinv::detail
