#pragma once

#include <complex>
#include <span>

// Rough geometry of the points of a table, in doubles. It chooses between readings, and changes no vertex.
namespace confinv::files {

using RingPoints = std::span<const std::complex<double>>;

/// Whether there are three or more points and then the first again, up to the rounding of doubles.
bool returns_to_start(RingPoints run);

/// Whether the polygon `outer` has the points strictly inside, going by a sample of them.
bool surrounds(RingPoints outer, RingPoints points);

/// Whether two runs that follow one another look like two things sooner than like one outline.
bool look_separate(RingPoints first, RingPoints second);

}  // namespace confinv::files
