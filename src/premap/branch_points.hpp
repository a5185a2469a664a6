#pragma once

#include "premap/sheets.hpp"

namespace confinv::detail {

// Each finds two points outside a domain, one at either end of a gap, if it can. `sense` is the domain's side
// of the boundary.

/// The tip of a notch or slit, and a point beyond its mouth.
std::optional<BranchPoints> points_for_tip(const BoundaryIndex& index, int sense, std::uint32_t tip);

/// A point on either side of the neck between two arc lengths.
std::optional<BranchPoints> points_for_neck(const BoundaryIndex& index, int sense,
                                            const std::array<double, 2>& neck);

}  // namespace confinv::detail
