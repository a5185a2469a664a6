#include "proof/closed_maps.hpp"

#include "ball/enclose.hpp"

#include <acb_elliptic.h>

namespace confinv::detail {
namespace {

constexpr const char* is_inside = "the point is inside the domain";

/// A value and its derivative.
struct BallJet {
  Ball value;
  Ball derivative;
};

/// A map ζ onto the unit disk, followed by w = i(τ + ζ)/(τ − ζ).
class ThroughDisk : public BallMap {
 public:
  [[nodiscard]] const HalfPlane& plane() const final { return plane_; }

  [[nodiscard]] BallGerm germ(const Place& place) const final {
    const BallJet jet = forward(place);
    const bool on_boundary = place.kind == Place::Kind::vertex || place.kind == Place::Kind::side;
    const Ball zeta = on_boundary ? unit(jet.value) : jet.value;
    const Ball w = times_i((tau_ + zeta) / (tau_ - zeta));
    require(on_boundary || im(w).is_positive(), is_inside);
    return {{0, on_boundary ? re(w) : w}, jet.derivative * 2 * times_i(tau_) / square(tau_ - zeta)};
  }

  [[nodiscard]] BallPreimage preimage(const HalfPlanePoint& w) const final {
    const Ball below = w.offset + Ball::i();
    const BallJet jet = backward(tau_ * (w.offset - Ball::i()) / below);
    return {jet.value, jet.derivative * 2 * times_i(tau_) / square(below)};
  }

 private:
  [[nodiscard]] virtual BallJet forward(const Place& place) const = 0;
  [[nodiscard]] virtual BallJet backward(const Ball& zeta) const = 0;

  HalfPlane plane_;
  /// A point of the circle that nobody is likely to mark.
  Ball tau_ = exp(times_i(Ball(0.7390851332)));
};

/// z = ((a + b)/ζ + (a − b)ζ)/2.
class OutsideEllipse final : public ThroughDisk {
 public:
  OutsideEllipse(Ball sum, Ball difference) : sum_(std::move(sum)), difference_(std::move(difference)) {}

 private:
  [[nodiscard]] BallJet forward(const Place& place) const override {
    if (place.kind == Place::Kind::infinity) return {0, sum_ / 2};
    const Ball z = enclose(place.number);
    const Ball root = z * sqrt(1 - sum_ * difference_ / square(z));
    const Ball zeta = sum_ / (z + root);
    return {zeta, -zeta / root};
  }

  [[nodiscard]] BallJet backward(const Ball& zeta) const override {
    return {(sum_ / zeta + difference_ * zeta) / 2, (difference_ - sum_ / square(zeta)) / 2};
  }

  Ball sum_;
  Ball difference_;
};

/// ζ = √k sn((2K/π) asin(z/c)) for the foci ±c, with the nome s², where s = (a − b)/(a + b).
class InsideEllipse final : public ThroughDisk {
 public:
  InsideEllipse(Ball a, Ball b, const Ball& difference)
      : a_(std::move(a)), b_(std::move(b)), s_(difference / (a_ + b_)) {}

 private:
  /// As a quotient of theta series, ζ is the sum of the odd terms s^(m(m − 1)/2) Pₘ over 1 plus the even
  /// ones, m ≥ 1. Here P₀ = 2, P₁ = 2t and Pₘ₊₁ = 2tPₘ − sPₘ₋₁, with t = z/(a + b), so that no branch is
  /// left.
  [[nodiscard]] BallJet series(const Ball& z) const {
    constexpr int most_terms = 100'000;
    const Ball t = z / (a_ + b_);
    // Within 1 of t, |Pₘ| ≤ 2·growthᵐ. By Cauchy's estimate that bounds the derivative too.
    const Ball growth = 2 * abs(t) + 3;
    std::array<BallJet, 2> sums{BallJet{1, 0}, BallJet{0, 0}};
    BallJet earlier{2, 0};
    BallJet p{2 * t, 2};
    Ball weight = 1;
    Ball power = s_;
    Ball bound = 2 * growth;
    for (int m = 1; true; ++m) {
      require(m < most_terms, "the theta series of the ellipse converge in time");
      const Ball ratio = abs(power) * growth;
      if (bound.log2_size() < -static_cast<double>(ball_bits()) && (1 - 2 * ratio).is_positive()) break;
      sums[m % 2].value += weight * p.value;
      sums[m % 2].derivative += weight * p.derivative;
      earlier = std::exchange(p, {2 * t * p.value - s_ * earlier.value,
                                  2 * (p.value + t * p.derivative) - s_ * earlier.derivative});
      weight *= power;
      power *= s_;
      bound *= ratio;
    }
    for (BallJet& sum : sums) sum = {sum.value.widen(2 * bound), sum.derivative.widen(2 * bound)};
    const Ball zeta = sums[1].value / sums[0].value;
    return {zeta, (sums[1].derivative - zeta * sums[0].derivative) / (sums[0].value * (a_ + b_))};
  }

