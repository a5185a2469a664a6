#include "reference/value.hpp"

#include "cases/case_file.hpp"
#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"

#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace confinv::verify {
namespace {

Json fields_of(const Result& result, std::string source, std::string method) {
  const Places places = places_of(*result.value);
  Json fields = Json::object();
  fields.set("value", to_json(*result.value))
      .set("digits", Json::integer(places.first ? places.digits() : 0))
      .set("error", Json::string(result.error))
      .set("source", Json::string(std::move(source)))
      .set("method", Json::string(std::move(method)))
      .set("program", Json::string("confinv " CONFINV_VERSION));
  return fields;
}

std::string method_of(const Report& report) {
  std::string method = report.nodes == 0
                           ? fmt::format("special functions (precision {})", report.precision)
                           : fmt::format("integral equation (precision {}, solver {}, {} nodes)",
                                         report.precision, report.solver, report.nodes);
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

ReferenceValue by_solver(const Question& question, int wanted) {
  const Report report = solve(question, wanted);
  const Result& result = answer_in(report.results, question);
  ReferenceValue value = report.shortfall ? failure(Fault::shortfall, *report.shortfall) : ReferenceValue{};
  if (!result.value) return value;
  value.fields = fields_of(result, "solver", method_of(report));
  if (report.shortfall) value.fields.set("failure", Json::string(*report.shortfall));
  return value;
}

ReferenceValue cross_checked(const ClosedForm& formula, const Question& question, int check_digits) {
  const Result& exact = answer_in(formula.results, question);
  Request request = question.request;
  if (!std::holds_alternative<Special>(request.quantity)) request.settings.digits = check_digits;
  const Report report = compute(request);
  const Result& solved = answer_in(report.results, question);
  if (!solved.value) {
    Json fields = fields_of(exact, "closed form", formula.method + "; not cross-checked");
    fields.set("failure", Json::string("the solver gave no digit to check the closed form with: " +
                                       report.shortfall.value_or("")));
    return {std::move(fields), Fault::shortfall};
  }
  if (!within(*solved.value, exact.raw, solved.error)) {
    return failure(Fault::mismatch, fmt::format("the closed form gives {} but the solver {}",
                                                to_string(*exact.value), to_string(*solved.value)));
  }
  return {fields_of(exact, "closed form",
                    fmt::format("{}; cross-checked to {} digits by the {}", formula.method,
                                std::min(exact.digits, solved.digits), method_of(report)))};
}

}  // namespace

ReferenceValue failure(Fault fault, std::string reason) {
  return {Json::object().set("failure", Json::string(std::move(reason))), fault};
}

ReferenceValue reference_value(const Question& question, int check_digits) {
  const Request& request = question.request;
  const int wanted = request.settings.digits.value_or(default_digits);
  auto formula = closed_form(request.quantity, wanted);
  if (formula) {
    const auto more = digits_to_make_up(answer_in(formula->results, question), wanted);
    if (more) formula = closed_form(request.quantity, *more);
  }
  if (!formula || !answer_in(formula->results, question).value) return by_solver(question, wanted);
  return cross_checked(*formula, question, std::min(wanted, check_digits));
}

}  // namespace confinv::verify
