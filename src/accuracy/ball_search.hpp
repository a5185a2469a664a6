#pragma once

// The search in ball arithmetic, for the Schwarz–Christoffel engine and for every proof.

#include "invariants/job.hpp"

#include <confinv/report.hpp>

namespace confinv::detail {

/// Raises the precision until every ball has its digits, or nothing more can be done. The job's domain has
/// straight sides, or else a closed form and `settings.prove` is set.
Report search_in_balls(const Quantity& quantity, const Job& job, const Settings& settings);

/// The argument must have been checked.
Report prove_special(const Special& special, const Settings& settings);

}  // namespace confinv::detail
