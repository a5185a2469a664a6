#pragma once

// Whether a job goes by the disk or by strips, and by which.

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// Settles the route, from the shape of the domain where the settings leave it open. If it is the strip, the
/// job gets a guess of the longest that it needs.
void settle_route(Job& job, const Settings& settings, bool pinned);

/// One attempt at some points of a job, on the strip with these ends.
using StripAttempt = std::function<Outcome(const Job& part, const StripEnds& ends)>;

/// One attempt at a whole job. It starts with the longest strip that some result asks for, and takes others
/// for the results that crowd on it, as those in another arm of the domain do.
Outcome over_strips(const Job& job, const StripAttempt& attempt);

}  // namespace confinv::detail