  [[nodiscard]] BallJet forward(const Place& place) const override {
    const Ball z = enclose(place.number);
    require(place.kind != Place::Kind::inside || (1 - square(re(z) / a_) - square(im(z) / b_)).is_positive(),
            is_inside);
    return series(z);
  }

  [[nodiscard]] BallJet backward(const Ball& zeta) const override {
    if (s_.is_zero()) return {zeta * a_, a_};
    require(s_.is_nonzero(), "the ellipse has foci");
    const Ball focus = (a_ + b_) * sqrt(s_);
    const Ball root_of_k = series(focus).value;
    const Ball k_squared = re(square(square(root_of_k)));
    const auto integral = [&](const Ball& y) {
      Ball value;
      acb_elliptic_rf(value.get(), (1 - y).get(), (1 - k_squared * y).get(), Ball(1).get(), 0, ball_bits());
      return value;
    };
    const Ball rate = by_arb(acb_agm1, sqrt(1 - k_squared));  // π/2K
    const Ball x = zeta / root_of_k;
    Ball z;
    if (std::abs(x.near().re) < 0.5) {
      z = focus * sin(rate * x * integral(square(x)));
    } else {
      // sn u = cd(K − u) moves the cut, which starts at the focus, to the minor axis. Either root of y
      // serves.
      const Ball side = x.is_positive() ? 1 : x.is_negative() ? -1 : Ball::unknown();
      const Ball y = (1 - square(x)) / (1 - k_squared * square(x));
      z = side * focus * cos(rate * (y.near().re < 0 ? times_i(sqrt(-y)) : sqrt(y)) * integral(y));
    }
    return {z, 1 / series(z).derivative};
  }

  Ball a_;
  Ball b_;
  Ball s_;
};

/// A Möbius map takes the slit to [−1, 0], its root s gives the right half of the disk, and then
/// ζ = (s² + 2s − 1)/(1 + 2s − s²).
class SlitDiskMap final : public ThroughDisk {
 public:
  explicit SlitDiskMap(family::SlitDisk disk) : disk_(std::move(disk)), tip_(enclose(disk_.tip)) {
    require((1 - abs(tip_)).is_positive(), "the slit ends in the disk");
  }

 private:
  [[nodiscard]] BallJet forward(const Place& place) const override {
    // The two vertices are the foot of the slit, from below it and from above.
    if (place.kind == Place::Kind::vertex) return {times_i(place.index == 0 ? -1 : 1), Ball::unknown()};
    const Ball z = enclose(place.number);
    const Ball s = sqrt(disk_.sign * enclose_difference(place.number, disk_.tip) / (1 - re(tip_) * z));
    return {(square(s) + 2 * s - 1) / (1 + 2 * s - square(s)), 1 / slope(s)};
  }

  [[nodiscard]] BallJet backward(const Ball& zeta) const override {
    const Ball s = (1 + zeta) / (1 - zeta + sqrt(2 + 2 * square(zeta)));
    const Ball t = disk_.sign * square(s);
    return {(t + tip_) / (1 + tip_ * t), slope(s)};
  }

  /// dz/dζ.
  [[nodiscard]] Ball slope(const Ball& s) const {
    const Ball by_s = 2 * disk_.sign * s * (1 - square(tip_)) / square(1 + disk_.sign * tip_ * square(s));
    return by_s * square(1 + 2 * s - square(s)) / (4 * (1 + square(s)));
  }

  family::SlitDisk disk_;
  Ball tip_;
};

/// z = apex + direction·Wᵅ, and ζ = (i − W)/(i + W).
class WedgeMap final : public ThroughDisk {
 public:
  explicit WedgeMap(const RegionPolygon& source)
      : source_(source),
        polygon_(source.polygon()),
        alpha_(polygon_.exponents().front() + 1),
        direction_(unit(enclose(polygon_.direction(0)))) {
    require(alpha_.is_positive(), "each finite vertex has an angle above 0");
  }

 private:
  [[nodiscard]] Ball upper_image(const Place& place) const {
    if (place.kind == Place::Kind::vertex) return 0;
    const Ball arm = enclose_difference(place.number, polygon_.vertices.front());
    if (place.kind == Place::Kind::side) {
      const std::size_t side = source_.side(place.index);
      const int sign = side == 0 ? 1 : -1;
      const Ball distance = sign * re(arm / unit(enclose(polygon_.direction(side))));
      require(distance.is_positive(), "the point has a foot on its side");
      return sign * exp(log(distance) / alpha_);
    }
    const Ball half_angle = Ball::pi() * alpha_ / 2;
    const Ball from_bisector = log(arm / direction_ * exp(-times_i(half_angle)));
    require((half_angle - abs(im(from_bisector))).is_positive(), is_inside);
    return times_i(exp(from_bisector / alpha_));
  }

