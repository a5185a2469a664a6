#pragma once

#include <confinv/detail/geometry/boundary_index.hpp>

namespace confinv::detail {

/// Where a boundary is close to itself across the outside of its domain, which is what costs nodes and GMRES
/// steps. The narrowness of a gap is the way round the boundary from one bank to the other, over its width.
struct Gaps {
  double panels = 0;  ///< about how many they would all cost; infinite if one is closed

  std::uint32_t tip = 0;  ///< of the sharpest notch
  double tip_narrowness = 0;
  std::array<double, 2> neck{};  ///< the arc lengths of the two banks of the narrowest gap
  double neck_narrowness = 0;

  [[nodiscard]] double narrowness() const { return std::max(tip_narrowness, neck_narrowness); }
};

/// A vertex with a smaller angle outside the domain is the tip of a notch.
inline constexpr double notch_angle = 0.3;

// `sense` is the domain's side of the boundary.

/// Whether a vertex is such a tip, and can be a branch point. It cannot if the boundary passes there again.
bool is_free_tip(const BoundaryIndex& index, int sense, std::uint32_t vertex);

Gaps find_gaps(const BoundaryIndex& index, int sense);

}  // namespace confinv::detail
