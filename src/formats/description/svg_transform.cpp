// SVG's transforms, composed and applied exactly.

#include "formats/description/svg_transform.hpp"
#include <confinv/limits.hpp>

#include <confinv/errors.hpp>
#include "expression/exact.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace confinv::svg {
namespace {

struct Signature {
  std::string_view name;
  std::size_t fewest;
  std::size_t most;
};

/// In the order of Transform::Kind.
constexpr std::array<Signature, 6> signatures{{{"matrix", 6, 6},
                                               {"translate", 1, 2},
                                               {"scale", 1, 2},
                                               {"rotate", 1, 3},
                                               {"skewX", 1, 1},
                                               {"skewY", 1, 1}}};

std::vector<Rational> read_arguments(Scanner& scanner, Transform::Kind kind, const Signature& signature) {
  using enum Transform::Kind;
  const std::string_view allowed = kind == translate ? "px" : kind == matrix || kind == scale ? "" : "deg";
  if (scanner.peek() != '(') scanner.fail(fmt::format("a \"(\" must follow {}", signature.name));
  scanner.take();
  std::vector<Rational> arguments;
  while (scanner.peek() != ')' && arguments.size() < signature.most) {
    arguments.push_back(scanner.number());
    if (const std::string_view unit = scanner.word(); !unit.empty() && unit != allowed)
      scanner.fail(fmt::format("{} does not take the unit {}", signature.name, detail::in_quotes(unit)));
  }
  if (scanner.peek() != ')' || (arguments.size() != signature.fewest && arguments.size() != signature.most)) {
    scanner.fail(fmt::format("{} takes {}{} in its brackets", signature.name, signature.fewest,
                             signature.most > signature.fewest ? fmt::format(" or {} numbers", signature.most)
                             : signature.most > 1              ? " numbers"
                                                               : " number"));
  }
  scanner.take();
  return arguments;
}

/// The angle less a whole number of periods, in [0, period).
Rational reduced_angle(const Rational& degrees, int period) {
  const Rational periods = degrees / period;
  const Rational rest = degrees - Rational(numerator(periods) / denominator(periods)) * period;
  return rest < 0 ? rest + period : rest;
}

}  // namespace

std::vector<Transform> read_transforms(Scanner& scanner) {
  std::vector<Transform> transforms;
  while (scanner.peek() != Scanner::end) {
    Scanner ahead = scanner;
    const auto* signature = std::ranges::find(signatures, ahead.word(), &Signature::name);
    if (signature == signatures.end()) break;
    scanner = ahead;
    const auto kind = static_cast<Transform::Kind>(signature - signatures.begin());
    transforms.push_back({kind, read_arguments(scanner, kind, *signature)});
  }
  return transforms;
}

std::string text_of(const std::vector<Transform>& transforms) {
  std::string text;
  for (const auto& [kind, arguments] : transforms) {
    text += signatures[static_cast<std::size_t>(kind)].name;
    for (std::size_t k = 0; k < arguments.size(); ++k) text += (k == 0 ? "(" : " ") + text_of(arguments[k]);
    text += ") ";
  }
  return text;
}

void TrigonometricSum::add(Angles angles, Pair coefficient) {
  for (angles.first = reduced_angle(angles.first, 360); angles.first >= 90; angles.first -= 90)
    coefficient = coefficient * Pair{0, 1};
  Pair{angles.first, 0}.check_length();
  const auto term = terms_.try_emplace(std::move(angles)).first;
  term->second = term->second + coefficient;
  term->second.check_length();
  if (term->second == Pair{}) terms_.erase(term);
  std::size_t factors = terms_.size();
  for (const auto& other : terms_) factors += other.first.second.size();
  if (factors > limits::transform_terms) {
    throw LimitError(fmt::format("the rotations and skews are past the limit of {} terms in a coordinate",
                                 limits::transform_terms));
  }
}

TrigonometricSum TrigonometricSum::rotation(const Rational& degrees) {
  TrigonometricSum sum;
  sum.add({degrees, {}}, {1, 0});
  return sum;
}

TrigonometricSum TrigonometricSum::tangent(const Rational& degrees) {
  const Rational angle = reduced_angle(degrees, 180);
  if (angle == 90) throw GeometryError("a skew by a right angle has no finite value");
  const Rational acute = angle < 90 ? angle : 180 - angle;
  TrigonometricSum sum;
  if (acute == 0) return sum;
  sum.add({0, acute == 45 ? std::vector<Rational>{} : std::vector{acute}}, {angle < 90 ? 1 : -1, 0});
  return sum;
}

TrigonometricSum TrigonometricSum::operator+(const TrigonometricSum& other) const {
  TrigonometricSum sum = *this;
  for (const auto& [angles, coefficient] : other.terms_) sum.add(angles, coefficient);
  return sum;
}

