#pragma once

#include "invariants/model.hpp"

#include <confinv/detail/special/elliptic.hpp>

#include <array>
#include <span>

namespace confinv::detail {

/// A model with four points of its boundary, and its map onto the rectangle 0, 1, 1 ± ir, ±ir.
///
/// The Möbius map u sends the points to ∞, 1, k², 0, and the rectangle's variable is R_F(u − 1, u − k², u)/K.
/// Everything is a product of chords, so only the chords themselves suffer from crowding.
template <Scalar T>
class Quadrilateral {
 public:
  Quadrilateral(Model model, std::span<const Complex<T>> points, bool clockwise)
      : model_(model), p_{points[0], points[1], points[2], points[3]}, clockwise_(clockwise) {
    const auto chord = [&](int a, int b) { return abs(p_[a] - p_[b]); };
    const T ends = chord(0, 1) * chord(2, 3);
    const T sides = chord(1, 2) * chord(3, 0);
    for (int k = 0; k < 4; ++k) crowding_ += cancellation(model, p_[k], p_[(k + 1) % 4]) / 2;
    if (!(ends > T(0) && sides > T(0) && isfinite(crowding_))) {
      crowding_ = T(unbounded);
      return;
    }
    k_ = sqrt(ends / (ends + sides));
    complement_ = sqrt(sides / (ends + sides));
    modulus_ = period_ratio(k_, complement_);
    quarter_period_ = pi<T>() / (2 * agm_with_one(complement_));
    at_infinity_ = (p_[1] - p_[0]) / (p_[1] - p_[3]);
  }

  [[nodiscard]] const T& modulus() const { return modulus_; }
  /// k²/k′².
  [[nodiscard]] T cross_ratio() const { return square(T(k_ / complement_)); }
  /// Half the relative errors of the four sides' chords together; infinite where two points have merged, and
  /// nothing else is then valid.
  [[nodiscard]] const T& crowding() const { return crowding_; }
  /// A bound on |dr / d log(cross-ratio)|.
  [[nodiscard]] T sensitivity() const { return std::min(T(1), square(modulus_)) / pi<T>(); }

  [[nodiscard]] Complex<T> corner(std::size_t k) const {
    return {T(k == 1 || k == 2 ? 1 : 0), k < 2 ? T(0) : clockwise_ ? -modulus_ : modulus_};
  }

  /// The same for the chords from w to the points.
  [[nodiscard]] T nearness(const Complex<T>& w) const {
    T sum(0);
    for (const Complex<T>& point : p_) sum += cancellation(model_, w, point) / 2;
    return sum;
  }

  struct Pair {
    Complex<T> w;
    Complex<T> rectangle;
    Complex<T> derivative;  ///< of the first by the second
  };

  [[nodiscard]] Pair from_model(const Complex<T>& w) const {
    const Complex<T> common = at_infinity_ * (p_[3] - p_[0]) / (w - p_[0]);
    const auto less = [&](int k) { return turned(common * (w - p_[k]) / (p_[k] - p_[0])); };
    const std::array arguments{less(1), less(2), less(3)};
    const Complex<T> integral =
        carlson_rf(arguments[0], arguments[1], arguments[2]) * sqrt(turned(constant<T>(1)));
    return {w, integral / quarter_period_, derivative(arguments, w - p_[0])};
  }

  /// For f other than 0.
  [[nodiscard]] Pair from_rectangle(const Complex<T>& f) const {
    if (model_ == Model::disk || modulus_ >= T(1) || is_zero(f - corner(1))) return by_landen(f);
    // In a flat rectangle u is all but 1, so it is stood on its end.
    const Complex<T> scale = reciprocal(corner(3));
    const Pair stood = Quadrilateral(model_, std::array{p_[1], p_[2], p_[3], p_[0]}, clockwise_)
                           .by_landen((f - corner(1)) * scale);
    return {stood.w, f, stood.derivative * scale};
  }

 private:
  [[nodiscard]] Pair by_landen(const Complex<T>& f) const {
    const Complex<T> ns = jacobi_ns(f, k_, complement_);
    const Complex<T> u = ns * ns;
    const Complex<T> arm = at_infinity_ * (p_[0] - p_[3]) / (u - at_infinity_);
    // This is p₀ + arm, in a form that keeps the digits of an image much smaller than p₀.
    const Complex<T> w = (p_[0] * u - p_[3] * at_infinity_) / (u - at_infinity_);
    return {w, f, derivative({turned(T(-1) + u), turned(-square(k_) + u), turned(u)}, arm)};
  }

  /// Turns the half-plane of u into the right one, where square roots are far from their cut.
  [[nodiscard]] Complex<T> turned(const Complex<T>& u) const { return clockwise_ ? -times_i(u) : times_i(u); }

  [[nodiscard]] Complex<T> derivative(const std::array<Complex<T>, 3>& arguments,
                                      const Complex<T>& arm) const {
    const Complex<T> back = conj(sqrt(turned(constant<T>(1))));
    Complex<T> product = arm * arm / (at_infinity_ * (p_[3] - p_[0])) * (-2 * quarter_period_);
    for (const Complex<T>& argument : arguments) product = product * sqrt(argument) * back;
    return product;
  }

  Model model_;
  std::array<Complex<T>, 4> p_;
  bool clockwise_;
  T crowding_{0};
  T k_{1};
  T complement_{1};
  T modulus_{0};
  T quarter_period_{1};
  Complex<T> at_infinity_;  ///< u there
};

}  // namespace confinv::detail
