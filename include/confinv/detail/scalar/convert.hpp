#pragma once

// Conversions between any scalar and MPFR. They pass through doubles, the one type that all scalars know.

#include <confinv/detail/scalar/complex.hpp>
#include <confinv/detail/scalar/mpfr.hpp>

namespace confinv::detail {

/// How many doubles exhaust a T.
template <Scalar T>
int doubles_in() {
  return precision_bits<T>() / (std::numeric_limits<double>::digits - 1) + 1;
}

/// Rounds to T, or for MPFR to the current precision.
template <Scalar T>
T from_mpfr(const Mpfr& x) {
  if constexpr (std::same_as<T, Mpfr>) {
    Mpfr rounded;
    mpfr_set(rounded.backend().data(), x.backend().data(), MPFR_RNDN);
    return rounded;
  } else if constexpr (std::same_as<T, double>) {
    return to_double(x);
  } else {
    if (x == 0 || !isfinite(x)) return T(to_double(x));
    const PrecisionScope scope(digits_for_bits(precision_bits<T>()) + 3);
    Mpfr rest = from_mpfr<Mpfr>(x);
    T sum(0);
    for (int part = doubles_in<T>(); part > 0 && rest != 0; --part) {
      long exponent = 0;
      const double leading = mpfr_get_d_2exp(&exponent, rest.backend().data(), MPFR_RNDN);
      sum += ldexp(T(leading), static_cast<int>(exponent));
      rest -= ldexp(Mpfr(leading), static_cast<int>(exponent));
    }
    return sum;
  }
}

/// Rounds to the current MPFR precision.
template <Scalar T>
Mpfr to_mpfr(const T& x) {
  if constexpr (std::same_as<T, Mpfr>) {
    return from_mpfr<Mpfr>(x);
  } else {
    Mpfr sum(0);
    if (!isfinite(x)) return Mpfr(to_double(x));
    T rest = x;
    for (int part = doubles_in<T>(); part > 0 && rest != T(0); --part) {
      const int exponent =
          std::isnormal(to_double(rest)) ? 0 : static_cast<int>(magnitude(rest) * bits_per_digit);
      const double leading = to_double(ldexp(rest, -exponent));
      sum += ldexp(Mpfr(leading), exponent);
      rest -= ldexp(T(leading), exponent);
    }
    return sum;
  }
}

template <Scalar T>
Complex<T> from_mpfr(const Complex<Mpfr>& z) {
  return {from_mpfr<T>(z.re), from_mpfr<T>(z.im)};
}

template <Scalar T>
Complex<Mpfr> to_mpfr(const Complex<T>& z) {
  return {to_mpfr(z.re), to_mpfr(z.im)};
}

/// Runs `make` with this many more digits than T has, and returns its MPFR result as it is.
template <Scalar T, std::invocable Make>
auto with_guard_digits(int guard, const Make& make) {
  const PrecisionScope scope(digits_for_bits(precision_bits<T>()) + guard);
  return make();
}

}  // namespace confinv::detail