TrigonometricSum TrigonometricSum::operator*(const TrigonometricSum& other) const {
  TrigonometricSum product;
  for (const auto& [left, a] : terms_) {
    for (const auto& [right, b] : other.terms_) {
      Angles angles{left.first + right.first, {}};
      std::ranges::merge(left.second, right.second, std::back_inserter(angles.second));
      product.add(std::move(angles), a * b);
    }
  }
  return product;
}

TrigonometricSum TrigonometricSum::conjugate() const {
  TrigonometricSum sum;
  for (const auto& [angles, c] : terms_) sum.add({-angles.first, angles.second}, {c.x, -c.y});
  return sum;
}

std::string TrigonometricSum::expression() const {
  std::string text;
  for (const auto& [angles, coefficient] : terms_) {
    // A term with no angles comes first.
    if (angles == Angles{}) {
      text = coefficient.expression();
      continue;
    }
    text += fmt::format("{}({})", text.empty() ? "" : "+", coefficient.expression());
    if (angles.first != 0) text += fmt::format("*exp({}*i*pi/180)", text_of(angles.first));
    for (const Rational& skew : angles.second) text += fmt::format("*tan({}*pi/180)", text_of(skew));
  }
  return text.empty() ? Pair{}.expression() : text;
}

AffineMap::AffineMap(const std::vector<Transform>& transforms) : is_identity_(transforms.empty()) {
  using enum Transform::Kind;
  using Sum = TrigonometricSum;
  const Rational half = Rational(1) / 2;
  for (const auto& [kind, v] : transforms) {
    if (kind == matrix) {
      shift({v[4], v[5]});
      linear(v[0], v[1], v[2], v[3]);
    } else if (kind == translate) {
      shift({v[0], v.size() > 1 ? v[1] : Rational(0)});
    } else if (kind == scale) {
      linear(v.front(), 0, 0, v.back());
    } else if (kind == rotate) {
      const Pair centre = v.size() > 1 ? Pair{v[1], v[2]} : Pair{};
      shift(centre);
      compose(Sum::rotation(v[0]), {});
      shift(Pair{} - centre);
    } else {
      // z + t·Im z = (1 − it/2) z + (it/2) conj z, and z + it·Re z = (1 + it/2) z + (it/2) conj z.
      const Sum shear = Sum::tangent(v[0]) * Sum(Pair{0, half});
      compose(Sum(Pair{1, 0}) + (kind == skew_x ? shear.conjugate() : shear), shear);
    }
  }
}

TrigonometricSum AffineMap::image(const Pair& point) const {
  const TrigonometricSum z(point);
  return alpha_ * z + beta_ * z.conjugate() + gamma_;
}

void AffineMap::shift(const Pair& offset) { gamma_ = image(offset); }

void AffineMap::compose(const TrigonometricSum& alpha, const TrigonometricSum& beta) {
  TrigonometricSum next_alpha = alpha_ * alpha + beta_ * beta.conjugate();
  beta_ = alpha_ * beta + beta_ * alpha.conjugate();
  alpha_ = std::move(next_alpha);
}

void AffineMap::linear(const Rational& a, const Rational& b, const Rational& c, const Rational& d) {
  const Rational determinant = a * d - b * c;
  if (determinant == 0) throw GeometryError("a transform flattens the shape to a line or a point");
  mirrors_ = mirrors_ != (determinant < 0);
  compose(TrigonometricSum(Pair{(a + d) / 2, (b - c) / 2}), TrigonometricSum(Pair{(a - d) / 2, (b + c) / 2}));
}

Number AffineMap::operator()(const Pair& point) const {
  return is_identity_ ? point.expression() : image(point).expression();
}

/// The image is that of the unit circle under w ↦ pw + q·conj(w). Its semi-axes are |p| + |q| and
/// ||p| − |q||, and the longer one has the direction arg(pq)/2.
Axes AffineMap::image_of_ellipse(const Pair& radii, const Rational& degrees) const {
  if (is_identity_) return {radii.expression(), text_of(degrees)};
  AffineMap map = *this;
  if (radii.x != radii.y) map.compose(TrigonometricSum::rotation(degrees), {});
  map.linear(radii.x, 0, 0, radii.y);
  const std::string p = map.alpha_.expression();
  const std::string q = map.beta_.expression();
  const std::string& larger = mirrors_ ? q : p;
  const std::string& smaller = mirrors_ ? p : q;
  const detail::PrecisionScope scope(25);
  if (is_zero(detail::evaluate(Number(smaller)))) return {fmt::format("abs({})*(1+i)", larger), 0};
  // The argument is taken in the right half-plane, away from its cut.
  const std::string product = fmt::format("({})*({})", p, q);
  const bool left = detail::evaluate(Number(product)).re < 0;
  return {fmt::format("abs({})*(1+i)+abs({})*(1-i)", larger, smaller),
          fmt::format("{}arg({}{})*90/pi", left ? "90+" : "", left ? "-" : "", product)};
}

}  // namespace confinv::svg
