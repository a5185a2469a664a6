// The way in for every request: checks the settings, and sends each quantity to its search.

#include "accuracy/ball_search.hpp"
#include "accuracy/budget.hpp"
#include "accuracy/digits.hpp"
#include "accuracy/engines.hpp"
#include "accuracy/route.hpp"
#include "accuracy/search.hpp"
#include "accuracy/special_attempt.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <chrono>

namespace confinv {
namespace detail {
namespace {

/// A limit on digits, and the words that say whose it is.
struct DigitLimit {
  int most;
  std::string_view whose;
};

DigitLimit digit_limit(const Request& request, Engine engine) {
  if (std::holds_alternative<Special>(request.quantity)) return {limits::digits, ""};
  if (engine == Engine::bie) return {limits::solver_digits, " for the solver"};
  return {limits::proved_digits, request.settings.prove ? " for a proof" : " for the engine sc"};
}

void check(const Settings& settings, const std::optional<Arithmetic>& pinned, DigitLimit limit) {
  const int most = limit.most;
  if (settings.digits && *settings.digits < 1) throw InputError("the digits wanted must be 1 or more");
  const double digits = std::max<double>(settings.digits.value_or(0), pinned ? pinned->digits.count : 0);
  if (digits > most * 1.0001 + 0.9 || settings.digits > most) {
    throw LimitError(
        fmt::format("{:.0f} digits are past the limit of {}{}", std::floor(digits), most, limit.whose));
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
  if (settings.prove) {
    check_argument(special);
    return prove_special(special, settings);
  }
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
  settle_route(job, settings, pinned.has_value());
  Findings findings = search(job, settings, pinned, as_text, arithmetic_with);
  if (findings.report.nodes > 0)
    findings.report.route = to_string(job.strip_length ? Route::strip : Route::disk);
  findings.report.engine = to_string(Engine::bie);
  return findings;
}

int fewest_digits(const Report& report) {
  return report.results.empty() ? 0 : std::ranges::min(report.results, {}, &Result::digits).digits;
}

/// Where either engine may serve, the integral equation stands in for the other if that falls short.
Report job_report(const Request& request, Job job, Engine engine, const std::optional<Arithmetic>& pinned) {
  const Settings& settings = request.settings;
  const int digits = wanted_digits(settings, false).value_or(0);
  const bool past_bie = digits > limits::solver_digits;
  if (engine == Engine::bie || (engine == Engine::automatic && !past_bie && !is_sc_cheaper(job, digits)))
    return search_checked(job, settings, pinned, true).report;
  Report report = search_in_balls(request.quantity, job, settings);
  if (!report.shortfall || engine == Engine::sc || past_bie) return report;
  Report other = search_checked(job, settings, pinned, true).report;
  return other.shortfall && fewest_digits(other) < fewest_digits(report) ? report : other;
}

/// Distances in balls, each rounded to double.
std::vector<Estimate> estimates_in_balls(Hyperbolic hyperbolic, std::span<const std::complex<double>> to,
                                         const Settings& settings) {
  for (const std::complex<double>& point : to) hyperbolic.to.emplace_back(point);
  Report report = drive({std::move(hyperbolic), settings}, std::nullopt);
  if (report.shortfall) throw AccuracyError(std::move(report));
  std::vector<Estimate> estimates;
  for (const Result& result : report.results) {
    const double value = result.raw.to_double();
    estimates.push_back(
        {value, Decimal{result.error}.to_double() * (1 + 4 * epsilon<double>()) + value * epsilon<double>()});
  }
  return estimates;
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
  const Request request{Hyperbolic{domain, from}, settings};
  const Engine engine = engine_required(request, pinned.has_value());
  check(settings, pinned, digit_limit(request, Engine::bie));
  if (settings.digits > std::numeric_limits<double>::digits10)
    throw InputError("a double cannot hold more than 15 digits");
  if (to.empty()) return {};
  if (engine == Engine::sc) return estimates_in_balls({domain, from}, to, settings);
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
  const Engine engine = engine_required(request, pinned.has_value());
  check(settings, pinned, digit_limit(request, engine));
  const ThreadScope threads(settings.threads);
  Report report = std::visit(
      [&]<class Kind>(const Kind& quantity) {
        if constexpr (std::same_as<Kind, Special>) {
          Report special = special_report(quantity, settings, pinned);
          special.engine = "closed-form";
          return special;
        } else {
          Report found = job_report(request, prepare(quantity, settings), engine, pinned);
          found.notes.insert(found.notes.begin(), quantity.domain.notes().begin(),
                             quantity.domain.notes().end());
          return found;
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
