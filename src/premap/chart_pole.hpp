#pragma once

#include "premap/infinite_vertices.hpp"

namespace confinv::detail {

struct ChartPole {
  Number point;
  /// A power of ten near the size of the boundary's finite part.
  Number scale;
};

/// A point to invert about: clear of the boundary, and on its right if there is room.
ChartPole choose_chart_pole(const std::map<std::size_t, Rays>& rays, const ExactBoundary& exact);

}  // namespace confinv::detail
