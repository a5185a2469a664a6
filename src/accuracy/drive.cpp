// The way in for every request: checks the settings, and sends each quantity to its search.

#include "accuracy/digits.hpp"
#include "accuracy/route.hpp"
#include "accuracy/search.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>
#include "accuracy/budget.hpp"

#include <fmt/format.h>

#include <chrono>

namespace confinv {
namespace detail {
namespace {

void check(const Settings& settings, const std::optional<Arithmetic>& pinned, bool solves) {
  const int most = solves ? limits::solver_digits : limits::digits;
  if (settings.digits && *settings.digits < 1) throw InputError("the digits wanted must be 1 or more");
  const double digits = std::max<double>(settings.digits.value_or(0), pinned ? pinned->digits.count : 0);
  if (digits > most * 1.0001 + 0.9 || settings.digits > most) {
    throw LimitError(fmt::format("{:.0f} digits are past the limit of {}{}", std::floor(digits), most,
                                 solves ? " for the solver" : ""));
  }
  if (settings.threads < 0) throw InputError("the number of threads must not be negative");
  if (settings.threads > limits::threads)
    throw LimitError(fmt::format("{} threads are past the limit of {}", settings.threads, limits::threads));
  if (settings.grading < limits::least_grading || settings.grading > limits::grading)
    throw InputError(fmt::format("the grading must be from {} to {}, not {}", limits::least_grading,
                                 limits::grading, settings.grading));
}

std::optional<Arithmetic> pinned_by(const Settings& settings) {
  if (settings.precision) return arithmetic_of(*settings.precision);
  return settings.nodes ? std::optional(arithmetic_of("double")) : std::nullopt;
}

Report special_report(const Special& special, const Settings& settings,
                      const std::optional<Arithmetic>& pinned) {
  const std::optional<int> wanted = wanted_digits(settings, pinned.has_value());
  const Output output{to_string(special.function)};
  Report report;
  for (const double guard : {3, 12, 40}) {
    const Arithmetic arithmetic = pinned ? *pinned : arithmetic_with(Digits{*wanted + guard});
    const Outcome outcome = arithmetic.special(special);
    report = {{rounded_result(outcome.values[0], outcome.readings[0], output, wanted, arithmetic.digits)},
              arithmetic.name,
              outcome.solver};
    if (report.results[0].digits >= wanted.value_or(1)) break;
    report.shortfall =
        fmt::format("{} in precision {}{}; try MPFR with more digits, or leave the precision open",
                    digits_held(report, wanted), arithmetic.name,
                    outcome.readings[0].error == Magnitude::infinite() ? ", whose range is too small" : "");
    if (pinned) break;
  }
  return report;
}

Findings search_checked(Job& job, const Settings& settings, const std::optional<Arithmetic>& pinned,
                        bool as_text) {
  if (settings.nodes) check_pinned_mesh(job, settings, pinned->digits);
  job.strip_length = strip_length_if_taken(job, settings, pinned.has_value());
  if (job.strip_length) job.crowding = 0;
  Findings findings = search(job, settings, pinned, as_text, arithmetic_with);
  if (findings.report.nodes > 0)
    findings.report.route = to_string(job.strip_length ? Route::strip : Route::disk);
  return findings;
}

std::vector<Estimate> estimates_of(Job job, const Settings& settings,
                                   const std::optional<Arithmetic>& pinned) {
  Findings findings = search_checked(job, settings, pinned, false);
  if (findings.report.shortfall) throw AccuracyError(std::move(findings.report));
  std::vector<Estimate> estimates(job.size());
  parallel_each(job.size(), grain<double>, [&](std::size_t k) {
    const Reading& reading = findings.readings[k];
    estimates[job.order[k]] = {
        reading.near, std::exp(reading.error.log10 * std::numbers::ln10) + reading.near * epsilon<double>()};
  });
  return estimates;
}

/// MPFR's precision for the steps that set none, so that the caller's has no effect.
constexpr int ambient_digits = 20;

std::vector<Estimate> distances(const Domain& domain, const Number& from,
                                std::span<const std::complex<double>> to, const Settings& settings) {
  const std::optional<Arithmetic> pinned = pinned_by(settings);
  check(settings, pinned, true);
  if (settings.digits > std::numeric_limits<double>::digits10)
    throw InputError("a double cannot hold more than 15 digits");
  if (to.empty()) return {};
  const ThreadScope threads(settings.threads);
  const PrecisionScope scope(ambient_digits);
  return estimates_of(prepare_distances(domain, from, to, settings), settings, pinned);
}

}  // namespace

void tell(const Settings& settings, std::string_view step) {
  if (!settings.progress) return;
  // This undoes any change that the callback makes to the precision.
  const PrecisionScope scope(PrecisionScope::current());
  call_in_host_state([&] { settings.progress(step); });
}

Report drive(const Request& request, std::optional<Arithmetic> pinned) {
  const auto start = std::chrono::steady_clock::now();
  const Settings& settings = request.settings;
  // An arithmetic that is given may be MPFR at the caller's precision.
  const PrecisionScope scope(pinned ? PrecisionScope::current() : ambient_digits);
  if (!pinned) pinned = pinned_by(settings);
  check(settings, pinned, !std::holds_alternative<Special>(request.quantity));
  const ThreadScope threads(settings.threads);
  Report report = std::visit(
      [&]<class Kind>(const Kind& quantity) {
        if constexpr (std::same_as<Kind, Special>) {
          return special_report(quantity, settings, pinned);
        } else {
          Job job = prepare(quantity, settings);
          Findings findings = search_checked(job, settings, pinned, true);
          std::vector<std::string>& notes = findings.report.notes;
          notes.insert(notes.begin(), quantity.domain.notes().begin(), quantity.domain.notes().end());
          return std::move(findings.report);
        }
      },
      request.quantity);
  report.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return report;
}

}  // namespace detail

Report compute(const Request& request) {
  return detail::in_standard_state([&] { return detail::drive(request, std::nullopt); });
}

std::vector<Estimate> hyperbolic_distances(const Domain& domain, const Number& from,
                                           std::span<const std::complex<double>> to,
                                           const Settings& settings) {
  return detail::in_standard_state([&] { return detail::distances(domain, from, to, settings); });
}

}  // namespace confinv
