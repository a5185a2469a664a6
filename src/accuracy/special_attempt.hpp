#pragma once

#include <confinv/special.hpp>
#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// The two numbers that decide a special function, each to the current precision: k and k′; the distances of
/// θ₂ from the ends of its range; or else the argument twice. Throws InputError.
std::array<Mpfr, 2> special_arguments(const Special& special);

/// The value, and its condition number.
template <Scalar T>
std::pair<T, double> special_value(SpecialFunction function, const T& x, const T& y) {
  switch (function) {
    case SpecialFunction::mu:
      return {mu(EllipticModulus<T>{x, y}), 1};
    case SpecialFunction::ellipk:
      return {ellipk(EllipticModulus<T>{x, y}), 1};
    case SpecialFunction::mu_inverse:
      return {mu_inverse(x).k, to_double(x)};
    case SpecialFunction::crowding_gap:
      return {crowding_gap(x), 4 * to_double(x)};
    case SpecialFunction::theta2:
      return {theta2(x), 3};
    case SpecialFunction::theta2_inverse:
      break;
  }
  return {ratio_from_gaps(x, y), 1};
}

template <Scalar T>
Outcome special_attempt(const Special& special) {
  const double digits = precision_digits<T>();
  const double range =
      -static_cast<double>(std::numeric_limits<T>::min_exponent) / bits_per_digit - 2 * digits;
  const auto in_range = [&](const auto& x) { return std::abs(magnitude(x)) < range; };
  const auto [x, y] = with_guard_digits<T>(2, [&] { return special_arguments(special); });
  Reading reading;
  T value(std::nan(""));
  if (in_range(x) && in_range(y)) {
    double condition = 0;
    std::tie(value, condition) = special_value(special.function, from_mpfr<T>(x), from_mpfr<T>(y));
    // A mean takes about log₂(digits) steps, and each rounds.
    const double error = magnitude(value) - digits + std::log10(8 + std::log2(digits) + 2 * condition);
    if (in_range(value))
      reading = {to_double(value), {magnitude(value)}, {error}, Magnitude{0}, Magnitude::zero()};
  }
  Outcome outcome{{reading}};
  const PrecisionScope scope(static_cast<int>(digits) + 5);
  outcome.values.push_back({to_mpfr(value), Mpfr(0)});
  return outcome;
}

}  // namespace confinv::detail
