#include "ball/enclose.hpp"

#include "ball/rational.hpp"
#include "expression/access.hpp"
#include "expression/exact.hpp"

#include <confinv/limits.hpp>

namespace confinv::detail {
namespace {

/// The first pass over an expression has these guard digits, and each next one this many times more.
constexpr int first_guard_digits = 5;
constexpr int guard_factor = 4;

Ball ball_of_step(const Expression& expression, const Step& step, const Balls& earlier) {
  if (step.op == Op::literal) {
    Ball value;
    const std::string digits = expression.text.substr(step.left, step.right);
    return arb_set_str(value.real(), digits.c_str(), ball_bits()) == 0 ? value : Ball::unknown();
  }
  if (step.op == Op::one) return 1;
  if (step.op == Op::pi) return Ball::pi();
  if (step.op == Op::i) return Ball::i();
  const Ball& a = earlier[step.left];
  const Ball& b = earlier[step.right];
  switch (step.op) {
    case Op::add:
      return a + b;
    case Op::subtract:
      return a - b;
    case Op::multiply:
      return a * b;
    case Op::divide:
      return a / b;
    case Op::negate:
      return -a;
    case Op::conj:
      return conj(a);
    case Op::re:
      return re(a);
    case Op::im:
      return im(a);
    case Op::sqrt:
      return sqrt(a);
    case Op::exp:
      return exp(a);
    case Op::log:
      return log(a);
    case Op::sin:
      return sin(a);
    case Op::cos:
      return cos(a);
    default:
      return Ball::unknown();
  }
}

}  // namespace

Ball enclose(const Number& number) {
  if (const auto exact = as_rational(number)) return exact->ball();
  const Expression& expression = Access::expression(number);
  const slong wanted = ball_bits();
  for (int guard = first_guard_digits;; guard *= guard_factor) {
    const PrecisionScope scope(PrecisionScope::current() + guard);
    Balls values;
    for (const Step& step : expression.steps) values.push_back(ball_of_step(expression, step, values));
    if (acb_rel_accuracy_bits(values.back().get()) >= wanted || guard > limits::cancelled_digits)
      return values.back();
  }
}

bool identical(const Number& a, const Number& b) {
  if (a.text() == b.text()) return true;
  const auto first = as_rational(a);
  const auto second = first ? as_rational(b) : std::nullopt;
  return second && (*first - *second).is_zero();
}

Ball enclose_difference(const Number& a, const Number& b) {
  return a.text() == b.text() ? Ball() : enclose(difference(a, b));
}

}  // namespace confinv::detail
