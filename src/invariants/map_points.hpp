#pragma once

#include "invariants/job.hpp"

namespace confinv::detail {

/// `unit_radius` for an image that has no choice.
Normalisation normalisation_of(const Map& map);

/// Gives a job that has its marks the points of a map, with what is known of each exactly. Throws InputError.
void set_map_points(Job& job, const Map& map);

}  // namespace confinv::detail
