#include "bie/mesh/demand.hpp"

namespace confinv::detail {
namespace {

/// Singularities beyond this Bernstein ellipse are not looked for, but taken to lie on it.
constexpr double horizon = 10;
/// Boundary whose straight distance is above this share of its distance along the curve is the same wall.
constexpr double same_wall = 0.62;
/// A stretch, or a gap, counts in full once it is the reciprocal of this, or more, of the length that it is
/// measured against. The factor errs toward more nodes.
constexpr double share_margin = 4;
/// A stretch whose velocity changes by more than this share is no parabola, and is split.
constexpr double most_velocity_change = 0.5;
/// The trust that is lost for each unit of that change. An arc strays less from its parabola than other
/// curves.
constexpr double distrust_of_arcs = 0.2;
constexpr double distrust_of_curves = 0.6;
/// A smaller tail of a formula's Chebyshev series is rounding. That grows as a stretch gets shorter than the
/// reciprocal of `noisy_stretches`.
constexpr double noisy_tail = 1e-12;
constexpr double noisy_stretches = 1e3;
/// log₁₀ of the least strength of a corner, which keeps its logarithm finite in double.
constexpr double weakest_corner = -300;
/// This near a vertex, arc lengths from the start of the boundary are mostly rounding, and offsets serve
/// instead.
constexpr double near_vertex = 1e-9;
/// A chord is halved while its sag blurs the gap by more than the first share, unless it is already shorter
/// than the second share of half the stretch.
constexpr double most_sag_of_gap = 1.0 / 8;
constexpr double shortest_wall_chord = 1.0 / 64;

/// A stretch as the parabola middle + linear·u + quadratic·u², −1 ≤ u ≤ 1.
class Assessor {
 public:
  Assessor(const MeshDomain& domain, double depth, const Branch& branch, double s0, double s1)
      : domain_(domain),
        index_(domain.index()),
        depth_(depth),
        branch_(branch),
        s_{s0, s1},
        anchor_(index_.boundary().vertex_at(branch.side, branch.end)) {}

  Demand run() {
    const Side<double>& side = index_.boundary().sides[branch_.side];
    const Jet<double> start = side.at(branch_.end, s_[0]);
    const Jet<double> middle = side.at(branch_.end, (s_[0] + s_[1]) / 2);
    const Jet<double> finish = side.at(branch_.end, s_[1]);
    ends_ = {start.value, finish.value};
    middle_ = middle.value;
    linear_ = (finish.value - start.value) / 2;
    half_length_ = abs(linear_);
    if (side.form != Form::segment) bow_ = relative((start.value + finish.value) / 2 - middle.value);

    const double change =
        std::max(abs(start.derivative - middle.derivative), abs(finish.derivative - middle.derivative)) /
        abs(middle.derivative);
    // The more the velocity changes, the more the parabola misplaces what lies off the curve, as measured.
    trust_ = 1 - std::min(change, most_velocity_change) *
                     (side.is_circular() ? distrust_of_arcs : distrust_of_curves);

    const Point centre = index_.from(anchor_, domain_.centre.point);
    // A map onto the disk fades with the distance from its centre, and one onto a strip only into a corner.
    centre_distance_ = domain_.strip
                           ? std::min(domain_.corners[anchor_].radius, domain_.pole_distance(anchor_))
                           : abs(centre - middle_);
    const double share = std::min(1.0, share_margin * half_length_ / centre_distance_);
    need(horizon, share, 0);
    if (domain_.has_pole()) singularity(parameter_of(centre), 1);
    if (domain_.strip) {
      for (const StripEnd& end : domain_.strip->ends) weigh_feature(end.point, end.clearance);
    }
    if (side.form != Form::segment) {
      // Where the velocity would vanish, the reflection in the curve has a branch point.
      need(change < most_velocity_change ? bernstein(1 / change) : 1, share, 0);
    }
    if (side.form == Form::formula && demand_.nodes < unbounded) weigh_formula(side, share);
    if (demand_.nodes == unbounded) return demand_;
    index_.each_near({anchor_, middle_}, (horizon / 2 + 2) * half_length_, [&](const Chord& chord) {
      if (chord.s[0] == 0 && chord.branch.end == 0) weigh_corner(chord.anchor);
      if (side.form != Form::segment || chord.branch.side != branch_.side) weigh_wall(chord);
      return demand_.nodes < unbounded;
    });
    return demand_;
  }

