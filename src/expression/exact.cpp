// Evaluates expressions in balls, at rising precision until the balls are small enough.

#include "expression/exact.hpp"
#include <confinv/detail/scalar/convert.hpp>
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>
#include "expression/access.hpp"

#include <fmt/format.h>

#include <optional>

namespace confinv::detail {
namespace {

/// The first pass has these guard digits, and each next one this many times more, so that the last dominates.
constexpr double first_guard = 10;
constexpr double guard_growth = 3;
/// A value is settled once its radius is these bits below its last.
constexpr double settled_bits = 4;
/// One step rounds by at most 2^this units in the last place.
constexpr double step_rounding_bits = 3;
/// A number that is within 2^this radii of zero cannot be told from it.
constexpr double zero_bits = 3;
/// What is still zero this far below all that the text can spell is taken to be zero: a fixed number of
/// digits, some for each character, and some for each decade of the most extreme step, as products add
/// exponents.
constexpr double zero_depth = 300;
constexpr double zero_depth_a_character = 2;
constexpr double zero_depth_a_decade = 8;
/// A size is known only as a power of two, so it may pass the limit on exponents by these bits, a decade.
constexpr double exponent_slack_bits = 4;
/// Of two radii this many bits apart the smaller is dropped. Otherwise log₂(1 + x) is bounded by a line whose
/// factor is just above 1/log 2.
constexpr double negligible_bits = 30;
constexpr double log2_bound = 1.5;

/// The exponent of a power of two that exceeds |x|, by a factor of 2 at most.
double size_of(const Mpfr& x) {
  return x == 0 ? -unbounded : static_cast<double>(mpfr_get_exp(x.backend().data()));
}
double size_of(const Complex<Mpfr>& z) { return std::max(size_of(z.re), size_of(z.im)); }

/// log₂(2^a + 2^b), or a little more.
double joined(double a, double b) {
  const double gap = std::abs(a - b);
  return std::max(a, b) + (gap < negligible_bits ? std::min(1.0, log2_bound * std::exp2(-gap)) : 0);
}

struct Ball {
  Complex<Mpfr> centre;
  double radius = -unbounded;  ///< log₂
  bool real = false;           ///< exactly, by the way that it was made

  [[nodiscard]] double size() const { return size_of(centre); }
  [[nodiscard]] bool holds_zero() const { return radius >= size() - zero_bits; }
};

/// One evaluation of all constant steps at the current precision.
class Pass {
 public:
  /// `last` says that no higher precision will follow, so that what cannot be told from zero is zero.
  Pass(const Expression& expression, bool last) : expression_(expression), last_(last) {
    balls_.reserve(expression.steps.size());
    for (const Step& step : expression.steps) {
      Ball& ball = balls_.emplace_back(step.varies ? Ball{} : compute(step));
      if (!isfinite(ball.centre)) past_range();
      ball.real = !step.varies && is_real(step, ball);
      ball.radius = joined(ball.radius, ball.size() + step_rounding_bits - bits_);
      if (ball.holds_zero()) continue;
      if (std::abs(ball.size()) > limits::exponent * bits_per_digit + exponent_slack_bits) past_range();
      spread_ = std::max(spread_, std::abs(ball.size()));
    }
  }

  [[nodiscard]] const Ball& operator[](std::size_t step) const { return balls_[step]; }
  /// The largest binary exponent, of either sign, of any step.
  [[nodiscard]] double spread() const { return spread_; }

 private:
  static Ball unknown() { return {{}, unbounded}; }

  [[noreturn]] void past_range() const {
    throw LimitError(fmt::format("{} is past the limit of {} on a decimal exponent",
                                 in_quotes(expression_.text), limits::exponent));
  }

  [[nodiscard]] Ball literal(const Step& step) const {
    const std::string digits = expression_.text.substr(step.left, step.right);
    Ball ball;
    mpfr_strtofr(ball.centre.re.backend().data(), digits.c_str(), nullptr, 10, MPFR_RNDN);
    if (ball.centre.re == 0 && digits.find_first_of("123456789") < digits.find_first_of("eE")) past_range();
    return ball;
  }

