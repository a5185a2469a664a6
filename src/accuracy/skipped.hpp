#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// A result with no digit.
Result no_result(const Output& output);

/// Makes a report say what became of the job's points. `beyond` holds those of its images that the solve
/// found to lie outside, in rising order.
///
/// A derivative that does not exist loses its value, and that is a shortfall unless the job skips such
/// points. A job that skips points gets results for all that were listed, and notes say which have no value.
void account_for_points(const Job& job, std::span<const std::size_t> beyond, Report& report);

}  // namespace confinv::detail
