#pragma once

#include "ball/ball.hpp"

namespace confinv::detail {

/// The power series Σ cₘxᵐ of ∏ (1 − qⱼx)^βⱼ on |x| ≤ 1, to the current precision, with a bound on the rest.
class ProductSeries {
 public:
  /// The exponents are real. Throws Unproved unless each |qⱼ| is well below 1.
  ProductSeries(Balls q, const Balls& beta);

  [[nodiscard]] const Balls& coefficients() const { return c_; }
  /// The precision that term m needs, which falls as the terms do.
  [[nodiscard]] slong bits_at(std::size_t m) const;
  /// The coefficients of the same product over (1 − qⱼx), as many as the others.
  [[nodiscard]] Balls divided(std::size_t j) const;

  // These bound the series itself, and each that `divided` gives.
  /// Σ |cₘ| over the terms that are left out.
  [[nodiscard]] const Ball& tail() const { return tail_; }
  /// Σ |cₘ| over all terms.
  [[nodiscard]] const Ball& total() const { return total_; }

 private:
  std::size_t bound_the_tail(const Balls& beta);

  Balls q_;
  Balls c_;
  Ball tail_;
  Ball total_;
  slong bits_ = ball_bits();
  double bits_a_term_ = 0;
};

}  // namespace confinv::detail