 private:
  [[nodiscard]] Point relative(const Point& z) const {
    return z * conj(linear_ / half_length_) / half_length_;
  }

  [[nodiscard]] Point parameter_of(const Point& z) const {
    const Point straight = relative(z - middle_);
    return is_zero(bow_) ? straight : straight * 2.0 / (1.0 + sqrt(1.0 + bow_ * straight * 4.0));
  }

  void need(double rate, double amplitude, double place) {
    const double depth = depth_ + std::log(amplitude);
    if (depth <= 0) return;
    const double nodes = rate > least_bernstein ? depth / (2 * std::log(rate)) : unbounded;
    if (nodes > demand_.nodes) demand_ = {nodes, place};
  }

  void singularity(const Point& u, double amplitude) {
    need(std::pow(bernstein((abs(1.0 - u) + abs(1.0 + u)) / 2), trust_), amplitude, u.re);
  }

  void weigh_formula(const Side<double>& side, double share) {
    const Decay decay = velocity_decay(side, branch_.end, s_[0], s_[1]);
    // Below this the samples are too noisy to tell, and the second mesh must.
    const bool resolved = decay.tail < noisy_tail / std::min(1.0, noisy_stretches * (s_[1] - s_[0]));
    const bool negligible = depth_ + std::log(decay.tail * share) < 0;
    need(resolved || negligible ? decay.rate : 1, share, 0);
  }

  /// A point of the boundary at which F is regular, but whose mirror images are singular. That in another
  /// wall is as far from the wall as the point is, and none is nearer to its own than `clearance`.
  void weigh_feature(const AnchoredPoint& point, double clearance) {
    const Point u = parameter_of(index_.from(anchor_, point));
    singularity({u.re, std::max(std::abs(u.im), clearance / half_length_)}, 1);
  }

  void weigh_corner(std::uint32_t vertex) {
    const Corner& corner = domain_.corners[vertex];
    if (domain_.strip && (!corner.is_flat() || std::ranges::binary_search(domain_.wanted_vertices, vertex)))
      weigh_feature({vertex, {}}, corner.radius);
    if (!corner.is_singular()) return;
    const double strength = std::pow(10.0, std::max({corner.main, corner.weak, weakest_corner}));
    const double reach = std::max(1.0, half_length_ / corner.radius);
    singularity(parameter_of(index_.from(anchor_, {vertex, {}})),
                strength * std::min(1.0, corner_share(domain_, vertex) * reach));
  }

  /// The point of a chord from which the way to both ends of the stretch is shortest.
  [[nodiscard]] double closest_share(const Chord& chord) const {
    const double length = chord.length();
    const Point direction = (chord.offset[1] - chord.offset[0]) / length;
    const auto seen = [&](const Point& end) {
      return (index_.from(chord.anchor, {anchor_, end}) - chord.offset[0]) * conj(direction);
    };
    const Point a = seen(ends_[0]);
    const Point b = seen(ends_[1]);
    const double heights = std::abs(a.im) + std::abs(b.im);
    return std::clamp(std::lerp(a.re, b.re, heights > 0 ? std::abs(a.im) / heights : 0.5) / length, 0.0, 1.0);
  }

  /// 1 if the domain lies to the left of a branch as its parameter grows, else −1.
  [[nodiscard]] int domain_side(const Branch& branch) const {
    return domain_.opened->sense() * (branch.end == 0 ? 1 : -1);
  }

