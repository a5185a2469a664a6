#pragma once

// The three logarithmic units in which accuracy is counted. Each is a type, so that none passes for another.

#include <confinv/detail/scalar/scalar.hpp>

#include <bit>
#include <compare>

namespace confinv::detail {

/// A length of significand, in the unit that `Tag` names. It may be a fraction.
template <class Tag>
struct Length {
  double count = 0;

  auto operator<=>(const Length&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0
  Length operator-() const { return {-count}; }
  friend constexpr Length operator+(Length a, Length b) { return {a.count + b.count}; }
  friend constexpr Length operator-(Length a, Length b) { return {a.count - b.count}; }
  friend Length operator*(double factor, Length a) { return {factor * a.count}; }
  friend Length operator/(Length a, double divisor) { return {a.count / divisor}; }
  friend double operator/(Length a, Length b) { return a.count / b.count; }
};

using Digits = Length<struct Decimals>;
using Bits = Length<struct Binaries>;

constexpr Bits to_bits(Digits digits) { return {digits.count * bits_per_digit}; }
constexpr Digits to_digits(Bits bits) { return {bits.count / bits_per_digit}; }

/// All the bits of a scalar's significand.
template <Scalar T>
Bits bits_of() {
  return {static_cast<double>(precision_bits<T>())};
}

/// The size of an error or of a value, as its log₁₀, which never leaves the range of double.
struct Magnitude {
  double log10 = -unbounded;

  static constexpr Magnitude zero() { return {-unbounded}; }
  static constexpr Magnitude infinite() { return {unbounded}; }
  /// 10^(−digits).
  static constexpr Magnitude of(Digits digits) { return {-digits.count}; }

  auto operator<=>(const Magnitude&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0
  /// Larger, or smaller, by this many powers of ten.
  friend Magnitude operator+(Magnitude a, Digits digits) { return {a.log10 + digits.count}; }
  friend Magnitude operator-(Magnitude a, Digits digits) { return {a.log10 - digits.count}; }
  /// The digits by which the first is larger.
  friend Digits operator-(Magnitude a, Magnitude b) { return {a.log10 - b.log10}; }
};

/// Digits or a Magnitude in the room of a float, for where millions are kept and each only steers a choice.
template <class Unit>
class Compact {
 public:
  constexpr Compact(Unit value) : value_(static_cast<float>(std::bit_cast<double>(value))) {}
  constexpr operator Unit() const { return {value_}; }

 private:
  float value_;
};

/// The size of the sum of two errors.
inline Magnitude sum_of(Magnitude a, Magnitude b) { return {add_magnitudes(a.log10, b.log10)}; }

}  // namespace confinv::detail
