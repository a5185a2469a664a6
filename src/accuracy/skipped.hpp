#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// A result with no digit.
Result no_result(const Output& output);

/// Takes the value from each derivative that does not exist. Unless the job skips such points, that is a
/// shortfall.
void clear_absent_derivatives(const Job& job, Report& report);

/// Gives a report the results of every point that was listed. Those that were skipped get no value, and notes
/// say so. `beyond` holds the job's images that the solve found to lie outside, in rising order.
void restore_skipped(const Job& job, std::span<const std::size_t> beyond, Report& report);

}  // namespace confinv::detail
