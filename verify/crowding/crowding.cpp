#include "crowding/crowding.hpp"

#include "crowding/angle.hpp"
#include "digits/agreement.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>

namespace confinv::verify {
namespace {

using Measure = std::function<CrowdingSample(double ratio)>;

/// Below this r the decay has not yet settled to its exponential.
constexpr double settled_ratio = 3;

/// Where the strip is sampled past the disk's sweep. Its loss follows log r, so decades show the trend, and
/// the solve of a longer rectangle would outlast the rest of the study.
constexpr std::array long_ratios{100.0, 1000.0};

/// The strip's default step, in steps of the disk. Its digits barely change with r, and its solves cost more.
constexpr double strip_stride = 4;

/// The digits of r that the strip stops vouching for as r grows tenfold, measured up to r = 10⁶.
constexpr double strip_loss_per_decade = 1;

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

/// The largest r, to a tenth, before the first whose sample is not good. Absent if the first sample is not.
std::optional<double> last_good(const std::vector<CrowdingSample>& samples, const Measure& measure,
                                const std::function<bool(const CrowdingSample&)>& good) {
  const auto first_bad = std::ranges::find_if_not(samples, good);
  if (first_bad == samples.begin()) return std::nullopt;
  if (first_bad == samples.end()) return samples.back().ratio;
  return bisect(first_bad[-1].ratio, first_bad->ratio, 10, [&](double r) { return good(measure(r)); });
}

std::optional<double> threshold_of(const CrowdingRoute& route, const Measure& measure, int digits) {
  return last_good(route.samples, measure,
                   [&](const CrowdingSample& sample) { return sample.kept >= digits; });
}

/// The square, and then the multiples of the step, to a hundredth.
std::vector<double> ratios_up_to(double farthest, double step) {
  std::vector<double> ratios{1};
  for (int k = static_cast<int>(1 / step) + 1;; ++k) {
    const double ratio = std::round(k * step * 100) / 100;
    if (ratio > farthest) return ratios;
    ratios.push_back(ratio);
  }
}

/// Goes on until two samples running have no digit, since one may be right or wrong by chance.
CrowdingRoute sweep(const Measure& measure, double step, int digits, const Precision& precision) {
  CrowdingRoute route;
  const double farthest = 4 * capacity(precision) + step;  // an end even for a route that loses nothing
  int lost = 0;
  for (const double ratio : ratios_up_to(farthest, step)) {
    route.samples.push_back(measure(ratio));
    lost = ratio > 1 && route.samples.back().kept < 1 ? lost + 1 : 0;
    if (lost == 2) break;
  }
  route.threshold = threshold_of(route, measure, digits);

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

Measure rectangle_measure(const Precision& precision, Route route, ModulusMethod method,
                          const Settings& given) {
  const Settings settings{.precision = precision,
                          .solver = given.solver,
                          .threads = given.threads,
                          .route = route,
                          .engine = Engine::bie};
  const std::string name = fmt::format("precision {}, {}, {}", precision.name(), to_string(route),
                                       method == ModulusMethod::direct ? "direct" : "iteration");
  return [settings, name, method, &given](double r) {
    const std::string activity = fmt::format("{}, r = {}", name, r);
    if (given.progress) detail::call_in_host_state([&] { given.progress(activity); });
    return solve_rectangle(r, method, settings);
  };
}

void study_disk(PrecisionCrowding& study, double step, const CrowdingOptions& options) {
  const auto by = [&](ModulusMethod method) {
    return rectangle_measure(study.precision, Route::disk, method, options.settings);
  };
  study.direct = sweep(by(ModulusMethod::direct), step, options.digits, study.precision);
  // Past the limit every rectangle gives about the limit, so a relative error would stay small by chance.
  const auto within_one = [](const CrowdingSample& sample) { return sample.kept > std::log10(sample.ratio); };
  study.disk_limit = last_good(study.direct.samples, by(ModulusMethod::direct), within_one);
  if (options.iteration)
    study.iteration = sweep(by(ModulusMethod::iteration), step, options.digits, study.precision);
}

/// The strip does not give out, so it is sampled where it is told to, or until the solver refuses the size.
CrowdingRoute sample_strip(const Measure& measure, const std::vector<double>& ratios, int digits) {
  CrowdingRoute route;
  try {
    for (const double ratio : ratios) route.samples.push_back(measure(ratio));
  } catch (const LimitError&) {
    if (route.samples.empty()) throw;
  }
  route.threshold = threshold_of(route, measure, digits);
  return route;
}

void study_strip(PrecisionCrowding& study, double step, const CrowdingOptions& options) {
  const auto by = [&](ModulusMethod method) {
    return rectangle_measure(study.precision, Route::strip, method, options.settings);
  };
  const std::vector<CrowdingSample>& disk = study.direct.samples;
  std::vector<double> ratios = ratios_up_to(disk.empty() ? study.predicted_limit : disk.back().ratio, step);
  if (options.iteration)
    study.strip_iteration = sample_strip(by(ModulusMethod::iteration), ratios, options.digits);
  for (const double ratio : long_ratios) {
    if (ratio > ratios.back()) ratios.push_back(ratio);
  }
  study.strip = sample_strip(by(ModulusMethod::direct), ratios, options.digits);
  const double limit = study.disk_limit.value_or(std::round(10 * study.predicted_limit) / 10);
  study.strip_at_limit = by(ModulusMethod::direct)(limit);
}

/// Seen from its centre, each end of the rectangle fills an arc of 8·exp(−πr/2).
double predict_limit(const Precision& precision) {
  return 2 / std::numbers::pi * (std::log(8.0) + capacity(precision) * std::numbers::ln10);
}

PrecisionCrowding study_precision(const Precision& precision, const CrowdingOptions& options) {
  const double step = options.step.value_or(std::ceil(precision.digits() / 9.0));
  PrecisionCrowding study{.precision = precision, .predicted_limit = predict_limit(precision)};
  if (options.settings.route != Route::strip) study_disk(study, step, options);
  if (options.settings.route != Route::disk)
    study_strip(study, options.step.value_or(strip_stride * step), options);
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

/// The line in log r that lies above every loss seen, with a digit to spare.
std::optional<int> extrapolate_strip_digits(const CrowdingStudy& study, double ratio) {
  const double aspect = std::max(ratio, 1 / ratio);
  std::optional<double> loss;
  for (const PrecisionCrowding& each : study.precisions) {
    if (!each.strip) continue;
    for (const auto& [r, kept, claimed] : each.strip->samples) {
      if (claimed == 0) continue;
      const double lost = each.precision.digits() - claimed;
      loss = std::max(loss.value_or(0), lost + strip_loss_per_decade * std::log10(aspect / r));
    }
  }
  if (!loss) return std::nullopt;
  return study.digits + static_cast<int>(std::ceil(*loss + 1));
}

void check_ratio(double ratio) {
  if (!(ratio >= least_ratio && ratio <= greatest_ratio))
    throw InputError(fmt::format("the aspect ratio must lie from {} to {}", least_ratio, greatest_ratio));
}

}  // namespace

LineFit exact_decay() { return {std::log10(32.0), std::numbers::pi * std::numbers::log10e}; }
LineFit paper_decay() { return {std::log10(32.3663566817311), 1.36452159123521}; }

std::vector<NamedRoute> routes_of(const PrecisionCrowding& each) {
  std::vector<NamedRoute> routes{{"theta2", &each.angle}};
  if (!each.direct.samples.empty()) routes.push_back({"direct", &each.direct, Route::disk});
  if (each.iteration) routes.push_back({"iteration", &*each.iteration, Route::disk, true});
  if (each.strip) routes.push_back({"strip", &*each.strip, Route::strip});
  if (each.strip_iteration) routes.push_back({"strip-iteration", &*each.strip_iteration, Route::strip, true});
  return routes;
}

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
    verify::check_ratio(ratio);
    return verify::extrapolate_digits(study, ratio);
  });
}

std::optional<int> strip_digits_needed(const CrowdingStudy& study, double ratio) {
  return detail::in_standard_state([&] {
    verify::check_ratio(ratio);
    return verify::extrapolate_strip_digits(study, ratio);
  });
}

}  // namespace confinv::studies
