// A formula between two values of t, with offsets that keep their relative accuracy at both ends.

#include "geometry/formula_arc.hpp"

#include "geometry/formula.hpp"
#include "geometry/formula_curve.hpp"
#include "scalar/by_precision.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// How a formula leaves one end of its range.
struct ArcEnd {
  Number time;
  Number place;
  /// t leaves the end as the power stretch/root of s, which makes the leading power of t a whole power of s.
  int stretch = 1;
  int root = 1;
  int order = 1;
  /// At the parameter s, the digits that cancel are at most `loss` + `loss_a_decade`·log₁₀(1/s).
  double loss = 0;
  double loss_a_decade = 1;
};

using ArcEnds = std::array<ArcEnd, 2>;

/// The polynomial that leaves 0 as s^a and reaches 1 as (1 − s)^b, and its derivative. It is the incomplete
/// beta function, as a sum of positive terms.
template <Scalar T>
std::pair<T, T> eased_share(int a, int b, const T& s) {
  const int degree = a + b - 1;
  if (degree == 1) return {s, T(1)};
  const T rest = 1 - s;
  const auto term = [&](int factor, int ups, int downs) {
    T product(factor);
    for (int k = 0; k < ups + downs; ++k) product *= k < ups ? s : rest;
    return product;
  };
  T sum(0);
  int binomial = 1;
  for (int j = degree; j > a; --j) {
    sum += term(binomial, j, degree - j);
    binomial = binomial * j / (degree - j + 1);
  }
  return {sum + term(binomial, a, b - 1), term(a * binomial, a - 1, b - 1)};
}

/// The same for any powers, as s^a/(s^a + (1 − s)^b). It is not analytic at the ends.
template <Scalar T>
std::pair<T, T> rooted_share(const ArcEnd& near, const ArcEnd& far, const T& s) {
  const T a = T(near.stretch) / near.root;
  const T b = T(far.stretch) / far.root;
  const T rising = exp(a * log(s));
  const T falling = exp(b * log(T(1 - s)));
  return {rising / (rising + falling),
          rising * falling * (a / s + b / (1 - s)) / square(T(rising + falling))};
}

/// Offsets in one arithmetic, with no regard for what cancels.
template <class T>  // Clang 14 crashes on a constraint here
class PlainArc {
 public:
  PlainArc(const Expression& expression, const ArcEnds& ends)
      : formula_(expression),
        times_{rounded(ends[0].time).re, rounded(ends[1].time).re},
        places_{rounded(ends[0].place), rounded(ends[1].place)},
        span_(rounded(difference(ends[1].time, ends[0].time)).re) {}

  [[nodiscard]] Jet<T> at(const ArcEnds& ends, int end, const T& s) const {
    const auto [share, pace] = ends[0].root > 1 || ends[1].root > 1
                                   ? rooted_share(ends[end], ends[1 - end], s)
                                   : eased_share(ends[end].stretch, ends[1 - end].stretch, s);
    const T span = end == 0 ? span_ : T(-span_);
    const Jet<T> jet = formula_.at(times_[end] + span * share);
    return {jet.value - places_[end], jet.derivative * T(span * pace)};
  }

 private:
  static Complex<T> rounded(const Number& number) {
    return from_mpfr<T>(with_guard_digits<T>(2, [&] { return evaluate(number); }));
  }

  Formula<T> formula_;
  std::array<T, 2> times_;
  std::array<Complex<T>, 2> places_;
  T span_;
};

class FormulaArc final : public Curve {
 public:
  FormulaArc(Expression expression, ArcEnds ends)
      : expression_(std::move(expression)),
        ends_(std::move(ends)),
        chord_(difference(ends_[1].place, ends_[0].place)),
        quick_(expression_, ends_) {
    const PrecisionScope scope(quick_digits + spare_digits);
    quick_chord_ = from_mpfr<DoubleDouble>(evaluate(chord_));
    measure();
  }

  [[nodiscard]] Jet<double> at(int end, double s) const override {
    const Jet<DoubleDouble> jet = to_digits(end, DoubleDouble(s), std::numeric_limits<double>::max_digits10);
    return {to_point(jet.value), to_point(jet.derivative)};
  }

