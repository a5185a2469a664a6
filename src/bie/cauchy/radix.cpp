#include "bie/cauchy/radix.hpp"

namespace confinv::detail {
namespace {

/// The power of the base by which a number of this binary exponent is divided, to lie between 1/2 and half
/// the base.
long radix_exponent(long binary) { return (binary >= 0 ? binary : binary - radix_bits + 1) / radix_bits; }

}  // namespace

std::size_t radix_digits() {
  constexpr int least = 3;
  return std::max(least, 1 + (precision_bits<Mpfr>() + radix_bits - 1) / radix_bits);
}

void split_into_digits(double x, double* parts, std::size_t count) {
  std::fill_n(parts + 1, count, 0.0);
  parts[0] = x == 0 ? exponent_of_zero : 0;
  parts[1] = x;
  if (x == 0 || x == 1 || !std::isfinite(x)) return;
  const long exponent = radix_exponent(std::ilogb(x) + 1);
  parts[0] = static_cast<double>(exponent);
  x = std::ldexp(x, static_cast<int>(-radix_bits * exponent));
  for (std::size_t k = 1; x != 0 && k <= count; ++k) {
    parts[k] = std::round(x);
    x = (x - parts[k]) * radix;
  }
}

void split_into_digits(const Mpfr& x, double* parts, std::size_t stride, std::size_t count) {
  mpfr_srcptr value = x.backend().data();
  for (std::size_t k = 1; k <= count; ++k) parts[k * stride] = 0;
  if (mpfr_regular_p(value) == 0) {
    parts[0] = mpfr_zero_p(value) != 0 ? exponent_of_zero : 0;
    parts[stride] = mpfr_zero_p(value) != 0 ? 0 : std::nan("");
    return;
  }
  const long exponent = radix_exponent(mpfr_get_exp(value));
  parts[0] = static_cast<double>(exponent);
  mpfr_t rest;
  mpfr_init2(rest, mpfr_get_prec(value));
  mpfr_mul_2si(rest, value, -radix_bits * exponent, MPFR_RNDN);
  for (std::size_t k = 1; mpfr_zero_p(rest) == 0 && k <= count; ++k) {
    const double digit = std::round(mpfr_get_d(rest, MPFR_RNDN));
    parts[k * stride] = digit;
    mpfr_sub_d(rest, rest, digit, MPFR_RNDN);
    mpfr_mul_2si(rest, rest, radix_bits, MPFR_RNDN);
  }
  mpfr_clear(rest);
}

Mpfr join_digits(const double* parts, std::size_t stride, std::size_t count) {
  Mpfr sum(0);
  mpfr_ptr value = sum.backend().data();
  for (std::size_t k = count; k > 0; --k) {
    mpfr_div_2si(value, value, radix_bits, MPFR_RNDN);
    mpfr_add_d(value, value, parts[k * stride], MPFR_RNDN);
  }
  if (mpfr_regular_p(value) != 0)
    mpfr_mul_2si(value, value, radix_bits * static_cast<long>(parts[0]), MPFR_RNDN);
  return sum;
}

}  // namespace confinv::detail