  /// A root or a logarithm, which must know on which side of the negative axis its argument lies.
  [[nodiscard]] Ball across_cut(Op op, Ball a) const {
    if (a.holds_zero()) return op == Op::sqrt ? Ball{{}, a.radius / 2 + 2} : unknown();
    if (a.centre.re < 0 && a.centre.im != 0 && size_of(a.centre.im) <= a.radius + 1) {
      if (!last_) return unknown();
      a.centre.im = 0;
    }
    if (op == Op::sqrt) return {sqrt(a.centre), a.radius - a.size() / 2 + 1};
    return {log(a.centre), a.radius - a.size() + 2};
  }

  [[nodiscard]] Ball exponential(Op op, const Ball& a) const {
    if (a.radius > -2) return unknown();
    const double growth = to_double(op == Op::exp ? a.centre.re : abs(a.centre.im)) / std::numbers::ln2;
    if (std::abs(growth) > limits::exponent * bits_per_digit) past_range();
    if (op == Op::exp) return {exp(a.centre), a.radius + growth + 1};
    const auto both = sin_cos(a.centre);
    const double radius =
        a.centre.im == 0 ? a.radius : joined(a.radius + 1, step_rounding_bits - bits_) + growth;
    return {op == Op::sin ? both.sin : both.cos, radius};
  }

  /// No precision can show that an imaginary part is zero, and for a number of extreme size none is
  /// affordable.
  [[nodiscard]] bool is_real(const Step& step, const Ball& ball) const {
    if (step.op == Op::i) return false;
    if (step.op <= Op::pi || step.op == Op::re || step.op == Op::im) return true;
    if (ball.radius == -unbounded && is_zero(ball.centre)) return true;
    const Ball& a = balls_[step.left];
    if (step.op == Op::sqrt || step.op == Op::log) return a.real && a.centre.re > 0 && !a.holds_zero();
    return a.real && balls_[step.right].real;
  }

  /// A power is exp(exponent · log base), which has no value by its steps where the base is zero.
  [[nodiscard]] std::optional<Ball> power_of_zero(const Step& step) const {
    const Step& product = expression_.steps[step.left];
    if (product.op != Op::multiply || expression_.steps[product.right].op != Op::log) return std::nullopt;
    const Ball& base = balls_[expression_.steps[product.right].left];
    const Ball& exponent = balls_[product.left];
    if (base.radius == unbounded || !base.holds_zero()) return std::nullopt;
    const bool positive = exponent.centre.re > 0 && size_of(exponent.centre.re) > exponent.radius + zero_bits;
    const bool is_nothing = base.radius == -unbounded || (last_ && base.radius < -bits_ / 2);
    return positive && is_nothing ? Ball{} : unknown();
  }

  [[nodiscard]] Ball compute(const Step& step) const {
    if (step.op == Op::literal) return literal(step);
    if (step.op == Op::one) return {constant<Mpfr>(1)};
    if (step.op == Op::i) return {constant<Mpfr>(0, 1)};
    if (step.op == Op::pi) return {{pi<Mpfr>(), Mpfr(0)}};
    if (const auto zero = step.op == Op::exp ? power_of_zero(step) : std::nullopt) return *zero;
    const Ball& a = balls_[step.left];
    const Ball& b = balls_[step.right];
    if (a.radius == unbounded || b.radius == unbounded) return unknown();
    switch (step.op) {
      case Op::add:
        return {a.centre + b.centre, joined(a.radius, b.radius)};
      case Op::subtract:
        return {a.centre - b.centre, joined(a.radius, b.radius)};
      case Op::multiply:
        return {a.centre * b.centre,
                joined(a.radius + joined(b.size(), b.radius), b.radius + a.size()) + 0.5};
      case Op::divide:
        if (b.holds_zero()) return unknown();
        return {a.centre / b.centre, joined(a.radius, b.radius + a.size() - b.size() + 2) - b.size() + 2};
      case Op::negate:
        return {-a.centre, a.radius};
      case Op::conj:
        return {conj(a.centre), a.radius};
      case Op::re:
        return {{a.centre.re, Mpfr(0)}, a.radius};
      case Op::im:
        return a.real ? Ball{} : Ball{{a.centre.im, Mpfr(0)}, a.radius};
      case Op::sqrt:
      case Op::log:
        return across_cut(step.op, a);
      default:
        return exponential(step.op, a);
    }
  }

