#pragma once

// The maps that have a closed form. None needs a guess, and each throws Unproved.

#include "ball/ball_map.hpp"
#include "geometry/family.hpp"
#include "sc/polygon.hpp"

#include <memory>

namespace confinv::detail {

/// The inside or outside of an ellipse or a circle about 0.
std::unique_ptr<BallMap> ellipse_map(const family::Ellipse& ellipse, bool exterior);

std::unique_ptr<BallMap> slit_disk_map(const family::SlitDisk& disk);

/// Whether a polygon is a wedge or the outside of one segment. Its parameter problem is then singular.
bool is_wedge_or_segment(const Polygon& polygon);

/// The polygon must outlive it.
std::unique_ptr<BallMap> wedge_or_segment_map(const RegionPolygon& source);

}  // namespace confinv::detail
