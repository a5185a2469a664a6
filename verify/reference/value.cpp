#include "reference/value.hpp"

#include "cases/case_file.hpp"
#include "cases/trust.hpp"
#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace confinv::verify {
namespace {

using studies::Reference;
using studies::Source;

Reference reference_from(const Result& result, Source source, std::string method) {
  const Places places = places_of(*result.value);
  return {.value = result.value,
          .digits = places.first ? places.digits() : 0,
          .error = result.error,
          .source = source,
          .method = std::move(method),
          .trust = result.enclosure ? Trust::proved : Trust::estimated,
          .enclosure = result.enclosure};
}

Reference with_fault(Reference reference, Fault fault, std::string reason) {
  reference.fault = fault;
  reference.failure = std::move(reason);
  return reference;
}

/// Records that a second engine, named in `checker`, gave these digits too.
Reference confirmed(Reference reference, int digits, std::string_view checker) {
  reference.method += fmt::format("; cross-checked to {} digits by the {}", digits, checker);
  reference.agreed_digits = digits;
  // A value that is zero to every place has no significant digit to agree on.
  if (digits > 0 || reference.digits == 0) reference.trust = std::max(reference.trust, Trust::agreed);
  return reference;
}

std::string engine_of(const Report& report, const Quantity& quantity) {
  if (report.nodes > 0) {
    return fmt::format("integral equation (precision {}, solver {}, {}{} nodes)", report.precision,
                       report.solver, report.route == "strip" ? "route strip, " : "", report.nodes);
  }
  const char* name = std::holds_alternative<Special>(quantity) ? "special functions"
                     : report.engine == "sc"                   ? "Schwarz-Christoffel engine"
                                                               : "explicit map";
  return fmt::format("{} (precision {})", name, report.precision);
}

std::string method_of(const Report& report, const Quantity& quantity) {
  std::string method = engine_of(report, quantity);
  if (!report.history.empty()) method += fmt::format(", {} iterations", report.history.size() - 1);
  for (const std::string& note : report.notes) method += "; " + note;
  return method;
}

/// A result that counts decimal places has fewer significant digits if it is small. Asking for this many
/// digits would make them up; absent if there is no need, or if the result is zero to every place.
std::optional<int> digits_to_make_up(const Result& result, int wanted) {
  if (!result.value) return std::nullopt;
  const Places places = places_of(*result.value);
  if (!places.first || places.digits() >= wanted) return std::nullopt;
  return result.digits + wanted - places.digits();
}

Report solve(Question question, int wanted, const Computer& computer) {
  Report report = computer(question.request);
  const auto more = digits_to_make_up(answer_in(report.results, question), wanted);
  if (report.shortfall || !more || *more > digit_limit(question.request)) return report;
  question.request.settings.digits = more;
  Report longer = computer(question.request);
  return longer.shortfall ? report : longer;
}

/// The solver's value, or its proof. A formula, if there is one, checks it in place of a second engine.
Reference by_solver(const Question& question, const std::optional<ClosedForm>& formula, int check_digits,
                    const Computer& computer) {
  const auto& [quantity, settings] = question.request;
  const Report report = solve(question, settings.digits.value_or(default_digits), computer);
  const Result& result = answer_in(report.results, question);
  if (!result.value || (settings.prove && !result.enclosure))
    return with_fault({}, Fault::shortfall, report.shortfall.value_or("no digit could be vouched for"));

  const Source source =
      report.engine == "closed-form" && settings.prove ? Source::closed_form : Source::solver;
  Reference found = reference_from(result, source, method_of(report, quantity));
  if (formula) {
    const Result& exact = answer_in(formula->results, question);
    if (const auto reason = disagreement(result, "the proof", exact, "the closed form"))
      return with_fault({}, Fault::mismatch, *reason);
    found = confirmed(found, shared_digits(result, exact), fmt::format("closed form ({})", formula->method));
  } else if (const auto check = cross_check(question, report, check_digits, computer)) {
    if (check->disagreement) return with_fault({}, Fault::mismatch, *check->disagreement);
    found = confirmed(found, check->digits, engine_of(check->report, quantity));
  }
  return report.shortfall ? with_fault(found, Fault::shortfall, *report.shortfall) : found;
}

Reference by_formula(const Question& question, const ClosedForm& formula, int check_digits,
                     const Computer& computer) {
  const Result& exact = answer_in(formula.results, question);
  Request request = question.request;
  if (!std::holds_alternative<Special>(request.quantity))
    request.settings.digits = std::clamp(exact.digits, 1, check_digits);
  const Report report = computer(request);
  const Result& solved = answer_in(report.results, question);
  if (!solved.value) {
    return with_fault(
        reference_from(exact, Source::closed_form, formula.method + "; not cross-checked"), Fault::shortfall,
        "the solver gave no digit to check the closed form with: " + report.shortfall.value_or(""));
  }
  if (!within(*solved.value, exact.raw, solved.error)) {
    return with_fault({}, Fault::mismatch,
                      fmt::format("the closed form gives {} but the solver {}", to_string(*exact.value),
                                  to_string(*solved.value)));
  }
  return confirmed(reference_from(exact, Source::closed_form, formula.method), shared_digits(exact, solved),
                   method_of(report, request.quantity));
}

}  // namespace

ReferenceValue failure(Fault fault, std::string reason) {
  return {Json::object().set("failure", Json::string(std::move(reason))), fault};
}

ReferenceValue to_fields(const Reference& reference) {
  Json fields = Json::object();
  if (reference.value) {
    fields.set("value", to_json(*reference.value))
        .set("digits", Json::integer(reference.digits))
        .set("error", Json::string(reference.error))
        .set("source", Json::string(reference.source == Source::solver ? "solver" : "closed form"))
        .set("method", Json::string(reference.method))
        .set("program", Json::string("confinv " CONFINV_VERSION));
    set_trust(fields, reference);
  }
  if (reference.fault != Fault::none) fields.set("failure", Json::string(reference.failure));
  return {std::move(fields), reference.fault};
}

Reference reference_value(const Question& question, int check_digits, const Formulas& formulas,
                          const Computer& computer) {
  const Request& request = question.request;
  const int wanted = request.settings.digits.value_or(default_digits);
  auto formula = formulas(request.quantity, wanted);
  if (formula) {
    const auto more = digits_to_make_up(answer_in(formula->results, question), wanted);
    if (more) formula = formulas(request.quantity, *more);
  }
  if (formula && !answer_in(formula->results, question).value) formula.reset();
  // A formula's digits are settled by trial, which is no proof.
  if (!formula || request.settings.prove) return by_solver(question, formula, check_digits, computer);
  return by_formula(question, *formula, check_digits, computer);
}

}  // namespace confinv::verify

namespace confinv::studies {

Reference reference(const Case& given, const ReferenceOptions& options) {
  return detail::in_standard_state([&] {
    try {
      const int digits = given.request.settings.digits.value_or(verify::default_digits);
      if (digits < 1 || digits > limits::digits)
        throw InputError(fmt::format("the digits must lie from 1 to {}", limits::digits));
      if (options.check_digits < 1 || options.check_digits > limits::solver_digits)
        throw InputError(fmt::format("the digits to check must lie from 1 to {}", limits::solver_digits));
      return verify::reference_value(verify::question_of(given), options.check_digits, verify::closed_form,
                                     compute);
    } catch (const Error& error) {
      return verify::with_fault({}, Fault::bad_input, error.what());
    }
  });
}

}  // namespace confinv::studies