  const Expression& expression_;
  bool last_;
  double bits_ = precision_bits<Mpfr>();
  double spread_ = 0;
  std::vector<Ball> balls_;
};

/// The centre at the current precision, less any component that is within the radius of zero.
Complex<Mpfr> rounded(const Ball& ball) {
  const auto part = [&](const Mpfr& x) {
    return size_of(x) <= ball.radius + zero_bits ? Mpfr(0) : from_mpfr<Mpfr>(x);
  };
  return {part(ball.centre.re), part(ball.centre.im)};
}

}  // namespace

std::vector<Complex<Mpfr>> evaluate(const Expression& expression, std::span<const std::uint32_t> steps) {
  const int digits = PrecisionScope::current();
  const double bits = precision_bits<Mpfr>();
  const double affordable =
      std::max(limits::cancelled_digits,
               limits::cancelled_digit_operations / static_cast<double>(expression.steps.size()));
  bool last = false;
  for (double guard = first_guard;; guard *= guard_growth) {
    const Pass pass = [&] {
      const PrecisionScope scope(digits + static_cast<int>(guard));
      return Pass(expression, last);
    }();
    const auto settled = [&](std::uint32_t k) {
      const Ball& ball = pass[k];
      return ball.radius <= ball.size() - bits - settled_bits ||
             (last && ball.radius < unbounded && ball.holds_zero());
    };
    if (std::ranges::all_of(steps, settled)) {
      std::vector<Complex<Mpfr>> values;
      for (const std::uint32_t k : steps) values.push_back(rounded(pass[k]));
      return values;
    }
    if (last && std::ranges::any_of(steps, [&](std::uint32_t k) { return pass[k].radius == unbounded; })) {
      throw ParseError(in_quotes(expression.text) + " has no finite value");
    }
    last = guard_growth * guard > zero_depth +
                                      zero_depth_a_character * static_cast<double>(expression.text.size()) +
                                      zero_depth_a_decade * pass.spread() / bits_per_digit;
    if (guard > guard_growth * affordable) {
      throw LimitError(
          fmt::format("{} cancels past the limit of {:.0f} digits", in_quotes(expression.text), guard));
    }
  }
}

Complex<Mpfr> evaluate(const Number& number) {
  const Expression& expression = Access::expression(number);
  const auto last = static_cast<std::uint32_t>(expression.steps.size() - 1);
  return std::move(evaluate(expression, {&last, 1}).front());
}

Number difference(const Number& a, const Number& b) { return {a.text() + "-(" + b.text() + ")"}; }

bool same(const Number& a, const Number& b) {
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() == b.is_infinite();
  const Point near = Access::expression(a).near;
  if (extent(near - Access::expression(b).near) > 8 * epsilon<double>() * extent(near)) return false;
  const PrecisionScope scope(std::numeric_limits<double>::max_digits10);
  return a.text() == b.text() || is_zero(evaluate(difference(a, b)));
}

Mpfr evaluate_real(const Number& number, std::string_view what) {
  if (number.is_infinite()) throw ParseError(fmt::format("{} must be finite", what));
  if (!is_zero(evaluate(Number("im(" + number.text() + ")")))) {
    throw InputError(fmt::format("{} must be real, and {} is not", what, in_quotes(number.text())));
  }
  return evaluate(number).re;
}

}  // namespace confinv::detail
