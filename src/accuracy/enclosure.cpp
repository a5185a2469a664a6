// From a ball to decimal text. The digits are chosen as for any result, with logarithms in double, and so
// nothing is believed of them until it has been checked here.

#include "accuracy/enclosure.hpp"

#include "accuracy/digits.hpp"
#include "accuracy/skipped.hpp"

namespace confinv::detail {
namespace {

/// The text is read back with these digits more than it was written with.
constexpr int reading_guard_digits = 10;

Mpfr middle_of(const Ball& part) {
  Mpfr middle;
  arf_get_mpfr(middle.backend().data(), arb_midref(part.real()), MPFR_RNDN);
  return middle;
}

Ball ball_of_text(const std::string& text) {
  Ball value;
  return arb_set_str(value.real(), text.c_str(), ball_bits()) == 0 ? value : Ball::unknown();
}

Ball ball_of_text(const Decimal& number) {
  return ball_of_text(number.real) + times_i(ball_of_text(number.imag.value_or("0")));
}

bool is_at_most(const Ball& a, const Ball& b) { return arb_le(a.real(), b.real()) != 0; }

/// The power of ten of the last digit of a number's text.
long last_place(const std::string& text) {
  const std::size_t mark = std::min(text.find('e'), text.size());
  const std::size_t point = text.find('.');
  return (mark < text.size() ? std::stol(text.substr(mark + 1)) : 0) -
         (point < mark ? static_cast<long>(mark - point - 1) : 0);
}

/// The nearest multiple of 10^place that is below all of a real ball, or above it.
std::string bound_text(const Ball& part, long place, bool above) {
  const Ball scaled = part / ball_of_text("1e" + std::to_string(place));
  Ball end;
  (above ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(end.real()), scaled.real(), ball_bits());
  fmpz_t whole;
  fmpz_init(whole);
  arf_get_fmpz(whole, arb_midref(end.real()), above ? ARF_RND_CEIL : ARF_RND_FLOOR);
  std::string digits(fmpz_sizeinbase(whole, 10) + 2, '\0');
  fmpz_get_str(digits.data(), 10, whole);
  fmpz_clear(whole);
  return notation(digits.substr(0, digits.find('\0')), place);
}

}  // namespace

Reading reading_of(const Ball& ball) {
  if (!ball.is_finite()) return {};
  const Ball middle = ball.midpoint();
  const double size = std::max(re(middle).log2_size(), im(middle).log2_size());
  // The unrounded text and the centre each round once more.
  constexpr double rounding_bits = 8;
  const double radius = std::max(ball.log2_radius(), size + rounding_bits - static_cast<double>(ball_bits()));
  return {middle.near().re, {size / bits_per_digit}, {(radius + 1) / bits_per_digit}};
}

Result proved_result(const Ball& ball, const Output& output, int wanted) {
  if (!ball.is_finite()) return no_result(output);
  const Ball truth = output.complex ? ball : re(ball);
  Result result = rounded_result({middle_of(truth), middle_of(im(truth))}, reading_of(truth), output, wanted,
                                 {static_cast<double>(PrecisionScope::current())});
  if (!result.value) return no_result(output);

  const PrecisionScope scope(PrecisionScope::current() + reading_guard_digits);
  const long place = last_place(result.value->real);
  const Ball miss = abs(ball_of_text(*result.value) - truth);
  const Ball error = ball_of_text(result.error);
  if (!is_at_most(miss, ball_of_text("1e" + std::to_string(place))) || !is_at_most(miss, error) ||
      !is_at_most(abs(ball_of_text(result.raw) - truth), error))
    return no_result(output);

  const auto bound = [&](bool above) -> Decimal {
    return {bound_text(re(truth), place, above),
            output.complex ? std::optional(bound_text(im(truth), place, above)) : std::nullopt};
  };
  result.enclosure = {bound(false), bound(true)};
  return result;
}

}  // namespace confinv::detail
