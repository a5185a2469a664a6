#include "check/recompute.hpp"

#include "cases/case_file.hpp"
#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"
#include "formats/files/spelling.hpp"
#include "formats/files/text.hpp"
#include "formats/io/words.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace confinv::verify {
namespace {

/// With these, the error of the recomputed value is a thousandth of a unit of the last digit checked.
constexpr int guard_digits = 3;

/// A decimal as it stands, or an exact expression such as sqrt(2) to this many digits.
std::string decimal_text(const std::string& text, int digits) {
  if (auto decimal = plain_decimal(text)) return *std::move(decimal);
  const Result exact = decimal_value(Number(text), digits);
  if (!exact.value) throw ParseError(files::quote(text) + " is neither a decimal nor a real expression");
  return exact.value->real;
}

/// Puts the name of a field before the message of any InputError.
template <std::invocable Read>
auto in_field(std::string_view name, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(fmt::format(R"("{}": {})", name, error.what()));
  }
}

Claim claim_of(const studies::Case& given, const studies::VerifyOptions& options) {
  const std::optional<Decimal>& written = given.value;
  if (!written) throw InputError(R"(the case has no "value")");
  const int stated = given.digits;
  const auto read_part = [&](const std::string& text) {
    const int digits = stated > 0 ? stated : options.digits.value_or(default_digits);
    return in_field("value", [&] { return decimal_text(text, digits); });
  };
  Claim claim{{read_part(written->real)}};
  if (written->imag) claim.value.imag = read_part(*written->imag);

  const Places places = places_of(claim.value);
  claim.place = stated > 0 && !options.grading ? places.leading() + 1 - stated : places.last;
  if (claim.place < places.last) claim.value = padded(claim.value, claim.place);
  if (given.error && *given.error != "inf" && !options.grading) {
    claim.error = plain_decimal(*given.error);
    if (!claim.error) throw ParseError(R"("error" must be a decimal number)");
  }
  return claim;
}

/// Whether the value is the NaN or infinity with which a program says that it failed.
bool is_not_finite(const Json& value) {
  std::string word = files::lower_case(files::trim(value.text));
  std::erase_if(word, [](char c) { return c == '+' || c == '-'; });
  return word == "nan" || word == "inf" || word == "infinity" ||
         std::ranges::any_of(value.items, is_not_finite);
}

Report recompute(Question question, int digits) {
  Settings& settings = question.request.settings;
  const bool solves = !std::holds_alternative<Special>(question.request.quantity);
  settings.digits =
      std::min(std::max(digits, 1) + guard_digits, solves ? limits::solver_digits : limits::digits);
  if (is_pinned(settings)) settings.digits.reset();
  return compute(question.request);
}

Grade check_claim(Claim claim, const Question& question, const studies::VerifyOptions& options) {
  const Counting counting = counting_for(question.result);
  const Places places = places_of(claim.value);
  const long mark = options.digits ? places.leading(counting) + 1 - *options.digits : claim.place;
  // Many programs leave out trailing zeros, so 0.75 may be right to any number of digits.
  if (options.grading && mark < claim.place) claim = {padded(claim.value, mark), mark};
  const long place = options.grading ? claim.place : std::max(claim.place, mark);

  const Report report = recompute(question, places.digits_to(place, counting));
  const Result& result = answer_in(report.results, question);
  const auto truth = result.error == "0" ? padded(result.raw, place) : result.value;
  if (!truth) return ungraded(Fault::shortfall, report.shortfall.value_or("no digit could be recomputed"));
  if (claim.value.imag && !truth->imag) throw InputError("the value has two parts, but the quantity is real");
  const long reached = places_of(*truth).last;
  Grade verdict = grade(claim, *truth, std::max(place, reached));

  if (options.grading && (!options.digits || verdict.right >= places.digits_to(mark)))
    verdict.fault = Fault::none;
  const bool must_reach = options.digits || !is_pinned(question.request.settings);
  if (verdict.fault == Fault::none && must_reach && reached > place && verdict.right == verdict.checked) {
    verdict.fault = Fault::shortfall;
    verdict.detail = report.shortfall.value_or("the solver cannot reach the remaining digits");
  }
  return verdict;
}

Grade grade_of_failure(const studies::VerifyOptions& options) {
  return ungraded(options.grading && !options.digits ? Fault::none : Fault::mismatch,
                  "the value is not finite");
}

void check_digit_count(int digits, int least) {
  if (digits < least || digits > limits::digits)
    throw InputError(
        fmt::format("the digits must lie from {} to {}, and are {}", least, limits::digits, digits));
}

Grade check_given(const studies::Case& given, const studies::VerifyOptions& options) {
  try {
    check_digit_count(given.digits, 0);
    if (options.digits) check_digit_count(*options.digits, 1);
    const Question question = verify::question_of(given);
    if (given.value && is_not_finite(to_json(*given.value))) return grade_of_failure(options);
    return check_claim(claim_of(given, options), question, options);
  } catch (const Error& error) {
    return ungraded(Fault::bad_input, error.what());
  }
}

}  // namespace

void read_answer(const Json& entry, studies::Case& given) {
  given.value = value_of(entry);
  if (!given.value) return;
  if (entry.has("digits")) {
    given.digits = in_field("digits", [&] {
      return static_cast<int>(io::parse_integer(entry["digits"].text, 0, limits::digits));
    });
  }
  if (entry.has("error")) given.error = entry["error"].text;
}

Grade check_case(const Json& entry, const QuestionReader& read, const studies::VerifyOptions& options) {
  try {
    Question question = read(entry);
    if (is_not_finite(entry["value"])) return grade_of_failure(options);
    studies::Case given{std::move(question.request), std::move(question.result)};
    read_answer(entry, given);
    return studies::verify(given, options);
  } catch (const Error& error) {
    return ungraded(Fault::bad_input, error.what());
  }
}

}  // namespace confinv::verify

namespace confinv::studies {

Grade verify(const Case& given, const VerifyOptions& options) {
  Grade grade = detail::in_standard_state([&] { return verify::check_given(given, options); });
  grade.name = given.id;
  return grade;
}

}  // namespace confinv::studies
