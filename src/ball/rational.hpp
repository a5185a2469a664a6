#pragma once

#include "ball/ball.hpp"

#include <confinv/number.hpp>

#include <gmpxx.h>

#include <optional>

namespace confinv::detail {

/// A complex number with rational parts. No ball can show that a number is zero, and these can.
struct Rational {
  mpq_class re{};
  mpq_class im{};

  [[nodiscard]] bool is_zero() const { return re == 0 && im == 0; }
  [[nodiscard]] Rational conjugate() const { return {re, -im}; }
  [[nodiscard]] Ball ball() const;

  friend Rational operator+(const Rational& a, const Rational& b) { return {a.re + b.re, a.im + b.im}; }
  friend Rational operator-(const Rational& a, const Rational& b) { return {a.re - b.re, a.im - b.im}; }
  friend Rational operator*(const Rational& a, const Rational& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
};

/// The value of a number, if every step of its expression is rational and of moderate length.
std::optional<Rational> as_rational(const Number& number);

}  // namespace confinv::detail
