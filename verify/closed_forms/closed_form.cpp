#include "closed_forms/closed_form.hpp"

#include "accuracy/digits.hpp"
#include "closed_forms/formulas.hpp"
#include "digits/agreement.hpp"

#include <algorithm>
#include <functional>

namespace confinv::verify {
namespace {

/// The guard digits double from trial to trial, between these. The last covers a 3000 × 1 rectangle.
constexpr int first_guard = 20;
constexpr int last_guard = 5120;
/// Past the digits asked for: those of `raw`, and those on which two trials must agree.
constexpr int raw_digits = 6;
constexpr int agreed_digits = 8;

/// The result, if two trials agree on it.
std::optional<Result> settled(const TrialValue& coarse, const TrialValue& fine, int digits) {
  const detail::Output output{fine.name, counting_for(fine.name) == Counting::places_below_one, fine.complex};
  if (!isfinite(fine.value) || !isfinite(coarse.value)) return std::nullopt;
  if (fine.known_zero)
    return detail::rounded_result({}, {.error = detail::Magnitude::zero()}, output, digits,
                                  detail::Digits{1.0 * digits});
  if (is_zero(fine.value) && !output.counts_places) return std::nullopt;

  detail::Reading reading{.size = {detail::magnitude(extent(fine.value))}};
  reading.error = detail::allowed_error(reading, output, digits + agreed_digits);
  if (detail::magnitude(abs(fine.value - coarse.value)) > reading.error.log10) return std::nullopt;
  const auto rounded = [&](int count) {
    return detail::rounded_result(fine.value, reading, output, count, detail::Digits{1.0 * count});
  };
  Result result = rounded(digits);
  result.raw = rounded(digits + raw_digits).value.value();
  return result;
}

/// Raises the precision until each result has settled. Throws NoFormula.
ClosedForm settle(const std::function<Evaluation(Trial&)>& evaluate, int digits) {
  ClosedForm form;
  std::vector<TrialValue> previous;
  for (int guard = first_guard; guard <= last_guard; guard *= 2) {
    Trial trial(digits + guard);
    Evaluation evaluation = evaluate(trial);
    form.method = evaluation.method;
    if (form.results.empty()) {
      for (const TrialValue& value : evaluation.values) {
        form.results.push_back({.name = value.name, .error = "inf", .raw = {"nan"}});
      }
    }
    for (std::size_t k = 0; k < previous.size(); ++k) {
      if (form.results[k].value) continue;
      if (auto result = settled(previous[k], evaluation.values[k], digits))
        form.results[k] = *std::move(result);
    }
    if (std::ranges::all_of(form.results, [](const Result& result) { return result.value.has_value(); }))
      break;
    previous = std::move(evaluation.values);
  }
  return form;
}

}  // namespace

std::optional<ClosedForm> closed_form(const Quantity& quantity, int digits) {
  try {
    ClosedForm form = settle([&](Trial& trial) { return evaluate_formula(quantity, trial); }, digits);
    if (std::ranges::any_of(form.results, [](const Result& result) { return result.value.has_value(); }))
      return form;
    return std::nullopt;
  } catch (const NoFormula&) {
    return std::nullopt;
  }
}

Result decimal_value(const Number& number, int digits) {
  try {
    return settle(
               [&](Trial& trial) {
                 return Evaluation{"", {{"", {trial.real(number), 0}}}};
               },
               digits)
        .results.at(0);
  } catch (const NoFormula&) {
    return {.error = "inf", .raw = {"nan"}};
  }
}

}  // namespace confinv::verify
