#pragma once

// Whether a job goes by the disk or by strips, and by which.

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// The route of the settings, with what they leave open decided from the shape of the domain.
Route choose_route(const Job& job, const Settings& settings, bool pinned);

/// One attempt at some points of a job, on the strip with these ends.
using StripAttempt = std::function<Outcome(const Job& part, const StripEnds& ends)>;

/// One attempt at a whole job. It starts with the longest strip that some result asks for, and takes others
/// for the results that crowd on it, as those in another arm of the domain do.
Outcome over_strips(const Job& job, const StripAttempt& attempt);

}  // namespace confinv::detail
