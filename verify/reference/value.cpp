#include "reference/value.hpp"

#include "cases/case_file.hpp"
#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace confinv::verify {
namespace {

using studies::Reference;
using studies::Source;

Reference reference_from(const Result& result, Source source, std::string method) {
  const Places places = places_of(*result.value);
  return {result.value, places.first ? places.digits() : 0, result.error, source, std::move(method)};
}

Reference with_fault(Reference reference, Fault fault, std::string reason) {
  reference.fault = fault;
  reference.failure = std::move(reason);
  return reference;
}

std::string method_of(const Report& report) {
  std::string method =
      report.nodes == 0
          ? fmt::format("special functions (precision {})", report.precision)
          : fmt::format("integral equation (precision {}, solver {}, {}{} nodes)", report.precision,
                        report.solver, report.route == "strip" ? "route strip, " : "", report.nodes);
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

Report solve(Question question, int wanted) {
  Report report = compute(question.request);
  const auto more = digits_to_make_up(answer_in(report.results, question), wanted);
  if (report.shortfall || !more || *more > limits::solver_digits) return report;
  question.request.settings.digits = more;
  Report longer = compute(question.request);
  return longer.shortfall ? report : longer;
}

Reference by_solver(const Question& question, int wanted) {
  const Report report = solve(question, wanted);
  const Result& result = answer_in(report.results, question);
  const Reference found =
      result.value ? reference_from(result, Source::solver, method_of(report)) : Reference{};
  return report.shortfall ? with_fault(found, Fault::shortfall, *report.shortfall) : found;
}

Reference cross_checked(const ClosedForm& formula, const Question& question, int check_digits) {
  const Result& exact = answer_in(formula.results, question);
  Request request = question.request;
  if (!std::holds_alternative<Special>(request.quantity)) request.settings.digits = check_digits;
  const Report report = compute(request);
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
  return reference_from(exact, Source::closed_form,
                        fmt::format("{}; cross-checked to {} digits by the {}", formula.method,
                                    std::min(exact.digits, solved.digits), method_of(report)));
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
  }
  if (reference.fault != Fault::none) fields.set("failure", Json::string(reference.failure));
  return {std::move(fields), reference.fault};
}

Reference reference_value(const Question& question, int check_digits, const Formulas& formulas) {
  const Request& request = question.request;
  const int wanted = request.settings.digits.value_or(default_digits);
  auto formula = formulas(request.quantity, wanted);
  if (formula) {
    const auto more = digits_to_make_up(answer_in(formula->results, question), wanted);
    if (more) formula = formulas(request.quantity, *more);
  }
  if (!formula || !answer_in(formula->results, question).value) return by_solver(question, wanted);
  return cross_checked(*formula, question, std::min(wanted, check_digits));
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
      return verify::reference_value(verify::question_of(given), options.check_digits, verify::closed_form);
    } catch (const Error& error) {
      return verify::with_fault({}, Fault::bad_input, error.what());
    }
  });
}

}  // namespace confinv::studies
