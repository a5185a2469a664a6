#include "ball/ball.hpp"

namespace confinv::detail {
namespace {

static_assert(sizeof(Ball) == sizeof(acb_struct) && std::is_standard_layout_v<Ball>,
              "Arb reads a list of balls as its own vector");

/// Arb keeps constants for each thread, and does not free them when the thread ends.
struct ThreadCaches {
  ~ThreadCaches() { flint_cleanup(); }
};

/// It clears the bound.
double log2_of(mag_t bound) {
  double result = mag_is_zero(bound) != 0 ? -unbounded : unbounded;
  if (mag_is_special(bound) == 0)
    result = fmpz_get_d(MAG_EXPREF(bound)) + std::log2(static_cast<double>(MAG_MAN(bound))) - MAG_BITS;
  mag_clear(bound);
  return result;
}

}  // namespace

slong ball_bits() {
  thread_local const ThreadCaches caches;
  return precision_bits<Mpfr>();
}

Ball::Ball(const Complex<Mpfr>& z) : Ball() {
  arf_set_mpfr(arb_midref(acb_realref(&z_)), z.re.backend().data());
  arf_set_mpfr(arb_midref(acb_imagref(&z_)), z.im.backend().data());
}

Ball Ball::pi() { return by_arb(acb_const_pi); }

Ball Ball::i() { return times_i(1); }

Ball Ball::unknown() {
  Ball all;
  acb_indeterminate(all.get());
  return all;
}

Ball Ball::midpoint() const {
  Ball middle;
  acb_get_mid(middle.get(), &z_);
  return middle;
}

Point Ball::near() const {
  return {arf_get_d(arb_midref(real()), ARF_RND_NEAR), arf_get_d(arb_midref(acb_imagref(&z_)), ARF_RND_NEAR)};
}

double Ball::log2_size() const {
  mag_t size;
  mag_init(size);
  acb_get_mag(size, &z_);
  return log2_of(size);
}

double Ball::log2_radius() const {
  if (!is_finite()) return unbounded;
  mag_t radius;
  mag_init(radius);
  mag_hypot(radius, arb_radref(real()), arb_radref(acb_imagref(&z_)));
  return log2_of(radius);
}

Ball& Ball::widen(const Ball& error) {
  mag_t size;
  mag_init(size);
  acb_get_mag(size, error.get());
  acb_add_error_mag(&z_, size);
  mag_clear(size);
  return *this;
}

Ball& Ball::operator+=(const Ball& other) {
  acb_add(&z_, &z_, other.get(), ball_bits());
  return *this;
}

Ball& Ball::operator-=(const Ball& other) {
  acb_sub(&z_, &z_, other.get(), ball_bits());
  return *this;
}

Ball& Ball::operator*=(const Ball& other) {
  acb_mul(&z_, &z_, other.get(), ball_bits());
  return *this;
}

Ball operator-(Ball z) {
  acb_neg(z.get(), z.get());
  return z;
}

Ball times_i(Ball z) {
  acb_mul_onei(z.get(), z.get());
  return z;
}

Ball conj(Ball z) {
  acb_conj(z.get(), z.get());
  return z;
}

Ball re(Ball z) {
  arb_zero(acb_imagref(z.get()));
  return z;
}

Ball im(const Ball& z) {
  Ball part;
  arb_set(part.real(), acb_imagref(z.get()));
  return part;
}

Ball abs(const Ball& z) {
  Ball modulus;
  acb_abs(modulus.real(), z.get(), ball_bits());
  return modulus;
}

Ball arg(const Ball& z) {
  Ball angle;
  acb_arg(angle.real(), z.get(), ball_bits());
  return angle;
}

Ball max(const Ball& a, const Ball& b) {
  Ball larger;
  arb_max(larger.real(), a.real(), b.real(), ball_bits());
  return larger;
}

Ball min(const Ball& a, const Ball& b) { return -max(-a, -b); }

Ball log_above(const Ball& z) {
  if (z.is_real() && z.is_positive()) return log(z);
  return log(-times_i(z)) + times_i(Ball::pi() / 2);
}

Ball power_above(const Ball& z, const Ball& e) {
  if (e.is_zero()) return 1;
  if (z.is_nonzero()) return exp(e * log_above(z));
  if (!e.is_positive() || !z.is_finite()) return Ball::unknown();
  if (z.is_zero()) return 0;
  Ball largest;
  acb_get_abs_ubound_arf(arb_midref(largest.real()), z.get(), ball_bits());
  return Ball().widen(exp(e * log(largest)));
}

Ball dot(std::span<const Ball> a, std::span<const Ball> b, slong bits) {
  Ball sum;
  if (!a.empty())
    acb_dot(sum.get(), nullptr, 0, a.front().get(), 1, b.front().get(), 1, static_cast<slong>(a.size()),
            bits);
  return sum;
}

}  // namespace confinv::detail
