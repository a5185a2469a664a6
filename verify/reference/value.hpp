#pragma once

#include "cases/question.hpp"
#include "closed_forms/closed_form.hpp"
#include "compare/engines.hpp"

namespace confinv::verify {

/// The fields that `reference` writes into a case: "value", "digits", "error", "source", "method",
/// "program" and those of `set_trust` if there is a value, and "failure" if there is a fault. Nothing in them
/// depends on threads or time.
struct ReferenceValue {
  Json fields = Json::object();
  Fault fault = Fault::none;
};

/// No value, for this reason.
ReferenceValue failure(Fault fault, std::string reason);

ReferenceValue to_fields(const studies::Reference& reference);

/// Where closed forms come from.
using Formulas = std::function<std::optional<ClosedForm>(const Quantity& quantity, int digits)>;

/// `studies::reference`, but throws InputError.
studies::Reference reference_value(const Question& question, int check_digits, const Formulas& formulas,
                                   const Computer& computer);

}  // namespace confinv::verify
