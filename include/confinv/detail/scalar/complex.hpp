#pragma once

#include <confinv/detail/scalar/scalar.hpp>

#include <algorithm>
#include <complex>
#include <type_traits>

namespace confinv::detail {

/// The standard leaves std::complex unspecified over other types than float and double, and its functions
/// lose digits there. This one also serves as a plain pair for the words and vectors of the sums.
template <class T>
struct Complex {
  T re{};
  T im{};
};

/// A point in the double-precision picture of a domain.
using Point = Complex<double>;

template <Scalar T>
using Real = std::type_identity_t<T>;

template <Scalar T>
Complex<T> operator+(const Complex<T>& a, const Complex<T>& b) {
  return {a.re + b.re, a.im + b.im};
}
template <Scalar T>
Complex<T> operator-(const Complex<T>& a, const Complex<T>& b) {
  return {a.re - b.re, a.im - b.im};
}
template <Scalar T>
Complex<T> operator+(const Real<T>& a, const Complex<T>& b) {
  return {a + b.re, b.im};
}
template <Scalar T>
Complex<T> operator-(const Real<T>& a, const Complex<T>& b) {
  return {a - b.re, -b.im};
}
template <Scalar T>
Complex<T> operator-(const Complex<T>& a) {
  return {-a.re, -a.im};
}
template <Scalar T>
Complex<T> operator*(const Complex<T>& a, const Complex<T>& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
template <Scalar T>
Complex<T> operator*(const Complex<T>& a, const Real<T>& b) {
  return {a.re * b, a.im * b};
}
template <Scalar T>
Complex<T> operator/(const Complex<T>& a, const Real<T>& b) {
  return {a.re / b, a.im / b};
}
template <Scalar T>
Complex<T>& operator+=(Complex<T>& a, const Complex<T>& b) {
  a.re += b.re;
  a.im += b.im;
  return a;
}

template <Scalar T>
Complex<T> conj(const Complex<T>& z) {
  return {z.re, -z.im};
}
template <Scalar T>
Complex<T> times_i(const Complex<T>& z) {
  return {-z.im, z.re};
}
template <Scalar T>
Complex<T> ldexp(const Complex<T>& z, int exponent) {
  return {ldexp(z.re, exponent), ldexp(z.im, exponent)};
}
template <Scalar T>
bool is_zero(const Complex<T>& z) {
  return z.re == T(0) && z.im == T(0);
}
template <Scalar T>
bool isfinite(const Complex<T>& z) {
  return isfinite(z.re) && isfinite(z.im);
}

/// Re(a̅b) and Im(a̅b).
template <Scalar T>
T dot(const Complex<T>& a, const Complex<T>& b) {
  return a.re * b.re + a.im * b.im;
}
template <Scalar T>
T cross(const Complex<T>& a, const Complex<T>& b) {
  return a.re * b.im - a.im * b.re;
}
template <Scalar T>
T norm(const Complex<T>& z) {
  return dot(z, z);
}

/// The larger component: within a factor √2 of |z|, and it neither rounds nor underflows.
template <Scalar T>
T extent(const Complex<T>& z) {
  return std::max(abs(z.re), abs(z.im));
}

template <Scalar T>
T abs(const Complex<T>& z) {
  // Squares leave the range of double long before their roots do.
  constexpr double safe = 0x1p400;
  const T size = extent(z);
  if (size < T(safe) && size > T(1 / safe)) return sqrt(norm(z));
  return size > T(0) && isfinite(size) ? size * sqrt(norm(z / size)) : size;
}

template <Scalar T>
Complex<T> operator/(const Complex<T>& a, const Complex<T>& b) {
  return a * (conj(b) / norm(b));
}
template <Scalar T>
Complex<T> operator/(const Real<T>& a, const Complex<T>& b) {
  return conj(b) * (a / norm(b));
}

template <Scalar T>
Complex<T> unit(const Complex<T>& z) {
  return z / abs(z);
}

/// 1/z, also where |z|² would leave the range of T.
template <Scalar T>
Complex<T> reciprocal(const Complex<T>& z) {
  const T size = abs(z);
  return conj(z / size) / size;
}

/// In (−π, π]: the sign of a zero imaginary part is ignored.
template <Scalar T>
T arg(const Complex<T>& z) {
  // QD reads past its tables when it is given no number.
  if (!isfinite(z)) return T(std::nan(""));
  if (z.im == T(0)) return z.re < T(0) ? pi<T>() : T(0);
  return atan2(z.im, z.re);
}

/// The same angle in [0, 2π).
template <Scalar T>
T positive_arg(const Complex<T>& z) {
  const T angle = arg(z);
  return angle < T(0) ? angle + 2 * pi<T>() : angle;
}

/// exp(i·angle).
template <Scalar T>
Complex<T> cis(const T& angle) {
  if (!isfinite(angle)) return {T(std::nan("")), T(std::nan(""))};
  return {cos(angle), sin(angle)};
}

template <Scalar T>
Complex<T> exp(const Complex<T>& z) {
  if (z.im == T(0)) return {exp(z.re), T(0)};
  return z.re == T(0) ? cis(z.im) : cis(z.im) * exp(z.re);
}

template <Scalar T>
Complex<T> log(const Complex<T>& z) {
  return {log(abs(z)), arg(z)};
}

/// The principal root. The smaller component comes from a quotient, as a difference would cancel.
template <Scalar T>
Complex<T> sqrt(const Complex<T>& z) {
  if (is_zero(z)) return {};
  const T large = sqrt((abs(z) + abs(z.re)) / 2);
  const T small = z.im / (2 * large);
  if (z.re >= T(0)) return {large, small};
  return {abs(small), z.im < T(0) ? -large : large};
}

template <Scalar T>
struct SineCosine {
  Complex<T> sin;
  Complex<T> cos;
};

/// Both, with an absolute error of a few epsilons of the larger.
template <Scalar T>
SineCosine<T> sin_cos(const Complex<T>& z) {
  const Complex<T> turn = cis(z.re);
  if (z.im == T(0)) return {{turn.im, T(0)}, {turn.re, T(0)}};
  const T growth = exp(abs(z.im));
  const T even = (growth + 1 / growth) / 2;
  const T odd = (growth - 1 / growth) / (z.im < T(0) ? -2 : 2);
  return {{turn.im * even, turn.re * odd}, {turn.re * even, -turn.im * odd}};
}

template <Scalar T>
Complex<T> constant(double re, double im = 0) {
  return {T(re), T(im)};
}

template <Scalar T>
Point to_point(const Complex<T>& z) {
  return {to_double(z.re), to_double(z.im)};
}
template <Scalar T>
Complex<T> from_point(const Point& z) {
  return {T(z.re), T(z.im)};
}
inline std::complex<double> to_std(const Point& z) { return {z.re, z.im}; }

}  // namespace confinv::detail
