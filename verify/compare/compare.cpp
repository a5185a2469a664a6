#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/studies.hpp>

#include <algorithm>

namespace confinv::studies {
namespace {

Run run_with(const Quantity& quantity, const Settings& settings) {
  try {
    return {settings, compute({quantity, settings})};
  } catch (const InputError& error) {
    return {settings, std::nullopt, error.what()};
  }
}

/// Enough for a closed form to outlast every unrounded number.
int digits_past_every_run(const std::vector<Run*>& runs) {
  constexpr int margin = 10;
  int digits = 0;
  for (const Run* run : runs) digits = std::max(digits, Precision(run->report->precision).digits());
  return digits + margin;
}

Agreement agreement_of(const Result& result, const Result& reference) {
  if (!reference.value || &result == &reference) return {};
  const verify::Counting counting = verify::counting_for(result.name);
  const int digits = verify::agreeing_digits(result.raw, *reference.value, counting);
  return {digits, digits >= verify::places_of(*reference.value).digits(counting)};
}

Comparison run_variants(const Quantity& quantity, const std::vector<Settings>& variants,
                        const std::function<void()>& finished) {
  if (variants.empty()) throw InputError("a comparison needs at least one variant of the settings");
  Comparison comparison{quantity};
  for (const Settings& settings : variants) {
    comparison.runs.push_back(run_with(quantity, settings));
    if (finished) detail::call_in_host_state(finished);
  }
  std::vector<Run*> done;
  for (Run& run : comparison.runs) {
    if (run.report) done.push_back(&run);
  }
  if (done.empty()) throw InputError(comparison.runs.at(0).refusal);

  // A formula may give a number outside the domain too, which would mean nothing.
  const bool skips = std::ranges::any_of(done.front()->report->results,
                                         [](const Result& result) { return result.note.has_value(); });
  const auto formula = skips ? std::nullopt : verify::closed_form(quantity, digits_past_every_run(done));
  if (formula) comparison.closed_form = formula->method;
  for (std::size_t k = 0; k < done.front()->report->results.size(); ++k) {
    const auto result_of = [&](const Run* run) -> const Result& { return run->report->results.at(k); };
    const Run* best = std::ranges::max(done, {}, [&](const Run* run) { return result_of(run).digits; });
    const Result& reference = formula ? formula->results.at(k) : result_of(best);
    for (Run* run : done) run->agreements.push_back(agreement_of(result_of(run), reference));
    comparison.reference.push_back(reference);
  }
  return comparison;
}

}  // namespace

Comparison compare(const Quantity& quantity, const std::vector<Settings>& variants,
                   const std::function<void()>& finished) {
  return detail::in_standard_state([&] { return run_variants(quantity, variants, finished); });
}

}  // namespace confinv::studies