  [[nodiscard]] Jet<DoubleDouble> at(int end, const DoubleDouble& s) const override {
    return through_mpfr(end, s);
  }

  [[nodiscard]] Jet<DoubleDouble> rough(int end, const DoubleDouble& s) const override {
    return to_digits(end, s, rough_digits);
  }

  [[nodiscard]] Jet<Mpfr> at(int end, const Mpfr& s) const override {
    if (s <= 0.5) return near_half(end, s);
    const Jet<Mpfr> jet = near_half(1 - end, 1 - s);
    const Complex<Mpfr>& chord = chords_.get([&] { return evaluate(chord_); });
    return {end == 0 ? jet.value + chord : jet.value - chord, -jet.derivative};
  }

  [[nodiscard]] int order(int end) const override { return ends_[end].order; }

 private:
  /// What double-double holds after a formula's own rounding, and what `rough` promises.
  static constexpr int quick_digits = 30;
  static constexpr int rough_digits = 20;
  /// The loss is measured at a few points only, and may be this much more between them.
  static constexpr int spare_digits = 6;
  /// The highest root that a polynomial makes regular, and the highest order of an end.
  static constexpr int highest_root = 8;
  static constexpr int highest_order = limits::end_power;

  [[nodiscard]] double loss_at(int end, double decades) const {
    return ends_[end].loss + ends_[end].loss_a_decade * decades;
  }

  /// With at least these digits. Few precisions are used, since each one is kept.
  [[nodiscard]] Jet<Mpfr> plain(int end, const Mpfr& s, double digits) const {
    int tier = 2 * rough_digits;
    while (tier < digits) tier += tier / 3;
    const PrecisionScope scope(tier);
    return tiers_.get([&] { return PlainArc<Mpfr>(expression_, ends_); }).at(ends_, end, to_mpfr(s));
  }

  [[nodiscard]] Jet<Mpfr> near_half(int end, const Mpfr& s) const {
    if (!(s > 0)) {
      if (ends_[end].order > 1) return {};
      return {{}, velocities_[end].get([&] { return velocity(end); })};
    }
    const Jet<Mpfr> jet =
        plain(end, s, PrecisionScope::current() + spare_digits + loss_at(end, -magnitude(s)));
    return {from_mpfr<Mpfr>(jet.value), from_mpfr<Mpfr>(jet.derivative)};
  }

  /// The derivative at an end, as a limit, since the formula may divide by zero there.
  [[nodiscard]] Complex<Mpfr> velocity(int end) const {
    const int bits = precision_bits<Mpfr>();
    const auto deep = [&](int depth) { return near_half(end, ldexp(Mpfr(1), -depth * bits)).derivative; };
    Complex<Mpfr> limit = deep(1);
    for (int depth = 2; depth <= 2 * highest_root; depth *= 2) {
      const Complex<Mpfr> before = std::exchange(limit, deep(depth));
      // The error of the deeper one is the square of this.
      if (extent(limit - before) <= ldexp(extent(limit), -bits / 2)) break;
    }
    return limit;
  }

  [[nodiscard]] Jet<DoubleDouble> to_digits(int end, const DoubleDouble& s, int digits) const {
    if (to_double(s) > 0.5) {
      const Jet<DoubleDouble> jet = to_digits(1 - end, 1 - s, digits);
      return {end == 0 ? jet.value + quick_chord_ : jet.value - quick_chord_, -jet.derivative};
    }
    if (digits + loss_at(end, -std::log10(to_double(s))) <= quick_digits) {
      const Jet<DoubleDouble> jet = quick_.at(ends_, end, s);
      if (isfinite(jet.value) && isfinite(jet.derivative)) return jet;
    }
    return through_mpfr(end, s);
  }

  struct Probe {
    double size;  ///< of the offset, as a power of ten
    double loss;
  };

