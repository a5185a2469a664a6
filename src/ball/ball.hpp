#pragma once

// Ball arithmetic, on Arb. The result of each operation holds its true value for every choice of true values
// in its operands. All work at the precision of the thread's PrecisionScope.

#include <confinv/detail/scalar/complex.hpp>
#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/detail/scalar/units.hpp>

#include <acb.h>

#include <span>
#include <string>
#include <vector>

namespace confinv::detail {

/// Thrown where the balls cannot show a hypothesis. It may hold, and a higher precision may show it.
struct Unproved {
  std::string claim;  ///< what was to be shown, worded to follow "that"
};

inline void require(bool shown, const char* claim) {
  if (!shown) throw Unproved{claim};
}

/// The working precision.
slong ball_bits();

/// A complex number, known to lie in a rectangle. A real one has exactly 0 for its imaginary part.
class Ball {
 public:
  Ball() { acb_init(&z_); }
  template <std::integral I>
  Ball(I whole) : Ball() {
    acb_set_si(&z_, static_cast<slong>(whole));
  }
  /// These hold their binary values exactly.
  explicit Ball(double x) : Ball() { acb_set_d(&z_, x); }
  explicit Ball(const Complex<Mpfr>& z);
  Ball(const Ball& other) : Ball() { acb_set(&z_, &other.z_); }
  Ball(Ball&& other) noexcept : Ball() { acb_swap(&z_, &other.z_); }
  Ball& operator=(Ball other) noexcept {
    acb_swap(&z_, &other.z_);
    return *this;
  }
  ~Ball() { acb_clear(&z_); }

  static Ball pi();
  static Ball i();
  /// It holds every number.
  static Ball unknown();

  [[nodiscard]] acb_ptr get() { return &z_; }
  [[nodiscard]] acb_srcptr get() const { return &z_; }
  [[nodiscard]] arb_ptr real() { return acb_realref(&z_); }
  [[nodiscard]] arb_srcptr real() const { return acb_realref(&z_); }

  // Each of these is true only if it is so of every number in the ball.
  [[nodiscard]] bool is_zero() const { return acb_is_zero(&z_) != 0; }
  [[nodiscard]] bool is_nonzero() const { return acb_contains_zero(&z_) == 0; }
  [[nodiscard]] bool is_real() const { return acb_is_real(&z_) != 0; }
  [[nodiscard]] bool is_finite() const { return acb_is_finite(&z_) != 0; }
  /// Of the real part.
  [[nodiscard]] bool is_positive() const { return arb_is_positive(real()) != 0; }
  [[nodiscard]] bool is_negative() const { return arb_is_negative(real()) != 0; }

  // These only steer a computation, and no conclusion may rest on them.
  [[nodiscard]] Ball midpoint() const;
  [[nodiscard]] Point near() const;
  /// About log₂ of the largest modulus in the ball.
  [[nodiscard]] double log2_size() const;
  /// About log₂ of the radius.
  [[nodiscard]] double log2_radius() const;

  /// Adds to each part the largest modulus in `error`.
  Ball& widen(const Ball& error);

  Ball& operator+=(const Ball& other);
  Ball& operator-=(const Ball& other);
  Ball& operator*=(const Ball& other);

 private:
  acb_struct z_;
};

using Balls = std::vector<Ball>;

/// The value of one of Arb's functions.
template <class Function, std::same_as<Ball>... Arguments>
Ball by_arb(Function function, const Arguments&... arguments) {
  Ball value;
  function(value.get(), arguments.get()..., ball_bits());
  return value;
}

inline Ball operator+(const Ball& a, const Ball& b) { return by_arb(acb_add, a, b); }
inline Ball operator-(const Ball& a, const Ball& b) { return by_arb(acb_sub, a, b); }
inline Ball operator*(const Ball& a, const Ball& b) { return by_arb(acb_mul, a, b); }
inline Ball operator/(const Ball& a, const Ball& b) { return by_arb(acb_div, a, b); }
inline Ball square(const Ball& z) { return by_arb(acb_sqr, z); }
inline Ball sqrt(const Ball& z) { return by_arb(acb_sqrt, z); }
inline Ball exp(const Ball& z) { return by_arb(acb_exp, z); }
inline Ball log(const Ball& z) { return by_arb(acb_log, z); }
inline Ball sin(const Ball& z) { return by_arb(acb_sin, z); }
inline Ball cos(const Ball& z) { return by_arb(acb_cos, z); }

Ball operator-(Ball z);
Ball times_i(Ball z);
Ball conj(Ball z);
Ball re(Ball z);
Ball im(const Ball& z);
Ball abs(const Ball& z);
Ball arg(const Ball& z);
inline Ball unit(const Ball& z) { return z / abs(z); }
/// The larger, or the smaller, of two real parts.
Ball max(const Ball& a, const Ball& b);
Ball min(const Ball& a, const Ball& b);

/// The logarithm whose cut runs straight down, so that it is continuous on the closed upper half-plane.
Ball log_above(const Ball& z);
/// z^e by that logarithm, for a real e. Where e > 0 or e = 0, z may hold 0.
Ball power_above(const Ball& z, const Ball& e);

/// Σ aₖbₖ, over the length of a.
Ball dot(std::span<const Ball> a, std::span<const Ball> b, slong bits = ball_bits());

}  // namespace confinv::detail
