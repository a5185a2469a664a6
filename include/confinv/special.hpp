#pragma once

// Elliptic integrals and their relatives, for any scalar. Each keeps its relative accuracy at both ends of
// its range, and throws InputError outside it. With Mpfr they work at the thread's default precision.

#include <confinv/detail/scalar/double_double.hpp>
#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/detail/scalar/quad.hpp>
#include <confinv/detail/special/elliptic.hpp>
#include <confinv/errors.hpp>

namespace confinv {

/// A modulus k with its complement k′ = √(1 − k²). Near 1, neither can be recovered from the other.
template <Scalar T>
struct EllipticModulus {
  T k;
  T complement;
};

namespace detail {

/// A value that was computed in MPFR's widest exponent range underflows or overflows the caller's as usual.
template <Scalar T>
void fit_exponent_range(T& x) {
  if constexpr (std::same_as<T, Mpfr>) mpfr_check_range(x.backend().data(), 0, MPFR_RNDN);
}

template <Scalar T>
void fit_exponent_range(EllipticModulus<T>& modulus) {
  fit_exponent_range(modulus.k);
  fit_exponent_range(modulus.complement);
}

/// The value of a formula, whatever numerical state the caller has set.
template <std::invocable Formula>
auto standard_value(const Formula& formula) {
  auto value = in_standard_state(formula);
  fit_exponent_range(value);
  return value;
}

}  // namespace detail

/// For |k| ≤ 1.
template <Scalar T>
EllipticModulus<T> elliptic_modulus(const T& k) {
  return detail::standard_value([&]() -> EllipticModulus<T> {
    if (!(k >= T(-1) && k <= T(1))) throw InputError("an elliptic modulus must lie between -1 and 1");
    using detail::sqrt;
    return {k, sqrt((1 - k) * (1 + k))};
  });
}

/// The complete elliptic integral of the first kind, K(k) = π / (2 agm(1, k′)).
template <Scalar T>
T ellipk(const EllipticModulus<T>& modulus) {
  return detail::standard_value([&]() -> T {
    if (!(modulus.complement > T(0))) throw InputError("ellipk needs -1 < k < 1");
    return detail::pi<T>() / (2 * detail::agm_with_one(modulus.complement));
  });
}

/// The modulus of the Grötzsch ring, μ(k) = (π/2) K(k′)/K(k).
template <Scalar T>
T mu(const EllipticModulus<T>& modulus) {
  return detail::standard_value([&]() -> T {
    if (!(modulus.k > T(0) && modulus.complement > T(0))) throw InputError("mu needs 0 < k < 1");
    return detail::pi<T>() / 2 * detail::period_ratio(modulus.k, modulus.complement);
  });
}

template <Scalar T>
T ellipk(const T& k) {
  return detail::standard_value([&]() -> T { return ellipk(elliptic_modulus(k)); });
}

template <Scalar T>
T mu(const T& k) {
  return detail::standard_value([&]() -> T { return mu(elliptic_modulus(k)); });
}

/// The k with μ(k) = x. By μ(k)μ(k′) = π²/4, the theta series is always summed where it is fast.
template <Scalar T>
EllipticModulus<T> mu_inverse(const T& x) {
  return detail::standard_value([&]() -> EllipticModulus<T> {
    if (!(x > T(0))) throw InputError("mu-inverse needs x > 0");
    const T middle = detail::pi<T>() / 2;
    const auto [small, large] = detail::moduli_from_thetas(x < middle ? middle * middle / x : x);
    return x < middle ? EllipticModulus<T>{large, small} : EllipticModulus<T>{small, large};
  });
}

/// 3π/2 − θ₂(r) = 2 atan(k²/k′²), where k = μ⁻¹(πr/2). It tends to 32 exp(−πr).
template <Scalar T>
T crowding_gap(const T& r) {
  return detail::standard_value([&]() -> T {
    if (!(r > T(0))) throw InputError("the aspect ratio r must be above 0");
    using detail::atan2;
    const EllipticModulus<T> modulus = mu_inverse(detail::pi<T>() / 2 * r);
    return 2 * atan2(modulus.k * modulus.k, modulus.complement * modulus.complement);
  });
}

/// The θ₂ for which 1, i, exp(iθ₂) and −i on the unit circle have the modulus r.
template <Scalar T>
T theta2(const T& r) {
  return detail::standard_value([&]() -> T { return 3 * detail::pi<T>() / 2 - crowding_gap(r); });
}

/// The r of such a θ₂. Near either end of the range, θ₂ itself has lost the digits that decide r.
template <Scalar T>
T theta2_inverse(const T& theta) {
  return detail::standard_value([&]() -> T {
    const T above = theta - detail::pi<T>() / 2;
    const T below = 3 * detail::pi<T>() / 2 - theta;
    if (!(above > T(0) && below > T(0))) throw InputError("theta2-inverse needs pi/2 < theta < 3*pi/2");
    return detail::ratio_from_gaps(above, below);
  });
}

// The library holds these for its own scalars, compiled with its own flags, so that a caller's cannot change
// a digit. NOLINTBEGIN(bugprone-macro-parentheses)
#define CONFINV_SPECIAL_FUNCTIONS(prefix, T)                     \
  prefix template EllipticModulus<T> elliptic_modulus(const T&); \
  prefix template T ellipk(const EllipticModulus<T>&);           \
  prefix template T mu(const EllipticModulus<T>&);               \
  prefix template T ellipk(const T&);                            \
  prefix template T mu(const T&);                                \
  prefix template EllipticModulus<T> mu_inverse(const T&);       \
  prefix template T crowding_gap(const T&);                      \
  prefix template T theta2(const T&);                            \
  prefix template T theta2_inverse(const T&)
// NOLINTEND(bugprone-macro-parentheses)

CONFINV_SPECIAL_FUNCTIONS(extern, double);
CONFINV_SPECIAL_FUNCTIONS(extern, DoubleDouble);
CONFINV_SPECIAL_FUNCTIONS(extern, Mpfr);
#ifndef CONFINV_OTHER_QUAD
CONFINV_SPECIAL_FUNCTIONS(extern, Quad);
#endif

}  // namespace confinv
