#pragma once

#include <confinv/detail/scalar/complex.hpp>
#include <confinv/detail/scalar/mpfr.hpp>
#include "expression/exact.hpp"

#include <exception>
#include <limits>
#include <random>

namespace confinv::verify {

using Z = detail::Complex<Mpfr>;

/// Thrown once it is certain that no formula applies.
class NoFormula : public std::exception {};

/// What a formula gives where this precision cannot tell whether it applies.
inline Z undecided() { return {std::numeric_limits<Mpfr>::quiet_NaN(), 0}; }

/// One evaluation of a formula, at one precision.
///
/// Two precisions that agree prove nothing by themselves: both may have rounded 1 − 1e-100 to 1. So each
/// trial blurs its inputs by a little more than it rounds them. Whatever hangs on digits that were lost then
/// comes out as noise, and differs from trial to trial.
class Trial {
 public:
  explicit Trial(int digits)
      : scope_(digits),
        blur_(detail::power_of_ten<Mpfr>(3 - digits)),
        random_(static_cast<unsigned>(digits)) {}

  Z blur(const Z& z) { return z * Z{1 + noise(), noise()}; }

  /// Throws NoFormula for the point at infinity.
  Z point(const Number& number) {
    if (number.is_infinite()) throw NoFormula();
    return blur(detail::evaluate(number));
  }

  /// Throws NoFormula if the number is not real.
  Mpfr real(const Number& number) {
    const Z z = point(number);
    if (!negligible(z.im, z.re)) throw NoFormula();
    return z.re;
  }

  /// The largest number that is negligible beside 1.
  [[nodiscard]] Mpfr resolution() const { return 1000 * blur_; }

  /// Whether x could be no more than the blur on numbers of this size.
  [[nodiscard]] bool negligible(const Mpfr& x, const Mpfr& size = 1) const {
    return abs(x) <= resolution() * abs(size);
  }

 private:
  Mpfr noise() { return blur_ * (static_cast<double>(random_()) / std::mt19937::max() - 0.5); }

  detail::PrecisionScope scope_;
  Mpfr blur_;
  std::mt19937 random_;
};

}  // namespace confinv::verify
