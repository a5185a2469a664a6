#pragma once

#include "formats/description/svg_numbers.hpp"

#include <confinv/number.hpp>

#include <map>
#include <vector>

namespace confinv::svg {

/// One item of a list of transforms.
struct Transform {
  enum class Kind { matrix, translate, scale, rotate, skew_x, skew_y };
  Kind kind;
  std::vector<Rational> arguments;
};

/// Reads transforms up to the end of the text or a path's first command. The units px and deg may be given.
std::vector<Transform> read_transforms(Scanner& scanner);

/// The list as SVG writes it, with a blank after each item.
std::string text_of(const std::vector<Transform>& transforms);

/// A sum of terms c · exp(iθ) · tan φ₁ ⋯ tan φₙ, with c and the angles in degrees rational. Like terms are
/// collected, so nested rotations add their angles, and a map with right angles only has plain decimals.
class TrigonometricSum {
 public:
  TrigonometricSum() = default;
  explicit TrigonometricSum(const Pair& value) { add({}, value); }
  static TrigonometricSum rotation(const Rational& degrees);
  /// Throws GeometryError at a right angle.
  static TrigonometricSum tangent(const Rational& degrees);

  /// These throw LimitError if the result has too many terms or digits.
  TrigonometricSum operator+(const TrigonometricSum& other) const;
  TrigonometricSum operator*(const TrigonometricSum& other) const;
  [[nodiscard]] TrigonometricSum conjugate() const;
  [[nodiscard]] std::string expression() const;

 private:
  /// θ in [0, 90), and the φ in rising order.
  using Angles = std::pair<Rational, std::vector<Rational>>;
  void add(Angles angles, Pair coefficient);

  std::map<Angles, Pair> terms_;
};

/// An ellipse's semi-axes as x + iy, and the direction of the first.
struct Axes {
  Number radii;
  Number degrees;
};

/// The map z ↦ αz + β·conj(z) + γ that a list of transforms makes.
class AffineMap {
 public:
  /// Throws GeometryError if the map is singular, and LimitError.
  explicit AffineMap(const std::vector<Transform>& transforms);

  Number operator()(const Pair& point) const;
  [[nodiscard]] Axes image_of_ellipse(const Pair& radii, const Rational& degrees) const;
  [[nodiscard]] bool mirrors() const { return mirrors_; }

 private:
  // Each of these is applied to a point before the map so far.
  void shift(const Pair& offset);
  void compose(const TrigonometricSum& alpha, const TrigonometricSum& beta);
  void linear(const Rational& a, const Rational& b, const Rational& c, const Rational& d);

  [[nodiscard]] TrigonometricSum image(const Pair& point) const;

  TrigonometricSum alpha_{Pair{1, 0}};
  TrigonometricSum beta_;
  TrigonometricSum gamma_;
  bool mirrors_ = false;
  bool is_identity_;
};

}  // namespace confinv::svg
