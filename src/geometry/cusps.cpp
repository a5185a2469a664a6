// Finds where the velocity of a closed formula vanishes.

#include "geometry/cusps.hpp"

#include "geometry/formula.hpp"
#include "geometry/formula_curve.hpp"
#include "scalar/by_precision.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// Halves a closed curve's stretches, in double, until the velocity on each is nearly constant.
class StopScan {
 public:
  explicit StopScan(const Curve& curve) : curve_(curve) {
    // Uneven steps keep a periodic formula from looking the same at each.
    constexpr int steps = 48;
    std::vector<Sample> samples;
    for (int k = 0; k <= steps; ++k) {
      samples.push_back(sample((k + 0.3 + 0.25 * std::sin(1.0 * (k % steps) * (k % steps))) / steps));
      size_ = std::max(size_, extent(samples.back().jet.value));
    }
    for (int k = 0; k < steps; ++k) scan(samples[k], samples[k + 1]);
  }

  /// Values of t near which the curve may stop. There are none if it winds too much to tell.
  [[nodiscard]] std::vector<double> suspects() const {
    std::vector<double> times;
    if (samples_left_ <= 0) return times;
    for (const auto& [low, high] : slow_) times.push_back(pi<double>() * (low + high));
    return times;
  }

 private:
  struct Sample {
    double s;
    Jet<double> jet;
  };

  /// A stretch this short that still is not even holds a stop, a corner or a pole.
  static constexpr double shortest = 1e-8;
  /// Rounding breaks up the stretch round a stop of high order, into parts at most this far apart.
  static constexpr double same_stop = 1e-5;
  /// Near a stop the speed is below this, relative to the curve's size.
  static constexpr double slow_speed = 0.1;
  /// On an even stretch, the velocity and the chord differ by at most these shares from a constant one's.
  static constexpr double most_change = 0.7;
  static constexpr double most_miss = 0.1;
  /// Of a value in double, relative to the curve's size, with room for a long formula.
  static constexpr double value_rounding = 1e-13;

  Sample sample(double s) {
    --samples_left_;
    return {s, curve_.at(0, s)};
  }

  void scan(const Sample& a, const Sample& b) {
    const double width = b.s - a.s;
    const double speed = std::min(abs(a.jet.derivative), abs(b.jet.derivative));
    const Point miss = b.jet.value - a.jet.value - (a.jet.derivative + b.jet.derivative) * (width / 2);
    if (samples_left_ <= 0 || !isfinite(miss)) return;
    if (abs(b.jet.derivative - a.jet.derivative) < most_change * speed) {
      // Equal velocities at the ends may hide a stop between them. The chord shows that, or where it is lost
      // in rounding, the velocity in the middle.
      const double allowed = most_miss * width * speed;
      if (allowed > value_rounding * size_
              ? abs(miss) < allowed
              : abs(sample(a.s + width / 2).jet.derivative - a.jet.derivative) < most_change / 2 * speed) {
        return;
      }
    }
    const bool is_rounding =
        std::max(abs(a.jet.derivative), abs(b.jet.derivative)) < value_rounding * size_ && width < same_stop;
    if (width > shortest && !is_rounding) {
      const Sample middle = sample(a.s + width / 2);
      scan(a, middle);
      scan(middle, b);
    } else if (speed < slow_speed * size_) {
      if (slow_.empty() || a.s - slow_.back().second > same_stop) slow_.emplace_back(a.s, b.s);
      slow_.back().second = b.s;
    }
  }

  const Curve& curve_;
  double size_ = 0;
  /// A curve that needs more has too many chords to be a boundary.
  long samples_left_ = 2 * limits::most_chords;
  std::vector<std::pair<double, double>> slow_;
};

/// Refines a zero of the velocity, of any multiplicity, by Schröder's iteration.
class StopRefiner {
 public:
  explicit StopRefiner(std::string_view formula)
      : expression_(parse_expression(formula, Variable::t)), cancelled_(digits_lost_in(expression_)) {}

