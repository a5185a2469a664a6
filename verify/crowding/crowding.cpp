#include "crowding/crowding.hpp"

#include "crowding/angle.hpp"
#include "digits/agreement.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

namespace confinv::verify {
namespace {

using Measure = std::function<CrowdingSample(double ratio)>;

/// Below this r the decay has not yet settled to its exponential.
constexpr double settled_ratio = 3;

struct Point {
  double x;
  double y;
};

std::optional<LineFit> least_squares(const std::vector<Point>& points) {
  if (points.size() < 2) return std::nullopt;
  Point mean{0, 0};
  for (const auto& [x, y] : points) mean = {mean.x + x, mean.y + y};
  mean = {mean.x / static_cast<double>(points.size()), mean.y / static_cast<double>(points.size())};
  double spread = 0;
  double together = 0;
  for (const auto& [x, y] : points) {
    spread += (x - mean.x) * (x - mean.x);
    together += (x - mean.x) * (y - mean.y);
  }
  return LineFit{mean.y - mean.x * together / spread, -together / spread};
}

/// The last multiple of 1/`parts` at which `holds`, between one where it does and one where it does not.
double bisect(double low, double high, int parts, const std::function<bool(double)>& holds) {
  double good = std::floor(low * parts + 1e-6);
  for (double bad = std::ceil(high * parts - 1e-6); bad - good > 1;) {
    const double middle = std::floor((good + bad) / 2);
    (holds(middle / parts) ? good : bad) = middle;
  }
  return good / parts;
}

/// Sixteen digits for double, where `Precision::digits` has the fifteen that always survive.
double capacity(const Precision& precision) { return precision.digits() + 1; }

double digits_kept(double log10_error, const Precision& precision) {
  return std::isnan(log10_error) ? 0 : std::clamp(0 - log10_error, 0.0, capacity(precision));
}

CrowdingSample solve_rectangle(double ratio, ModulusMethod method, const Settings& settings) {
  const std::string r = fmt::format("{}", ratio);
  const Corners corners{0, 1, "1+" + r + "*i", r + "*i"};
  const Domain rectangle = Domain::polygon({corners.begin(), corners.end()});
  const Result result = compute({Modulus{rectangle, corners, method}, settings}).results.at(0);
  return {ratio, digits_kept(log10_relative_error(result.raw.real, r), *settings.precision), result.digits};
}

/// Goes on until two samples running have no digit, since one may be right or wrong by chance.
CrowdingRoute sweep(const Measure& measure, double step, int digits, const Precision& precision) {
  CrowdingRoute route{{measure(1)}};
  const double farthest = 4 * capacity(precision) + step;  // an end even for a route that loses nothing
  for (int lost = 0, k = static_cast<int>(1 / step) + 1; lost < 2 && k * step <= farthest; ++k) {
    route.samples.push_back(measure(std::round(k * step * 100) / 100));
    lost = route.samples.back().kept < 1 ? lost + 1 : 0;
  }

  const auto recovers = [&](const CrowdingSample& sample) { return sample.kept >= digits; };
  const auto first_loss = std::ranges::find_if_not(route.samples, recovers);
  if (first_loss == route.samples.end()) {
    route.threshold = route.samples.back().ratio;
  } else if (first_loss != route.samples.begin()) {
    route.threshold =
        bisect(first_loss[-1].ratio, first_loss->ratio, 10, [&](double r) { return recovers(measure(r)); });
  }

  std::vector<Point> falling;
  for (const auto& [ratio, kept, claimed] : route.samples) {
    if (ratio >= settled_ratio && kept >= 2 && kept < capacity(precision))
      falling.push_back({ratio, kept - std::log10(ratio)});
  }
  route.kept = least_squares(falling);
  return route;
}

void study_angle(PrecisionCrowding& study, double step, int digits) {
  const Precision& precision = study.precision;
  const auto apart = [&](double r) { return std::isfinite(angle_trip(precision, r).log10_gap); };
  double high = 1;
  while (apart(high)) high *= 2;
  study.rounding_threshold = (std::round(100 * bisect(0, high, 100, apart)) + 1) / 100;

  const auto round_trip = [&](double r) {
    return CrowdingSample{r, digits_kept(angle_trip(precision, r).log10_error, precision)};
  };
  study.angle = sweep(round_trip, step, digits, precision);
  std::vector<Point> clear;  // where rounding has left the gap several digits
  for (const auto& [ratio, kept, claimed] : study.angle.samples) {
    study.gaps.push_back({ratio, angle_trip(precision, ratio).log10_gap});
    const double gap = study.gaps.back().log10_gap;
    if (ratio >= settled_ratio && gap > 4 - capacity(precision)) clear.push_back({ratio, gap});
  }
  study.decay = least_squares(clear);
}

void check_options(const CrowdingOptions& options) {
  if (options.digits < 1) throw InputError("the digits that count as recovering r must be at least 1");
  if (options.step && !(*options.step >= least_step && *options.step <= greatest_step))
    throw InputError(fmt::format("the step in r must lie from {} to {}", least_step, greatest_step));
  for (const Precision& precision : options.precisions) {
    if (precision.digits() <= limits::solver_digits) continue;
    throw LimitError(fmt::format("the precision {} is past the solver's limit of {} digits", precision.name(),
                                 limits::solver_digits));
  }
}

PrecisionCrowding study_precision(const Precision& precision, const CrowdingOptions& options) {
  const double step = options.step.value_or(std::ceil(precision.digits() / 9.0));
  const Settings settings{
      .precision = precision, .solver = options.settings.solver, .threads = options.settings.threads};
  const auto route = [&](ModulusMethod method, const char* name) {
    const auto measure = [&](double r) {
      const std::string activity = fmt::format("precision {}, {}, r = {}", precision.name(), name, r);
      if (options.settings.progress) detail::call_in_host_state([&] { options.settings.progress(activity); });
      return solve_rectangle(r, method, settings);
    };
    return sweep(measure, step, options.digits, precision);
  };
  PrecisionCrowding study{precision};
  study.direct = route(ModulusMethod::direct, "direct");
  if (options.iteration) study.iteration = route(ModulusMethod::iteration, "iteration");
  study_angle(study, options.step.value_or(step / 2), options.digits);
  return study;
}

std::optional<int> extrapolate_digits(const CrowdingStudy& study, double ratio) {
  std::vector<Point> losses;
  std::optional<LineFit> longest;  // the rate is best known from the longest sweep
  std::size_t most = 0;
  for (const PrecisionCrowding& each : study.precisions) {
    std::vector<Point> own;
    for (const auto& [r, kept, claimed] : each.direct.samples) {
      if (claimed > 0 && r >= settled_ratio)
        own.push_back({r, static_cast<double>(each.precision.digits() - claimed)});
    }
    if (own.size() > most) longest = least_squares(own);
    most = std::max(most, own.size());
    losses.insert(losses.end(), own.begin(), own.end());
  }
  if (!longest) return std::nullopt;

  // The line of that rate that lies above every loss seen, with a digit and a twentieth of the rate to
  // spare.
  const double aspect = std::max(ratio, 1 / ratio);
  double loss = 0;
  for (const auto& [r, lost] : losses) loss = std::max(loss, lost - longest->rate * (aspect - r));
  return study.digits + static_cast<int>(std::ceil(loss + 1 + std::abs(longest->rate) * aspect / 20));
}

}  // namespace

LineFit exact_decay() { return {std::log10(32.0), std::numbers::pi * std::numbers::log10e}; }
LineFit paper_decay() { return {std::log10(32.3663566817311), 1.36452159123521}; }

}  // namespace confinv::verify

namespace confinv::studies {

CrowdingStudy crowding(const CrowdingOptions& options) {
  return detail::in_standard_state([&] {
    verify::check_options(options);
    CrowdingStudy study{options.digits};
    for (const Precision& precision : options.precisions)
      study.precisions.push_back(verify::study_precision(precision, options));
    return study;
  });
}

std::optional<int> digits_needed(const CrowdingStudy& study, double ratio) {
  return detail::in_standard_state([&] {
    if (!(ratio >= verify::least_ratio && ratio <= verify::greatest_ratio))
      throw InputError(fmt::format("the aspect ratio must lie from {} to {}", verify::least_ratio,
                                   verify::greatest_ratio));
    return verify::extrapolate_digits(study, ratio);
  });
}

}  // namespace confinv::studies
