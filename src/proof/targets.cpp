#include "proof/targets.hpp"

#include "ball/mobius.hpp"
#include "proof/elliptic.hpp"

#include <acb_elliptic.h>

namespace confinv::detail {
namespace {

/// 1 if the first three marks have the half-plane on their left, and else −1.
int orientation(const HalfPlane& plane, std::span<const BallGerm> marks) {
  const auto chord = [&](int a, int b) { return plane.between(marks[a].image, marks[b].image); };
  const Ball product = chord(0, 1) * chord(1, 2) * chord(0, 2);
  require(product.is_positive() || product.is_negative(), "the marked points are distinct");
  return product.is_positive() ? 1 : -1;
}

HalfPlanePoint preimage_by(const HalfPlane& plane, const Mobius& map, const Ball& value) {
  std::vector<HalfPlanePoint> forms;
  map.add_preimages(value, forms);
  return plane.tightest(forms);
}

class DiskTarget final : public Target {
 public:
  DiskTarget(const HalfPlane& plane, const BallGerm& pivot, Normalisation normalisation, bool outside)
      : plane_(plane),
        radius_(normalisation == Normalisation::unit_radius ? 1
                : outside                                   ? 1 / radius_at(plane, pivot)
                                                            : radius_at(plane, pivot)),
        outside_(outside),
        map_(mobius(pivot)) {}

  [[nodiscard]] Ball image(const HalfPlanePoint& w) const override { return map_(w); }
  [[nodiscard]] Ball derivative(const HalfPlanePoint& w) const override { return map_.derivative(w); }
  [[nodiscard]] Ball image_of_mark(int /*mark*/) const override { return 0; }

  [[nodiscard]] Confined confined(const Ball& image) const override {
    const Ball size = abs(image) / radius_;
    return {image / (outside_ ? min(size, 1) : max(size, 1)), outside_ ? 1 - size : size - 1};
  }

  [[nodiscard]] HalfPlanePoint preimage(const Ball& image) const override {
    return preimage_by(plane_, map_, image);
  }

 private:
  /// turn·(w − a)/(w − ā) has the derivative turn/(2i Im a) at a.
  [[nodiscard]] Mobius mobius(const BallGerm& pivot) const {
    const HalfPlanePoint& a = pivot.image;
    const HalfPlanePoint mirrored{a.anchor, a.offset - 2 * times_i(plane_.height(a))};
    const Ball turn = times_i(conj(unit(pivot.derivative)));
    return outside_ ? Mobius(plane_, mirrored, a, radius_ / turn)
                    : Mobius(plane_, a, mirrored, radius_ * turn);
  }

  const HalfPlane& plane_;
  Ball radius_;
  bool outside_;
  Mobius map_;
};

class HalfPlaneTarget final : public Target {
 public:
  HalfPlaneTarget(const HalfPlane& plane, std::span<const BallGerm> marks, bool strip)
      : plane_(plane),
        map_(Mobius::through(plane, marks[0].image, marks[2].image, marks[1].image, 1)),
        up_(orientation(plane, marks)),
        strip_(strip) {}

  [[nodiscard]] Ball image(const HalfPlanePoint& w) const override {
    if (!strip_) return map_(w);
    return up_ > 0 ? log_above(map_(w)) : conj(log_above(conj(map_(w))));
  }

  [[nodiscard]] Ball derivative(const HalfPlanePoint& w) const override {
    return strip_ ? map_.derivative(w) / map_(w) : map_.derivative(w);
  }

  [[nodiscard]] Ball image_of_mark(int mark) const override { return strip_ ? 0 : mark; }

  [[nodiscard]] Confined confined(const Ball& image) const override {
    const Ball height = up_ * im(image);
    const Ball within = max(strip_ ? min(height, Ball::pi()) : height, 0);
    return {re(image) + times_i(up_ * within), abs(height - within) / (strip_ ? 1 : max(abs(re(image)), 1))};
  }

  [[nodiscard]] HalfPlanePoint preimage(const Ball& image) const override {
    return preimage_by(plane_, map_, strip_ ? exp(image) : image);
  }

