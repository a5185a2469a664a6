#include "check/recompute.hpp"

#include "cases/case_file.hpp"
#include "cases/trust.hpp"
#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"
#include "formats/files/spelling.hpp"
#include "formats/files/text.hpp"
#include "formats/io/words.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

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

Report recompute(Request request, int digits, const Computer& computer) {
  request.settings.digits = std::min(std::max(digits, 1) + guard_digits, digit_limit(request));
  if (is_pinned(request.settings)) request.settings.digits.reset();
  return computer(request);
}

/// A value that is marked as proved is proved again, unless the settings ask for something else.
Question question_for(const studies::Case& given, const studies::VerifyOptions& options) {
  Question question = question_of(given);
  if (given.trust != Trust::proved || options.grading || fixes_engine(question.request)) return question;
  Question proving = question;
  proving.request.settings.prove = true;
  return is_offered(proving.request) ? proving : question;
}

/// Why the stored enclosure cannot be right, if the recomputed result shows that.
std::optional<std::string> fault_of_enclosure(const Enclosure& stored, const Claim& claim,
                                              const Result& result) {
  const std::string text = fmt::format("[{}, {}]", to_string(stored.low), to_string(stored.high));
  if (!overlap(stored, stored))
    return fmt::format("the enclosure {} has its bounds in the wrong order", text);
  if (result.value && !overlap(stored, bounds_of(result)))
    return fmt::format("the enclosure {} does not hold {} (error {})", text, to_string(result.raw),
                       result.error);
  if (!overlap(stored, around(claim.value, fmt::format("1e{}", claim.place))))
    return fmt::format("the value {} lies outside its enclosure {}", to_string(claim.value), text);
  return std::nullopt;
}

Grade check_claim(const studies::Case& given, const Question& question, const studies::VerifyOptions& options,
                  const Computer& computer) {
  Claim claim = claim_of(given, options);
  const Counting counting = counting_for(question.result);
  const Places places = places_of(claim.value);
  const long mark = options.digits ? places.leading(counting) + 1 - *options.digits : claim.place;
  // Many programs leave out trailing zeros, so 0.75 may be right to any number of digits.
  if (options.grading && mark < claim.place) claim = {padded(claim.value, mark), mark};
  const long place = options.grading ? claim.place : std::max(claim.place, mark);

  // An enclosure may be far narrower than the last digit of its value.
  const bool encloses = given.enclosure && !options.grading;
  const long finest =
      encloses && !options.digits
          ? std::min({place, places_of(given.enclosure->low).last, places_of(given.enclosure->high).last})
          : place;
  const Report report = recompute(question.request, places.digits_to(finest, counting), computer);
  const Result& result = answer_in(report.results, question);
  if (question.request.settings.prove && !result.enclosure)
    return ungraded(Fault::shortfall, report.shortfall.value_or("no digit could be proved"));
  const auto truth = result.error == "0" ? padded(result.raw, place) : result.value;
  if (!truth) return ungraded(Fault::shortfall, report.shortfall.value_or("no digit could be recomputed"));
  if (claim.value.imag && !truth->imag) throw InputError("the value has two parts, but the quantity is real");
  const long reached = places_of(*truth).last;
  Grade verdict = grade(claim, *truth, std::max(place, reached));

  if (options.grading && (!options.digits || verdict.right >= places.digits_to(mark)))
    verdict.fault = Fault::none;
  if (verdict.fault == Fault::none && encloses) {
    if (const auto reason = fault_of_enclosure(*given.enclosure, claim, result)) {
      verdict.fault = Fault::mismatch;
      verdict.detail = *reason;
    }
  }
  const bool must_reach = options.digits || !is_pinned(question.request.settings);
  if (verdict.fault == Fault::none && must_reach && reached > place && verdict.right == verdict.checked) {
    verdict.fault = Fault::shortfall;
    verdict.detail = report.shortfall.value_or("the solver cannot reach the remaining digits");
  }
  return with_engines(verdict, question, report, options.check_digits, computer);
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

}  // namespace

Grade check_given(const studies::Case& given, const studies::VerifyOptions& options,
                  const Computer& computer) {
  try {
    check_digit_count(given.digits, 0);
    if (options.digits) check_digit_count(*options.digits, 1);
    check_digit_count(options.check_digits, 1);
    const Question question = question_for(given, options);
    if (given.value && is_not_finite(to_json(*given.value))) return grade_of_failure(options);
    return check_claim(given, question, options, computer);
  } catch (const Error& error) {
    return ungraded(Fault::bad_input, error.what());
  }
}

void read_answer(const Json& entry, studies::Case& given) {
  given.value = value_of(entry);
  if (!given.value) return;
  if (entry.has("digits")) {
    given.digits = in_field("digits", [&] {
      return static_cast<int>(io::parse_integer(entry["digits"].text, 0, limits::digits));
    });
  }
  if (entry.has("error")) given.error = entry["error"].text;
  given.trust = trust_of(entry);
  given.enclosure = enclosure_of(entry);
  if (given.trust == Trust::proved && entry.has("enclosure") && !given.enclosure)
    throw ParseError(R"("enclosure" must be a pair of decimal numbers, or two pairs for a complex value)");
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
  Grade grade = detail::in_standard_state([&] { return verify::check_given(given, options, compute); });
  grade.name = given.id;
  return grade;
}

}  // namespace confinv::studies
