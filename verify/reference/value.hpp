#pragma once

#include "cases/question.hpp"
#include "closed_forms/closed_form.hpp"

namespace confinv::verify {

/// The fields that `reference` writes into a case: "value", "digits", "error", "source", "method" and
/// "program" if there is a value, and "failure" if there is a fault. Nothing in them depends on threads or
/// time.
struct ReferenceValue {
  Json fields = Json::object();
  Fault fault = Fault::none;
};

/// No value, for this reason.
ReferenceValue failure(Fault fault, std::string reason);

ReferenceValue to_fields(const studies::Reference& reference);

/// Where closed forms come from.
using Formulas = std::function<std::optional<ClosedForm>(const Quantity& quantity, int digits)>;

/// By a closed form where there is one, which the solver must confirm to at most `check_digits`; or else by
/// the solver. Throws InputError.
studies::Reference reference_value(const Question& question, int check_digits, const Formulas& formulas);

}  // namespace confinv::verify