 private:
  const HalfPlane& plane_;
  Mobius map_;
  int up_;
  bool strip_;
};

/// The Möbius map u sends the corners to ∞, 1, k² and 0, and the image is R_F(u − 1, u − k², u)/K.
class RectangleTarget final : public Target {
 public:
  RectangleTarget(const HalfPlane& plane, std::span<const BallGerm> corners)
      : plane_(plane), up_(orientation(plane, corners)), turn_(times_i(up_)) {
    const auto [a, b] = chord_products(plane, corners);
    modulus_ = modulus_from_ratio(a, b);
    period_ = Ball::pi() / (2 * by_arb(acb_agm1, sqrt(b / (a + b))));
    const auto add = [&](int zero, int other, const Ball& value) {
      arguments_.push_back(
          Mobius::through(plane, corners[zero].image, corners[0].image, corners[other].image, value));
    };
    add(1, 3, -1);
    add(2, 3, -a / (a + b));
    add(3, 1, 1);
  }

  /// Multiplying by `turn_` takes the half-plane of u to the right one, which is far from the cuts.
  [[nodiscard]] Ball image(const HalfPlanePoint& w) const override {
    Ball integral;
    acb_elliptic_rf(integral.get(), (turn_ * arguments_[0](w)).get(), (turn_ * arguments_[1](w)).get(),
                    (turn_ * arguments_[2](w)).get(), 0, ball_bits());
    return integral * sqrt(turn_) / period_;
  }

  [[nodiscard]] Ball derivative(const HalfPlanePoint& w) const override {
    Ball below = -2 * period_;
    for (const Mobius& argument : arguments_) below *= sqrt(turn_ * argument(w)) / sqrt(turn_);
    return arguments_[2].derivative(w) / below;
  }

  [[nodiscard]] Ball image_of_mark(int mark) const override {
    return (mark == 1 || mark == 2 ? 1 : 0) + (mark < 2 ? 0 : turn_ * modulus_);
  }

  [[nodiscard]] Confined confined(const Ball& image) const override {
    const Ball point = max(min(image, 1), 0) + turn_ * max(min(up_ * im(image), modulus_), 0);
    return {point, abs(image - point) / min(modulus_, 1)};
  }

  /// The three arguments are the squares of cs, ds and ns at K times the image.
  [[nodiscard]] HalfPlanePoint preimage(const Ball& image) const override {
    const auto null = thetas(0, modulus_);
    const auto theta = thetas(image / 2, modulus_);
    const Ball below = null[2] * theta[0];
    std::vector<HalfPlanePoint> forms;
    arguments_[0].add_preimages(square(null[3] * theta[1] / below), forms);
    arguments_[1].add_preimages(square(null[1] * null[3] * theta[2] / (null[2] * below)), forms);
    arguments_[2].add_preimages(square(null[1] * theta[3] / below), forms);
    return plane_.tightest(forms);
  }

 private:
  const HalfPlane& plane_;
  int up_;
  Ball turn_;
  Ball modulus_;
  Ball period_;  ///< K
  std::vector<Mobius> arguments_;
};

}  // namespace

Ball radius_at(const HalfPlane& plane, const BallGerm& germ) {
  return 2 * plane.height(germ.image) / abs(germ.derivative);
}

std::array<Ball, 2> chord_products(const HalfPlane& plane, std::span<const BallGerm> corners) {
  const auto chord = [&](int a, int b) { return re(plane.between(corners[a].image, corners[b].image)); };
  const Ball ends = chord(0, 1) * chord(2, 3);
  const Ball sides = chord(1, 2) * chord(0, 3);
  require((ends * sides).is_positive(), "the marked points are distinct and in order");
  return {abs(ends), abs(sides)};
}

std::unique_ptr<Target> disk_target(const HalfPlane& plane, const BallGerm& pivot,
                                    Normalisation normalisation, bool outside) {
  return std::make_unique<DiskTarget>(plane, pivot, normalisation, outside);
}

std::unique_ptr<Target> half_plane_target(const HalfPlane& plane, std::span<const BallGerm> marks,
                                          bool strip) {
  return std::make_unique<HalfPlaneTarget>(plane, marks, strip);
}

std::unique_ptr<Target> rectangle_target(const HalfPlane& plane, std::span<const BallGerm> corners) {
  return std::make_unique<RectangleTarget>(plane, corners);
}

}  // namespace confinv::detail
