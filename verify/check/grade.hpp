#pragma once

#include "cases/question.hpp"
#include "compare/engines.hpp"

#include <optional>
#include <string>

namespace confinv::verify {

using studies::Grade;

/// A value, and what is said of its accuracy.
struct Claim {
  Decimal value{};
  long place = 0;                      ///< the value is within one unit of this place
  std::optional<std::string> error{};  ///< and no farther than this from the truth
};

/// No verdict, for this reason.
Grade ungraded(Fault fault, std::string reason);

/// Checks a claim down to `place`, which is not below the claim's own. The truth is within one unit of its
/// last place, which is not above `place`.
Grade grade(const Claim& claim, const Decimal& truth, long place);

/// Adds to a verdict the engine that wrote the report, and what a second says of it. If they disagree,
/// neither is a truth to judge by, and that is the verdict.
Grade with_engines(Grade verdict, const Question& question, const Report& report, int check_digits,
                   const Computer& computer);

}  // namespace confinv::verify
