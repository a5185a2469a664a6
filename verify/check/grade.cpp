#include "check/grade.hpp"

#include "digits/agreement.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace confinv::verify {
namespace {

std::string first_wrong_digit(const Decimal& value, const Decimal& truth, long place, int number) {
  return fmt::format("first wrong digit is {}: {} should be {}", number, mark_place(value, place),
                     mark_place(truth, place));
}

}  // namespace

Grade ungraded(Fault fault, std::string reason) { return {.fault = fault, .detail = std::move(reason)}; }

Grade grade(const Claim& claim, const Decimal& truth, long place) {
  const Places places = places_of(claim.value);
  const long agreed = agreeing_place(claim.value, truth);
  Grade verdict{.claimed = places.digits_to(claim.place), .checked = places.digits_to(place), .truth = truth};
  verdict.right = verdict.checked;

  // Where the digits checked are all that is claimed, or all that the truth has, the last may be a unit out.
  const bool to_the_end = place == claim.place || place == places_of(truth).last;
  if (agreed > place && !(to_the_end && within(claim.value, truth, fmt::format("1e{}", place)))) {
    verdict.fault = Fault::mismatch;
    verdict.right = places.digits_to(agreed);
    const long wrong = verdict.right == 0 ? places.leading() : agreed - 1;
    verdict.detail = first_wrong_digit(claim.value, truth, wrong, verdict.right + 1);
  } else if (place == claim.place && claim.error && !within(claim.value, truth, *claim.error)) {
    verdict.fault = Fault::mismatch;
    verdict.right = std::max(verdict.checked - 1, 0);
    verdict.detail =
        fmt::format("{}, which is more than the stated error of {} away",
                    first_wrong_digit(claim.value, truth, place, verdict.right + 1), *claim.error);
  }
  return verdict;
}

Grade with_engines(Grade verdict, const Question& question, const Report& report, int check_digits,
                   const Computer& computer) {
  const std::optional<CrossCheck> check = cross_check(question, report, check_digits, computer);
  if (check && check->disagreement) {
    verdict = ungraded(Fault::mismatch, *check->disagreement);
  } else {
    verdict.proved = answer_in(report.results, question).enclosure.has_value();
  }
  verdict.engine = report.engine;
  if (check && check->digits > 0) {
    verdict.second_engine = check->report.engine;
    verdict.agreed_digits = check->digits;
  }
  return verdict;
}

}  // namespace confinv::verify
