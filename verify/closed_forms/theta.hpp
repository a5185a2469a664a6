#pragma once

#include "closed_forms/trial.hpp"

namespace confinv::verify {

/// An analytic function and its derivative at one point.
struct Jet {
  Z value{};
  Z derivative{};
};

inline Jet operator*(const Jet& f, const Jet& g) {
  return {f.value * g.value, f.derivative * g.value + f.value * g.derivative};
}

inline Jet operator/(const Jet& f, const Jet& g) {
  const Z quotient = f.value / g.value;
  return {quotient, (f.derivative - quotient * g.derivative) / g.value};
}

/// Jacobi's theta functions of the nome exp(−t), less their common factor √(π/t).
///
/// After Poisson summation each is a row of Gaussians, Σ (±1)ⁿ exp(−(u − nπ)²/t). That converges fastest for
/// a thin domain, where the Fourier series converges slowest and cancels most.
class Theta {
 public:
  explicit Theta(Mpfr t) : t_(std::move(t)) {}

  [[nodiscard]] Jet first(const Z& u) const { return gaussians(-pi_ / 2 + u, -1); }
  [[nodiscard]] Jet second(const Z& u) const { return gaussians(u, -1); }
  [[nodiscard]] Jet third(const Z& u) const { return gaussians(u, 1); }
  [[nodiscard]] Jet fourth(const Z& u) const { return gaussians(-pi_ / 2 + u, 1); }

 private:
  [[nodiscard]] Jet gaussians(const Z& u, int sign) const {
    if (!isfinite(u) || !isfinite(t_)) return {undecided(), undecided()};
    const long nearest = std::lround(detail::to_double(u.re / pi_));
    const Z centre = -pi_ * nearest + u;
    const Z peak = exp(centre * centre / -t_) * Mpfr(nearest % 2 == 0 ? 1 : sign);
    const Mpfr shrink = exp(-2 * pi_ * pi_ / t_);
    const double reach = std::sqrt(detail::precision_bits<Mpfr>() * detail::to_double(t_)) / std::numbers::pi;

    Jet sum{peak, peak * centre};
    for (const int direction : {-1, 1}) {
      const Mpfr step = direction * pi_;
      Z term = peak;
      Z ratio = exp((step / 2 + centre) * (-2 * step / t_)) * Mpfr(sign);
      for (long n = 1; n <= std::lround(reach) + 2; ++n) {
        term = term * ratio;
        ratio = ratio * shrink;
        sum.value += term;
        sum.derivative += term * (n * step + centre);
      }
    }
    return {sum.value, sum.derivative * (-2 / t_)};
  }

  Mpfr t_;
  Mpfr pi_ = detail::pi<Mpfr>();
};

}  // namespace confinv::verify
