#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// The digits to reach, if a number of them is asked for.
std::optional<int> wanted_digits(const Settings& settings, bool pinned);

/// The best that is known of each result of a job.
struct Findings {
  std::vector<Reading> readings;
  Report report;  ///< with no results, unless text was asked for
};

/// Gives an arithmetic that has at least these digits.
using ArithmeticSource = std::function<Arithmetic(Digits)>;

/// Raises mesh and arithmetic until every result has its digits, or nothing more can be done. Unless an
/// arithmetic is pinned, each attempt takes its own from `source`.
Findings search(const Job& job, const Settings& settings, const std::optional<Arithmetic>& pinned,
                bool as_text, const ArithmeticSource& source);

/// The cheapest arithmetic that has this many digits.
Arithmetic arithmetic_with(Digits digits);

/// "no digit holds" or "only 7 of 12 digits hold", for the result that has fewest.
std::string digits_held(const Report& report, std::optional<int> wanted);

}  // namespace confinv::detail
