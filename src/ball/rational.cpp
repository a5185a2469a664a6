#include "ball/rational.hpp"

#include "expression/access.hpp"
#include "expression/expression.hpp"

#include <flint/fmpq.h>

#include <charconv>

namespace confinv::detail {
namespace {

/// A step with more digits than this is left to the balls.
constexpr long longest_rational = 50'000;

std::optional<Rational> rational_literal(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  long exponent = 0;
  if (mark < text.size()) {
    const char* first = text.data() + mark + (text[mark + 1] == '+' ? 2 : 1);
    if (std::from_chars(first, text.data() + text.size(), exponent).ec != std::errc()) return std::nullopt;
    if (exponent > longest_rational || exponent < -longest_rational) return std::nullopt;
  }
  std::string digits(text.substr(0, mark));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
  const mpq_class whole(mpz_class(digits, 10));
  return Rational{exponent < 0 ? mpq_class(whole / power) : mpq_class(whole * power)};
}

std::optional<Rational> rational_root(const Rational& a) {
  const mpq_class size = abs(a.re);
  const mpq_class root(sqrt(size.get_num()), sqrt(size.get_den()));
  if (a.im != 0 || root.get_num() * root.get_num() != size.get_num() ||
      root.get_den() * root.get_den() != size.get_den())
    return std::nullopt;
  return a.re < 0 ? Rational{0, root} : Rational{root};
}

std::optional<Rational> rational_step(Op op, const Rational& a, const Rational& b) {
  switch (op) {
    case Op::add:
      return a + b;
    case Op::subtract:
      return a - b;
    case Op::multiply:
      return a * b;
    case Op::divide:
      if (b.is_zero()) return std::nullopt;
      return a * b.conjugate() * Rational{1 / (b * b.conjugate()).re};
    case Op::negate:
      return Rational{} - a;
    case Op::conj:
      return a.conjugate();
    case Op::re:
      return Rational{a.re};
    case Op::im:
      return Rational{a.im};
    case Op::sqrt:
      return rational_root(a);
    default:
      return std::nullopt;
  }
}

bool is_too_long(const mpq_class& x) {
  return mpz_sizeinbase(x.get_num_mpz_t(), 10) + mpz_sizeinbase(x.get_den_mpz_t(), 10) > longest_rational;
}

void set_to_rational(arb_t ball, const mpq_class& x) {
  fmpq_t quotient;
  fmpq_init(quotient);
  fmpz_set_mpz(fmpq_numref(quotient), x.get_num_mpz_t());
  fmpz_set_mpz(fmpq_denref(quotient), x.get_den_mpz_t());
  arb_set_fmpq(ball, quotient, ball_bits());
  fmpq_clear(quotient);
}

}  // namespace

Ball Rational::ball() const {
  Ball z;
  set_to_rational(acb_realref(z.get()), re);
  set_to_rational(acb_imagref(z.get()), im);
  return z;
}

std::optional<Rational> as_rational(const Number& number) {
  const Expression& expression = Access::expression(number);
  std::vector<Rational> values;
  for (const Step& step : expression.steps) {
    std::optional<Rational> value;
    if (step.op == Op::literal) {
      value = rational_literal(std::string_view(expression.text).substr(step.left, step.right));
    } else if (step.op == Op::one || step.op == Op::i) {
      value = step.op == Op::one ? Rational{1, 0} : Rational{0, 1};
    } else if (step.op > Op::t) {
      value = rational_step(step.op, values[step.left], values[step.right]);
    }
    if (!value || is_too_long(value->re) || is_too_long(value->im)) return std::nullopt;
    values.push_back(std::move(*value));
  }
  return values.back();
}

}  // namespace confinv::detail
