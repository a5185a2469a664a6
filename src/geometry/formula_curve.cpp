#include "geometry/formula_curve.hpp"

#include "geometry/formula.hpp"
#include "scalar/by_precision.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <cctype>

namespace confinv::detail {
namespace {

/// Offsets from either end of a formula's side.
template <class T>  // Clang 14 crashes on a constraint here
struct FormulaOffsets {
  explicit FormulaOffsets(const Expression& expression)
      : formula(expression), ends{formula.at(T(0)).value, formula.at(period).value} {}

  [[nodiscard]] Jet<T> at(int end, const T& s) const {
    const Jet<T> jet = formula.at(period * (end == 0 ? s : 1 - s));
    return {jet.value - ends[end], jet.derivative * (end == 0 ? period : -period)};
  }

  T period = 2 * pi<T>();
  Formula<T> formula;
  std::array<Complex<T>, 2> ends;
};

/// A formula that loses digits, to cancellation within it or to its distance from the origin, is evaluated in
/// MPFR with that many more.
class FormulaCurve final : public Curve {
 public:
  FormulaCurve(Expression expression, int lost_digits)
      : expression_(std::move(expression)),
        lost_digits_(lost_digits),
        in_double_(expression_),
        in_double_double_(expression_) {}

  [[nodiscard]] Jet<double> at(int end, double s) const override {
    return lost_digits_ == 0 ? in_double_.at(end, s) : through_mpfr(end, s);
  }

  [[nodiscard]] Jet<DoubleDouble> at(int end, const DoubleDouble& s) const override {
    return lost_digits_ == 0 ? in_double_double_.at(end, s) : through_mpfr(end, s);
  }

  [[nodiscard]] Jet<Mpfr> at(int end, const Mpfr& s) const override {
    const Jet<Mpfr> jet = [&] {
      const PrecisionScope scope(PrecisionScope::current() + lost_digits_);
      return in_mpfr_.get([&] { return FormulaOffsets<Mpfr>(expression_); }).at(end, to_mpfr(s));
    }();
    return {from_mpfr<Mpfr>(jet.value), from_mpfr<Mpfr>(jet.derivative)};
  }

  [[nodiscard]] bool has_true_ends() const override { return false; }

 private:
  Expression expression_;
  int lost_digits_;
  FormulaOffsets<double> in_double_;
  FormulaOffsets<DoubleDouble> in_double_double_;
  ByPrecision<FormulaOffsets<Mpfr>> in_mpfr_;
};

/// The largest error of a formula's offsets from its start, as a power of ten.
template <Scalar T>
double worst_error(const Expression& expression, std::span<const double> times,
                   std::span<const Complex<Mpfr>> offsets) {
  const Formula<T> formula(expression);
  double worst = -unbounded;
  for (std::size_t k = 0; k < times.size(); ++k) {
    const Complex<T> miss = formula.at(T(times[k])).value - formula.at(T(0)).value - from_mpfr<T>(offsets[k]);
    worst = std::max(worst, isfinite(miss) ? magnitude(extent(miss)) : unbounded);
  }
  return worst;
}

}  // namespace

int digits_lost_in(const Expression& expression) {
  // Exact in binary, and near no simple fraction of the period.
  constexpr std::array times{0.578125, 1.796875, 2.921875, 4.078125, 5.390625};
  // A loss of this many digits is within what the estimate of rounding allows a formula.
  constexpr double harmless = 0.7;
  const Number start = formula_at(expression.text, "0");
  for (int digits = 25; digits < 3 * limits::curve_cancelled_digits; digits *= 3) {
    const PrecisionScope scope(digits);
    std::vector<Complex<Mpfr>> offsets;
    double size = -unbounded;
    for (const double t : times) {
      offsets.push_back(evaluate(difference(formula_at(expression.text, fmt::format("{}", t)), start)));
      size = std::max(size, magnitude(extent(offsets.back())));
    }
    if (size == -unbounded) throw GeometryError("the curve does not move with t");
    if (worst_error<double>(expression, times, offsets) - size + precision_digits<double>() < harmless)
      return 0;
    const double error = worst_error<Mpfr>(expression, times, offsets) - size;
    if (error < -5) return static_cast<int>(std::clamp(error + digits, 0.0, 1.0 * digits)) + 3;
  }
  throw LimitError(
      fmt::format("the curve's formula cancels past the limit of {} digits", limits::curve_cancelled_digits));
}

Number formula_at(std::string_view formula, std::string_view t) {
  const auto in_name = [&](std::size_t k) {
    return k < formula.size() &&
           (std::isalnum(static_cast<unsigned char>(formula[k])) != 0 || formula[k] == '_');
  };
  std::string text;
  for (std::size_t k = 0; k < formula.size(); ++k) {
    const bool is_t = formula[k] == 't' && !in_name(k - 1) && !in_name(k + 1);
    text += is_t ? fmt::format("({})", t) : std::string(1, formula[k]);
  }
  try {
    return {text};
  } catch (const ParseError&) {
    throw GeometryError(fmt::format("the curve has no finite value at t = {}", t));
  }
}

Curved formula_side(std::string_view formula) {
  Expression expression = parse_expression(formula, Variable::t);
  const int lost = digits_lost_in(expression);
  return {std::make_shared<FormulaCurve>(std::move(expression), lost)};
}

}  // namespace confinv::detail
