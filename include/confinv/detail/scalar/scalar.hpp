#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <numbers>

namespace confinv {

namespace detail {
// Unqualified calls then find the standard function for double, and a type's own by argument lookup.
using std::abs, std::atan2, std::cos, std::exp, std::isfinite, std::ldexp, std::log, std::sin, std::sqrt;

template <class T>
concept HasElementaryFunctions = requires(const T x) {
  { abs(x) + sqrt(x) + exp(x) + log(x) + sin(x) + cos(x) + atan2(x, x) + ldexp(x, 1) } -> std::same_as<T>;
  { isfinite(x) } -> std::convertible_to<bool>;
};
}  // namespace detail

/// A binary floating-point type at least as precise as double, without expression templates.
template <class T>
concept Scalar = std::totally_ordered<T> && std::constructible_from<T, double> &&
                 detail::HasElementaryFunctions<T> &&
                 (std::numeric_limits<T>::digits >= std::numeric_limits<double>::digits) &&
                 requires(T x) {
  { -x + x* x / x - x } -> std::same_as<T>;
};

namespace detail {

inline constexpr double bits_per_digit = std::numbers::ln10 / std::numbers::ln2;
inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Bits of the significand. A type whose precision is chosen at run time specialises this.
template <Scalar T>
int precision_bits() {
  return std::numeric_limits<T>::digits;
}

template <Scalar T>
T epsilon() {
  return ldexp(T(1), 1 - precision_bits<T>());
}

/// The decimal digits that T carries, as a fraction.
template <Scalar T>
double precision_digits() {
  return (precision_bits<T>() - 1) / bits_per_digit;
}

template <Scalar T>
T pi() {
  static const T value = atan2(T(0), T(-1));
  return value;
}

template <Scalar T>
T square(const T& x) {
  return x * x;
}

template <Scalar T>
requires std::constructible_from<double, T>
double to_double(const T& x) { return static_cast<double>(x); }

/// log₁₀|x|, also where x lies outside the range of double.
template <Scalar T>
double magnitude(const T& x) {
  const double near = std::abs(to_double(x));
  if (std::isnormal(near) || x == T(0) || !isfinite(x)) return std::log10(near);
  return to_double(log(abs(x))) / std::numbers::ln10;
}

/// log₁₀(10^a + 10^b).
inline double add_magnitudes(double a, double b) {
  const double larger = std::max(a, b);
  const double gap = std::abs(a - b);
  return gap < 20 ? larger + std::log10(1 + std::pow(10.0, -gap)) : larger;
}

/// About 10^exponent, also where that lies outside the range of double.
template <Scalar T>
T power_of_ten(double exponent) {
  if (!std::isfinite(exponent)) return T(exponent < 0 ? 0.0 : unbounded);
  const double bits = exponent * bits_per_digit;
  return ldexp(T(std::exp2(bits - std::floor(bits))), static_cast<int>(std::floor(bits)));
}

}  // namespace detail
}  // namespace confinv
