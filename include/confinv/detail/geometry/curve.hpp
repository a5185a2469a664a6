#pragma once

#include <confinv/detail/scalar/convert.hpp>
#include <confinv/detail/scalar/double_double.hpp>

namespace confinv::detail {

/// A value and its derivative.
template <class T>
struct Jet {
  Complex<T> value;
  Complex<T> derivative;
};

/// A side that is neither polynomial nor conic. It gives the offset from an end, by a parameter that runs
/// from 0 there to 1 at the other, to the precision of that parameter. Any thread may call it.
class Curve {
 public:
  virtual ~Curve() = default;
  [[nodiscard]] virtual Jet<double> at(int end, double s) const = 0;
  [[nodiscard]] virtual Jet<DoubleDouble> at(int end, const DoubleDouble& s) const = 0;
  [[nodiscard]] virtual Jet<Mpfr> at(int end, const Mpfr& s) const = 0;

  /// To 20 digits or more, which may be much quicker than to all 31. Meshes are planned with it.
  [[nodiscard]] virtual Jet<DoubleDouble> rough(int end, const DoubleDouble& s) const { return at(end, s); }
  /// The power of s with which it leaves an end.
  [[nodiscard]] virtual int order(int /*end*/) const { return 1; }
  /// Whether it stops at its ends. Then offsets and derivatives keep their relative accuracy down to s = 0,
  /// and s must lie in [0, 1]. Otherwise it runs on analytically, and is known only relative to its whole
  /// size.
  [[nodiscard]] virtual bool has_true_ends() const { return true; }

  /// The same in any scalar, by way of MPFR.
  template <Scalar T>
  [[nodiscard]] Jet<T> through_mpfr(int end, const T& s) const {
    const Jet<Mpfr> jet = with_guard_digits<T>(1, [&] { return at(end, to_mpfr(s)); });
    return {from_mpfr<T>(jet.value), from_mpfr<T>(jet.derivative)};
  }

  template <Scalar T>
  [[nodiscard]] Jet<T> in_any(int end, const T& s) const {
    if constexpr (std::same_as<T, double> || std::same_as<T, DoubleDouble> || std::same_as<T, Mpfr>) {
      return at(end, s);
    } else {
      return through_mpfr(end, s);
    }
  }
};

}  // namespace confinv::detail
