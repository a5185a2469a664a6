#pragma once

#include "check/grade.hpp"

namespace confinv::verify {

/// Recomputes a case with the solver, a few digits past those to be checked. Bad input is a fault of the
/// grade.
Grade check_case(const Json& entry, const QuestionReader& read, const studies::VerifyOptions& options);

/// Sets the value, digits and error of a case to those that the entry states. Throws InputError.
void read_answer(const Json& entry, studies::Case& given);

}  // namespace confinv::verify
