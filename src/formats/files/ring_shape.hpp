#pragma once

#include <complex>
#include <functional>
#include <span>

// Rough geometry of the points of a table, in doubles. It chooses between readings, and changes no vertex.
namespace confinv::files {

using RingPoints = std::span<const std::complex<double>>;

/// Whether there are three or more points and then the first again, up to the rounding of doubles.
bool returns_to_start(RingPoints run);

/// The k-th point of a run, which may be costly to find.
using PointAt = std::function<std::complex<double>(std::size_t)>;

/// The number of points before the last ones that all repeat the first, if rounding has moved one of those.
/// Otherwise `count`.
std::size_t points_before_rounding_gap(std::size_t count, const PointAt& point);

/// Whether no more than rounding parts the last of these points from the first. It looks at only a few.
bool has_rounding_gap(std::size_t count, const PointAt& point);

/// Whether the polygon `outer` has the points strictly inside, going by a sample of them.
bool surrounds(RingPoints outer, RingPoints points);

/// Whether two runs that follow one another look like two things sooner than like one outline.
bool look_separate(RingPoints first, RingPoints second);

}  // namespace confinv::files