  [[nodiscard]] BallJet forward(const Place& place) const override {
    if (place.kind == Place::Kind::vertex && source_.vertex(place.index) == 1) return {-1, Ball::unknown()};
    const Ball w = upper_image(place);
    const Ball below = Ball::i() + w;
    return {(Ball::i() - w) / below,
            times_i(-2) / square(below) * power_above(w, 1 - alpha_) / (alpha_ * direction_)};
  }

  [[nodiscard]] BallJet backward(const Ball& zeta) const override {
    const Ball w = times_i((1 - zeta) / (1 + zeta));
    return {enclose(polygon_.vertices.front()) + direction_ * power_above(w, alpha_),
            direction_ * alpha_ * power_above(w, alpha_ - 1) * times_i(-2) / square(1 + zeta)};
  }

  const RegionPolygon& source_;
  const Polygon& polygon_;
  Ball alpha_;
  Ball direction_;
};

/// The vertices at which a polygon runs back, if it has no other corner.
std::vector<Number> tips_of(const Polygon& polygon) {
  std::vector<Number> tips;
  const Balls exponents = polygon.exponents();
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    if ((exponents[k] - 1).is_zero()) {
      tips.push_back(polygon.vertices[k]);
    } else if (!exponents[k].is_zero()) {
      return {};
    }
  }
  return tips;
}

/// With y = −1 and 1 at the tips, y = (1/ζ + ζ)/2.
class SegmentMap final : public ThroughDisk {
 public:
  explicit SegmentMap(const RegionPolygon& source)
      : source_(source),
        tips_(tips_of(source.polygon())),
        half_(enclose_difference(tips_[1], tips_[0]) / 2) {}

 private:
  [[nodiscard]] BallJet forward(const Place& place) const override {
    if (place.kind == Place::Kind::infinity) return {0, half_ / 2};
    const Ball above = enclose_difference(place.number, tips_[0]) / half_;  // y + 1
    const Ball below = enclose_difference(place.number, tips_[1]) / half_;  // y − 1
    Ball y = (above + below) / 2;
    Ball root;
    if (place.kind == Place::Kind::inside) {
      root = y * sqrt(above * below / square(y));
    } else {
      const std::size_t side =
          place.kind == Place::Kind::side ? source_.side(place.index) : source_.vertex(place.index);
      const Ball bank = enclose(source_.polygon().direction(side)) / half_;
      const Ball room = -re(above) * re(below);
      require(bank.is_nonzero() && (room.is_positive() || room.is_zero()),
              "the point has a foot on its side");
      y = re(y);
      root = times_i(bank.is_positive() ? sqrt(room) : bank.is_negative() ? -sqrt(room) : Ball::unknown());
    }
    const Ball zeta = 1 / (y + root);
    return {zeta, -zeta / (root * half_)};
  }

  [[nodiscard]] BallJet backward(const Ball& zeta) const override {
    return {enclose(tips_[0]) + half_ * square(1 + zeta) / (2 * zeta), half_ * (1 - 1 / square(zeta)) / 2};
  }

  const RegionPolygon& source_;
  std::vector<Number> tips_;
  Ball half_;
};

}  // namespace

std::unique_ptr<BallMap> ellipse_map(const family::Ellipse& ellipse, bool exterior) {
  const Ball a = re(enclose(ellipse.along));
  const Ball b = re(enclose(ellipse.across));
  require(a.is_positive() && b.is_positive(), "the axes of the ellipse are above 0");
  const Ball difference = re(enclose_difference(ellipse.along, ellipse.across));
  if (exterior) return std::make_unique<OutsideEllipse>(a + b, difference);
  return std::make_unique<InsideEllipse>(a, b, difference);
}

std::unique_ptr<BallMap> slit_disk_map(const family::SlitDisk& disk) {
  return std::make_unique<SlitDiskMap>(disk);
}

bool is_wedge_or_segment(const Polygon& polygon) {
  return polygon.exterior ? tips_of(polygon).size() == 2 : polygon.size() == 2;
}

std::unique_ptr<BallMap> wedge_or_segment_map(const RegionPolygon& source) {
  if (source.polygon().exterior) return std::make_unique<SegmentMap>(source);
  return std::make_unique<WedgeMap>(source);
}

}  // namespace confinv::detail
