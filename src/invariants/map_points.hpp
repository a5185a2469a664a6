#pragma once

#include "invariants/job.hpp"

namespace confinv::detail {

/// A point that is beyond the image of a map by less than this share was meant for its edge, and typed to a
/// few decimals.
inline constexpr double typing_error = 1e-3;

[[noreturn]] void refuse_outside_image(const Number& point);

/// `unit_radius` for an image that has no choice.
Normalisation normalisation_of(const Map& map);

/// Gives a job that has its marks the points of a map, with what is known of each exactly. Throws InputError.
void set_map_points(Job& job, const Map& map);

}  // namespace confinv::detail
