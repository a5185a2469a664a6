#pragma once

#include "plot/mapper.hpp"

namespace confinv::plot {

/// Whether the rectangle 0, 1, 1 + ih, ih is long enough, either way, for `from_long_rectangle`.
bool is_long(double height);

/// The inverse of the map onto that rectangle. Crowding makes the map itself need high precision at every
/// point. This asks it only for a few points along the middle, and covers the stretch round each with the
/// disk map centred there, for which double is enough. It refers to the mapper and to `target`.
PointMap from_long_rectangle(Mapper& mapper, const Corners& corners, double height, const Sheet& target);

}  // namespace confinv::plot