  /// Nothing if the velocity only comes near zero. Its zero is then off the real axis, and the steps stall.
  [[nodiscard]] std::optional<Number> refine(double guess) const {
    const PrecisionScope scope(stop_digits + spare);
    Mpfr t(guess);
    double known = 3;  // the digits of the last step, which leaves twice as many right
    int multiplicity = highest_multiplicity;
    bool tried_fraction = false;
    for (int stalls = 0; 2 * known < stop_digits;) {
      const auto [step, power] = schroeder(t, known, multiplicity);
      const double digits = -magnitude(extent(step));
      if (!(digits > 1)) return std::nullopt;
      if (digits < 1.3 * known && ++stalls > most_stalls) return std::nullopt;
      if (power > 0.5 && power < multiplicity && digits < 3 * known)
        multiplicity = static_cast<int>(std::lround(power));
      t -= step.re;
      known = std::min({digits, 2 * known, stop_digits / 2.0});
      if (known < fraction_digits || std::exchange(tried_fraction, true)) continue;
      if (auto exact = multiple_of_pi(t)) return exact;
    }
    if (!stops_at(t)) return std::nullopt;
    t -= 2 * pi<Mpfr>() * floor(t / (2 * pi<Mpfr>()));
    return Number(t.str(stop_digits));
  }

 private:
  /// Enough for the solver's digits at the least offset from the cusp.
  static constexpr int stop_digits = limits::solver_digits + 200;
  static constexpr int spare = 60;
  static constexpr int highest_multiplicity = 8;
  static constexpr int most_stalls = 4;
  /// With these digits, a fraction of π with a denominator up to the next is told from its neighbours.
  static constexpr double fraction_digits = 10;
  static constexpr long largest_denominator = 100'000;

  [[nodiscard]] Complex<Mpfr> velocity(const Mpfr& t) const {
    return formulas_.get([&] { return Formula<Mpfr>(expression_); }).at(t).derivative;
  }

  /// The step and the multiplicity that it assumes, from differences far finer than the error of t.
  [[nodiscard]] std::pair<Complex<Mpfr>, double> schroeder(const Mpfr& t, double known,
                                                           int multiplicity) const {
    const int needed = static_cast<int>((2 * multiplicity + 6) * known);
    const PrecisionScope scope(spare * (2 + needed / spare) + cancelled_);
    const Mpfr h = ldexp(Mpfr(1), -static_cast<int>(3 * known * bits_per_digit));
    const Mpfr middle = to_mpfr(t);
    const Complex<Mpfr> f = velocity(middle);
    const Complex<Mpfr> above = velocity(middle + h);
    const Complex<Mpfr> below = velocity(middle - h);
    const Complex<Mpfr> first = (above - below) / Mpfr(2 * h);
    const Complex<Mpfr> divisor = first * first - f * (above + below - f - f) / Mpfr(h * h);
    if (is_zero(divisor)) return {is_zero(f) ? f : constant<Mpfr>(1), 0};
    return {f * first / divisor, to_double((first * first / divisor).re)};
  }

  /// Whether the velocity is zero to all the digits that count, beside what it is a little way off.
  [[nodiscard]] bool stops_at(const Mpfr& t) const {
    constexpr double way_off = 0.0137;
    const PrecisionScope scope(stop_digits + cancelled_);
    const Mpfr here = to_mpfr(t);
    return magnitude(extent(velocity(here))) - magnitude(extent(velocity(here + way_off))) <
           spare - stop_digits;
  }

  [[nodiscard]] std::optional<Number> multiple_of_pi(const Mpfr& t) const {
    const double turns = to_double(t / pi<Mpfr>());
    for (long below = 1; below <= largest_denominator; ++below) {
      const double scaled = turns * static_cast<double>(below);
      const long above = std::lround(scaled);
      if (std::abs(scaled - static_cast<double>(above)) > 1e-15 * static_cast<double>(below)) continue;
      if (!stops_at(pi<Mpfr>() * above / below)) break;
      const long reduced = (above + 2 * below) % (2 * below);
      return reduced == 0 ? Number() : Number(fmt::format("{}*pi/{}", reduced, below));
    }
    return std::nullopt;
  }

  Expression expression_;
  int cancelled_;
  ByPrecision<Formula<Mpfr>> formulas_;
};

}  // namespace

std::vector<Number> cusps_of(std::string_view formula, const Curve& whole) {
  const std::vector<double> suspects = StopScan(whole).suspects();
  std::vector<Number> cusps;
  if (suspects.empty()) return cusps;
  const StopRefiner refiner(formula);
  for (const double guess : suspects) {
    if (std::optional<Number> cusp = refiner.refine(guess)) cusps.push_back(std::move(*cusp));
  }
  const auto time = [](const Number& t) { return t.to_complex().real(); };
  std::ranges::sort(cusps, {}, time);
  cusps.erase(std::unique(cusps.begin(), cusps.end(),
                          [&](const auto& a, const auto& b) { return time(a) == time(b); }),
              cusps.end());
  return cusps;
}

}  // namespace confinv::detail
