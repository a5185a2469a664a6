#pragma once

#include "check/grade.hpp"

namespace confinv::verify {

/// Recomputes a case with the solver, a few digits past those to be checked. Bad input is a fault of the
/// grade.
Grade check_case(const Json& entry, const QuestionReader& read, const studies::VerifyOptions& options);

/// `studies::verify` without the name, for a caller that is in the standard state.
Grade check_given(const studies::Case& given, const studies::VerifyOptions& options,
                  const Computer& computer);

/// Sets the value, digits, error, trust and enclosure of a case to those that the entry states. Throws
/// InputError.
void read_answer(const Json& entry, studies::Case& given);

}  // namespace confinv::verify