  /// Compares two precisions near s = 10^−decades.
  [[nodiscard]] Probe probe(int end, double decades) const {
    // A term that cancels wholly in both would go unseen, so even the first has room for a fourth power.
    const double least = quick_digits + 4 * decades;
    const double most = limits::curve_cancelled_digits + 2 * highest_order * decades;
    for (double wanted = least; wanted < 2 * most; wanted *= 2) {
      const int digits = static_cast<int>(wanted);
      const PrecisionScope scope(digits);
      // A parameter with few bits would hide the rounding of a polynomial.
      const Mpfr s = pi<Mpfr>() * (std::pow(10.0, -decades) / pi<double>());
      const Jet<Mpfr> coarse = PlainArc<Mpfr>(expression_, ends_).at(ends_, end, s);
      const Jet<Mpfr> fine = plain(end, s, 2 * digits);
      const double size = magnitude(extent(fine.value));
      const double pace = std::max(magnitude(extent(fine.derivative)), size + decades);
      if (!isfinite(coarse.value) || !isfinite(coarse.derivative) || !std::isfinite(size)) continue;
      const double error = std::max(magnitude(extent(coarse.value - fine.value)) - size,
                                    magnitude(extent(coarse.derivative - fine.derivative)) - pace);
      if (error < -spare_digits) return {size, std::max(0.0, digits + error)};
    }
    throw GeometryError(fmt::format("the curve has no finite value, or does not move with t, near t = {}",
                                    in_quotes(ends_[end].time.text())));
  }

  /// Finds the order of each end, and what cancels near it.
  void measure() {
    // So deep that the leading power rules, and so far apart that the scatter of rounding tilts no slope.
    constexpr double shallow = 40;
    constexpr double deep = 70;
    const auto probes_at = [&](int end) { return std::array{probe(end, shallow), probe(end, deep)}; };
    std::array probes{probes_at(0), probes_at(1)};
    for (const int end : {0, 1})
      set_order(ends_[end], (probes[end][0].size - probes[end][1].size) / (deep - shallow));
    for (const int end : {0, 1}) {
      ArcEnd& own = ends_[end];
      if (own.stretch != own.root) probes[end] = probes_at(end);
      const double slope = (probes[end][1].loss - probes[end][0].loss) / (deep - shallow);
      own.loss_a_decade =
          std::max<double>(std::max(own.order, own.stretch / own.root + (own.root > 1 ? 1 : 0)),
                           std::ceil(4 * slope - 0.5) / 4);
      own.loss = std::max({0.0, probes[end][0].loss - own.loss_a_decade * shallow,
                           probes[end][1].loss - own.loss_a_decade * deep});
      for (const double decades : {0.31, 0.47, 0.83, 2.9})
        own.loss = std::max(own.loss, probe(end, decades).loss - own.loss_a_decade * decades);
    }
  }

  static void set_order(ArcEnd& end, double power) {
    // The next power of t may be only a little higher, and then it still shows.
    constexpr double slack = 1e-3;
    for (end.stretch = 1; end.stretch <= highest_root; ++end.stretch) {
      const double order = std::round(power * end.stretch);
      if (order < 1 || order > highest_order || std::abs(power * end.stretch - order) > slack) continue;
      end.order = static_cast<int>(order);
      return;
    }
    // Among so many fractions, only a close match means anything.
    constexpr double close_match = 1e-9;
    const bool in_range = power * highest_root >= 1 && power <= highest_order;
    for (end.stretch = 1; in_range && end.stretch <= limits::end_root; ++end.stretch) {
      end.root = static_cast<int>(std::lround(power * end.stretch));
      if (std::abs(power * end.stretch - end.root) < close_match) return;
    }
    throw GeometryError(
        fmt::format("the curve must leave t = {} as a power p/q of t, from 1/{} to {} and with q up to {}, "
                    "but the power is near {:.6f}",
                    in_quotes(end.time.text()), highest_root, highest_order, limits::end_root, power));
  }

  Expression expression_;
  ArcEnds ends_;
  Number chord_;
  PlainArc<DoubleDouble> quick_;
  Complex<DoubleDouble> quick_chord_;
  ByPrecision<PlainArc<Mpfr>> tiers_;
  ByPrecision<Complex<Mpfr>> chords_;
  std::array<ByPrecision<Complex<Mpfr>>, 2> velocities_;
};

}  // namespace

Curved formula_arc(std::string_view formula, const Number& from, const Number& to) {
  Expression expression = parse_expression(formula, Variable::t);
  ArcEnds ends{ArcEnd{from, formula_at(formula, from.text())}, ArcEnd{to, formula_at(formula, to.text())}};
  return {std::make_shared<FormulaArc>(std::move(expression), std::move(ends))};
}

}  // namespace confinv::detail
