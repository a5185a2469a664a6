#include "compare/compare.hpp"

#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"
#include "formats/io/labels.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/studies.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace confinv::verify {
namespace {

using studies::Agreement;
using studies::Comparison;
using studies::Run;

Run run_with(const Computer& computer, const Quantity& quantity, const Settings& settings) {
  try {
    return {settings, computer({quantity, settings})};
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
  const Counting counting = counting_for(result.name);
  const int digits = agreeing_digits(result.raw, *reference.value, counting);
  return {digits, digits >= places_of(*reference.value).digits(counting)};
}

/// The first result on which runs of two engines disagree.
std::optional<std::string> first_disagreement(const Comparison& comparison, const std::vector<Run*>& runs) {
  for (auto run = runs.begin(); run != runs.end(); ++run) {
    for (auto later = run + 1; later != runs.end(); ++later) {
      const Report& a = *(*run)->report;
      const Report& b = *(*later)->report;
      if (a.engine == b.engine) continue;
      for (std::size_t k = 0; k < a.results.size(); ++k) {
        if (const auto found = disagreement(a.results[k], a.engine, b.results.at(k), b.engine))
          return fmt::format("{}: {}", result_name(comparison, k), *found);
      }
    }
  }
  return std::nullopt;
}

void find_fault(Comparison& comparison, const std::vector<Run*>& runs) {
  if (const auto found = first_disagreement(comparison, runs)) {
    comparison.fault = Fault::mismatch;
    comparison.failure = *found;
  } else if (std::ranges::all_of(runs, [](const Run* run) { return run->report->shortfall.has_value(); })) {
    // That some runs fall short is what a comparison is there to show.
    comparison.fault = Fault::shortfall;
    comparison.failure = "no run reached the digits wanted";
  }
}

}  // namespace

std::string result_name(const Comparison& comparison, std::size_t index) {
  const io::Label label = io::label_of(comparison.quantity, index);
  return comparison.reference[index].name + (label.point ? " at " + *label.point : "") +
         (label.side            ? ", side "
          : label.sides.empty() ? ""
                                : ", sides ") +
         label.side_text();
}

Comparison compare_by(const Computer& computer, const Quantity& quantity,
                      const std::vector<Settings>& variants, const std::function<void()>& finished) {
  if (variants.empty()) throw InputError("a comparison needs at least one variant of the settings");
  Comparison comparison{quantity};
  for (const Settings& settings : variants) {
    comparison.runs.push_back(run_with(computer, quantity, settings));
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
  const auto formula = skips ? std::nullopt : closed_form(quantity, digits_past_every_run(done));
  if (formula) comparison.closed_form = formula->method;
  for (std::size_t k = 0; k < done.front()->report->results.size(); ++k) {
    const auto result_of = [&](const Run* run) -> const Result& { return run->report->results.at(k); };
    const Run* best = std::ranges::max(done, {}, [&](const Run* run) { return result_of(run).digits; });
    const Result& reference = formula ? formula->results.at(k) : result_of(best);
    for (Run* run : done) run->agreements.push_back(agreement_of(result_of(run), reference));
    comparison.reference.push_back(reference);
  }
  find_fault(comparison, done);
  return comparison;
}

}  // namespace confinv::verify

namespace confinv::studies {

Comparison compare(const Quantity& quantity, const std::vector<Settings>& variants,
                   const std::function<void()>& finished) {
  return detail::in_standard_state([&] { return verify::compare_by(compute, quantity, variants, finished); });
}

}  // namespace confinv::studies