  /// Positive where the boundary curves toward the domain.
  [[nodiscard]] double curvature(const Chord& chord) const {
    if (chord.bend == 0) return 0;
    const Side<double>& side = index_.boundary().sides[chord.branch.side];
    const Point turn = side.at(chord.branch.end, chord.s[1]).derivative *
                       conj(side.at(chord.branch.end, chord.s[0]).derivative);
    return arg(turn) * domain_side(chord.branch) / chord.length();
  }

  /// A wall across the outside is a pole of the integrand. Across the inside that pole cancels, and only a
  /// gap that narrows matters, through the complex point where it would close.
  void weigh_wall(const Chord& chord) {
    if (demand_.nodes == unbounded || !(chord.length() > 0)) return;
    const double share = closest_share(chord);
    const Point wall = index_.from(anchor_, {chord.anchor, chord.at(share)});
    const Point u = parameter_of(wall);
    const double foot = std::clamp(u.re, -1.0, 1.0);
    const Point own = middle_ + linear_ * (1.0 + bow_ * foot) * foot;
    const double gap = abs(wall - own);
    if (gap - chord.sag() > horizon / 2 * half_length_) return;

    double way = std::abs(std::lerp(chord.along[0], chord.along[1], share) -
                          index_.along(branch_, std::lerp(s_[0], s_[1], (1 + foot) / 2)));
    way = std::min(way, index_.perimeter() - way);
    if (chord.anchor == anchor_ && extent(wall) + extent(own) < near_vertex)
      way = chord.branch == branch_ ? 0 : abs(wall) + abs(own);
    // Lengths along one side are too rough to judge its own neighbourhood by.
    const double heading =
        dot(chord.offset[1] - chord.offset[0], linear_) * (chord.branch.end == branch_.end ? 1 : -1);
    const bool overlaps =
        chord.branch.side == branch_.side && heading > 0 && way < 2 * chord.length() + 2 * half_length_;
    if (overlaps || gap - chord.sag() >= same_wall * way) return;
    if (chord.sag() > most_sag_of_gap * gap && chord.length() > shortest_wall_chord * half_length_) {
      for (const Chord& half : index_.halves(chord)) weigh_wall(half);
      return;
    }

    const double amplitude = std::min(1.0, way / centre_distance_);
    const bool faces_us =
        cross(chord.offset[1] - chord.offset[0], own - wall) * domain_side(chord.branch) > 0;
    if (!faces_us || u.im * domain_side(branch_) <= 0)
      return singularity(u, amplitude * gap_magnification(std::min(1.0, share_margin * gap / way)));
    const double closing = std::abs(curvature(chord) + 2 * bow_.im * domain_side(branch_) / half_length_);
    if (closing > 0)
      singularity({u.re, std::max(gap, std::sqrt(2 * gap / closing)) / half_length_}, amplitude);
  }

  const MeshDomain& domain_;
  const BoundaryIndex& index_;
  double depth_;
  Branch branch_;
  std::array<double, 2> s_;
  std::uint32_t anchor_;
  std::array<Point, 2> ends_;
  Point middle_;
  Point linear_;
  Point bow_;  ///< quadratic / linear
  double half_length_ = 0;
  double trust_ = 1;  ///< the share of log b that is counted on
  double centre_distance_ = 0;
  Demand demand_;
};

}  // namespace

Demand demand_of(const MeshDomain& domain, double depth, const Branch& branch, double s0, double s1) {
  return Assessor(domain, depth, branch, s0, s1).run();
}

double corner_share(const MeshDomain& domain, std::uint32_t vertex) {
  // The map changes by about radius/distance over the corner's disk, whose diameter is twice that.
  constexpr double corner_share_margin = 2;
  if (domain.strip) return 1;
  return std::min(1.0, corner_share_margin * domain.corners[vertex].radius /
                           abs(domain.index().from(vertex, domain.centre.point)));
}

}  // namespace confinv::detail
