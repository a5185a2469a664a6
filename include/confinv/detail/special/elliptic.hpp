#pragma once

// Boost.Math's elliptic integrals take k alone, and so cannot be accurate near k = 1. These take k and k′.

#include <confinv/detail/scalar/complex.hpp>
#include <confinv/detail/scalar/mpfr.hpp>

#include <boost/math/tools/agm.hpp>

#include <utility>
#include <vector>

namespace confinv::detail {

/// The arithmetic–geometric mean of 1 and x, for 0 < x ≤ 1.
template <Scalar T>
T agm_with_one(const T& x) {
  return boost::math::tools::agm(T(1), x);
}

template <>
inline Mpfr agm_with_one<Mpfr>(const Mpfr& x) {
  Mpfr mean(1);
  mpfr_agm(mean.backend().data(), mean.backend().data(), x.backend().data(), MPFR_RNDN);
  return mean;
}

/// K(k′)/K(k).
template <Scalar T>
T period_ratio(const T& k, const T& complement) {
  return agm_with_one(complement) / agm_with_one(k);
}

/// r(θ₂), from the distances of θ₂ above π/2 and below 3π/2.
template <Scalar T>
T ratio_from_gaps(const T& above, const T& below) {
  const T near = sin(below / 2);
  const T far = sin(above / 2);
  return period_ratio(sqrt(near / (near + far)), sqrt(far / (near + far)));
}

/// k = θ₂²/θ₃² and k′ = θ₄²/θ₃² for the nome q = exp(−2x), x ≥ π/2.
template <Scalar T>
std::pair<T, T> moduli_from_thetas(const T& x) {
  const T root = exp(-x);
  const T q = root * root;
  T theta2(1);  // without its factor 2q^(1/4)
  T theta3(1);
  T theta4(1);
  T power = q;  // qⁿ
  T term = q;   // q^(n²)
  const T negligible = epsilon<T>() / 8;
  for (int sign = -2; term > negligible; sign = -sign) {
    theta3 += 2 * term;
    theta4 += sign * term;
    term *= power;
    theta2 += term;
    power *= q;
    term *= power;
  }
  return {4 * root * square(T(theta2 / theta3)), square(T(theta4 / theta3))};
}

/// Carlson's R_F by duplication, for arguments in the closed right half-plane, at most one of them zero.
template <Scalar T>
Complex<T> carlson_rf(Complex<T> x, Complex<T> y, Complex<T> z) {
  const T close = ldexp(T(1), -precision_bits<T>() / 6 - 1);
  for (;;) {
    const Complex<T> mean = (x + y + z) / T(3);
    if (!(extent(x - mean) + extent(y - mean) > close * extent(mean))) {
      const Complex<T> dx = (mean - x) / mean;
      const Complex<T> dy = (mean - y) / mean;
      const Complex<T> e2 = dx * dy - (dx + dy) * (dx + dy);
      const Complex<T> e3 = -(dx * dy * (dx + dy));
      return (T(1) + (e3 / T(14) - e2 / T(10) + e2 * e2 / T(24) - e2 * e3 * T(3) / T(44))) / sqrt(mean);
    }
    const Complex<T> root_x = sqrt(x);
    const Complex<T> root_y = sqrt(y);
    const Complex<T> shift = root_x * root_y + sqrt(z) * (root_x + root_y);
    for (Complex<T>* argument : {&x, &y, &z}) *argument = ldexp(*argument + shift, -2);
  }
}

/// 1/sn(Ku, k) by Landen's descent, for u ≠ 0 in the rectangle with corners 0 and 1 + iK′/K.
template <Scalar T>
Complex<T> jacobi_ns(const Complex<T>& u, T k, T complement) {
  std::vector<T> moduli;
  // At the top of the rectangle the sine is as large as 1/k, so descend at least thrice.
  while (moduli.size() < 3 || k > square(epsilon<T>())) {
    k = square(T(k / (1 + complement)));
    complement = 2 * sqrt(complement) / (1 + complement);
    moduli.push_back(k);
  }
  Complex<T> ns = T(1) / sin_cos(u * (pi<T>() / 2)).sin;
  for (auto level = moduli.rbegin(); level != moduli.rend(); ++level) ns = (ns + *level / ns) / (1 + *level);
  return ns;
}

}  // namespace confinv::detail
