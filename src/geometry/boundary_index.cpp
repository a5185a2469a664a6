#include <confinv/detail/geometry/boundary_index.hpp>

#include "geometry/chord_tree.hpp"

namespace confinv::detail {
namespace {

/// A chord stands for a stretch that turns by no more than this many radians from its middle, and whose speed
/// changes by less than the factor below. Then a share of the chord is a good guess at the parameter.
constexpr double most_bend = 0.1;
constexpr double most_speed_ratio = 2;
/// A stretch that still bends when its parameters are this close, near their rounding, is a kink. A Bézier
/// handle may be as short as the rounding of the program that drew it, so there the bound is relative, down
/// to the parameter `least_bezier_parameter`.
constexpr double kink_width = 1e-13;
constexpr double least_bezier_parameter = 1e-25;
/// The bounding box is widened by this many roundings of its coordinates.
constexpr double box_roundings = 8;
/// A chord whose sag is below this share of a point's distance gives that distance well enough without
/// halving.
constexpr double negligible_sag = 1e-3;
/// A point outside the bounding box is outside the domain, unless it is within this share of the diameter,
/// where the rounding of its place may have put it there.
constexpr double clear_of_box = 1e-6;
/// A foot that is nearer to a vertex than this share of the distance is that vertex.
constexpr double foot_at_vertex = 1e-6;

/// Chebyshev points at which a formula's velocity is sampled. They reach a little past the stretch, so that a
/// kink at its very end is seen.
constexpr std::size_t velocity_samples = 24;
constexpr double sampled_half_width = 0.51;
/// Smaller coefficients are rounding, and those of lower degree tell of the shape, not of the rate of decay.
constexpr double coefficient_noise = 3e-14;
constexpr std::size_t least_decaying_degree = 4;

/// Three velocities bound the bend of a conic. Other curves may turn more between them.
constexpr double uneven_bend_margin = 1.5;
/// A formula's stretch is nearly straight only if the samples of its velocity resolve it this well.
constexpr double resolved_tail = 1e-6;

Streak streak_of(const BoundaryIndex& index, const Chord& chord, double margin) {
  return {{index.place({chord.anchor, chord.offset[0]}), index.place({chord.anchor, chord.offset[1]})},
          chord.sag() + margin};
}

Point velocity(const Side<double>& side, int end, double s) {
  return s == 0 ? side.tangent(end) : side.at(end, s).derivative;
}

}  // namespace

double Chord::share_nearest(const Point& point) const {
  const double size = length();
  return size > 0 ? std::clamp(dot((offset[1] - offset[0]) / size, point - offset[0]) / size, 0.0, 1.0) : 0;
}

BoundaryIndex::BoundaryIndex(Boundary<double> boundary,
                             const std::function<Topology(const BoundaryIndex&)>& find_topology)
    : boundary_(std::move(boundary)) {
  for (std::uint32_t side = 0; side < boundary_.sides.size(); ++side) {
    for (const int end : {0, 1}) {
      first_chord_.push_back(chords_.size());
      cut({side, end}, 0, 0.5);
      if (end == 1)
        std::reverse(chords_.begin() + static_cast<std::ptrdiff_t>(first_chord_.back()), chords_.end());
    }
  }
  first_chord_.push_back(chords_.size());
  measure();
  std::vector<Streak> streaks;
  for (const Chord& piece : chords_) {
    const auto& [ends, sag] = streaks.emplace_back(streak_of(*this, piece, 0));
    const double margin = sag + box_roundings * epsilon<double>() * (extent(ends[0]) + extent(ends[1]));
    for (const Point& end : ends) {
      for (const double way : {-margin, margin}) box_.add(end + Point{way, way});
    }
  }
  tree_ = std::make_unique<ChordTree>(streaks);
  topology_ = find_topology(*this);
  find_sense();
}

BoundaryIndex::~BoundaryIndex() = default;

Chord BoundaryIndex::chord(const Branch& branch, double s0, double s1) const {
  const Side<double>& side = boundary_.sides[branch.side];
  const Jet<double> start = side.at(branch.end, s0);
  const Jet<double> finish = side.at(branch.end, s1);
  Chord result{branch, boundary_.vertex_at(branch.side, branch.end), {s0, s1}, {start.value, finish.value}};
  if (side.form == Form::segment) return result;
  // Velocities are compared with each other, as the difference of two close offsets is mostly rounding.
  const Point middle = unit(side.at(branch.end, (s0 + s1) / 2).derivative);
  for (const Point& edge : {s0 == 0 ? side.tangent(branch.end) : start.derivative, finish.derivative}) {
    const double angle = abs(unit(edge) - middle);
    result.bend = angle < 2 ? std::max(result.bend, angle) : 2;
  }
  if (side.form == Form::bezier || side.form == Form::formula) result.bend *= uneven_bend_margin;
  return result;
}

void BoundaryIndex::cut(const Branch& branch, double s0, double s1) {
  const Side<double>& side = boundary_.sides[branch.side];
  const Chord piece = chord(branch, s0, s1);
  bool fine = piece.bend <= most_bend;
  if (fine && !side.is_circular() && (s0 > 0 || side.order(branch.end) == 1)) {
    const double speeds = abs(side.at(branch.end, s0).derivative) / abs(side.at(branch.end, s1).derivative);
    fine = speeds > 1 / most_speed_ratio && speeds < most_speed_ratio;
    if (fine && side.form == Form::formula)
      fine = velocity_decay(side, branch.end, s0, s1).tail < resolved_tail;
  }
  if (fine) return chords_.push_back(piece);
  if (chords_.size() - first_chord_.back() > limits::most_chords / 2)
    throw BoundaryDefect{BoundaryDefect::Kind::too_winding, branch, s0};
  if (s1 - s0 < kink_width * (side.form == Form::bezier ? std::max(s1, least_bezier_parameter) : 1))
    throw BoundaryDefect{BoundaryDefect::Kind::not_smooth, branch, s0};
  cut(branch, s0, (s0 + s1) / 2);
  cut(branch, (s0 + s1) / 2, s1);
}

void BoundaryIndex::measure() {
  for (Chord& piece : chords_) {
    const int end = piece.branch.end;
    piece.along[end] = perimeter_;
    piece.along[1 - end] = perimeter_ += piece.length();
  }
}

/// From the total turning, which a thin domain cannot blur.
void BoundaryIndex::find_sense() {
  double turning = 0;
  for (const Chord& piece : chords_) {
    const int end = piece.branch.end;
    const Side<double>& side = boundary_.sides[piece.branch.side];
    turning += arg(velocity(side, end, piece.s[1 - end]) * conj(velocity(side, end, piece.s[end])));
  }
  for (const double left : topology_.left_angles) turning += pi<double>() - left;
  sense_ = turning > 0 ? 1 : -1;
}

double BoundaryIndex::angle(std::size_t vertex, int sense) const {
  const double left = topology_.left_angles[vertex];
  return sense > 0 ? left : 2 * pi<double>() - left;
}

bool BoundaryIndex::points_inward(std::size_t vertex, const Point& direction) const {
  const double turn = positive_arg(unit(direction) * conj(boundary_.sides[vertex].tangent(0)));
  return (sense_ > 0 ? turn : 2 * pi<double>() - turn) < angle(vertex, sense_);
}

const Chord& BoundaryIndex::first_chord(const Branch& branch) const {
  const std::size_t k = 2 * branch.side + branch.end;
  return chords_[branch.end == 0 ? first_chord_[k] : first_chord_[k + 1] - 1];
}

double BoundaryIndex::along(const Branch& branch, double s) const {
  if (s > 0.5) return along({branch.side, 1 - branch.end}, 1 - s);
  const Chord* first = &chords_[first_chord_[2 * branch.side + branch.end]];
  const Chord* last = &chords_[first_chord_[2 * branch.side + branch.end + 1] - 1];
  const Chord& piece = *std::partition_point(
      first, last, [&](const Chord& c) { return branch.end == 0 ? c.s[1] < s : c.s[0] > s; });
  return std::lerp(piece.along[0], piece.along[1], (s - piece.s[0]) / (piece.s[1] - piece.s[0]));
}

std::array<Chord, 2> BoundaryIndex::halves(const Chord& whole) const {
  const double middle = (whole.s[0] + whole.s[1]) / 2;
  std::array parts{chord(whole.branch, whole.s[0], middle), chord(whole.branch, middle, whole.s[1])};
  parts[0].along = {whole.along[0], (whole.along[0] + whole.along[1]) / 2};
  parts[1].along = {parts[0].along[1], whole.along[1]};
  return parts;
}

void BoundaryIndex::each_near(const AnchoredPoint& point, double radius,
                              const std::function<bool(const Chord&)>& visit) const {
  tree_->each_near(place(point), radius, [&](std::size_t k) {
    if (!visit(chords_[k])) radius = -1;
  });
}

void BoundaryIndex::outward(const AnchoredPoint& point, double radius,
                            const std::function<bool(const Chord&)>& visit) const {
  tree_->outward(place(point), radius, [&](std::size_t k) { return visit(chords_[k]); });
}

void BoundaryIndex::each_beside(const Chord& chord, double margin,
                                const std::function<void(const Chord&)>& visit) const {
  const Streak streak = streak_of(*this, chord, margin);
  tree_->each_meeting(TurnedBox::round({&streak, 1}), [&](std::size_t k) { visit(chords_[k]); });
}

void BoundaryIndex::approach(const Chord& piece, const Point& point, Foot& best) const {
  const double share = piece.share_nearest(point);
  const double rough = abs(point - piece.at(share));
  if (rough - piece.sag() >= best.distance) return;
  // On a chord that bends little for its distance, the distance has a single minimum.
  if (piece.bend * rough > piece.length() / 2 && piece.sag() > negligible_sag * rough) {
    for (const Chord& half : halves(piece)) approach(half, point, best);
    return;
  }
  const Side<double>& side = boundary_.sides[piece.branch.side];
  const int end = piece.branch.end;
  const double guess = piece.s[0] == 0 ? piece.s[1] * std::pow(share, 1.0 / side.order(end))
                                       : std::lerp(piece.s[0], piece.s[1], share);
  const double s = side.project(end, point, guess, piece.s[0], piece.s[1]);
  const Point offset = side.at(end, s).value;
  const double distance = abs(point - offset);
  if (distance >= best.distance) return;
  best = {
      piece.branch, s, {piece.anchor, offset}, std::lerp(piece.along[0], piece.along[1], share), distance};
}

Foot BoundaryIndex::closest(const AnchoredPoint& point) const {
  Foot best;
  // A point far away is at the same rounded distance from many boxes.
  double radius = unbounded;
  tree_->each_near(place(point), radius, [&](std::size_t k) {
    approach(chords_[k], from(chords_[k].anchor, point), best);
    radius = best.distance * (1 + box_roundings * epsilon<double>());
  });
  return best;
}

Foot BoundaryIndex::sided(Foot foot, const AnchoredPoint& point) const {
  const Point away = from(foot.point.anchor, point) - foot.point.offset;
  if (extent(foot.point.offset) < foot_at_vertex * foot.distance) {
    foot.inside = points_inward(foot.point.anchor, away);
  } else {
    const Point forward = velocity(boundary_.sides[foot.branch.side], foot.branch.end, foot.s);
    foot.inside = cross(forward, away) * (foot.branch.end == 0 ? sense_ : -sense_) > 0;
  }
  return foot;
}

Foot BoundaryIndex::project(const Chord& piece, const AnchoredPoint& point) const {
  Foot foot;
  approach(piece, from(piece.anchor, point), foot);
  return foot;
}

Foot BoundaryIndex::foot_on(const Chord& piece, const AnchoredPoint& point) const {
  return sided(project(piece, point), point);
}

/// Of the feet that are as near as the one found, one from which the point lies on the side of this sense, if
/// there is one. Where both sides of a cusp are among them, the point is not between those two, whatever the
/// farther one says.
Foot BoundaryIndex::facing(const Foot& found, const AnchoredPoint& point, int sense) const {
  const double reach = found.distance + least_gap() + limits::least_gap * found.distance;
  std::vector<Foot> feet{found};
  each_near(point, reach, [&](const Chord& piece) {
    Foot foot;
    foot.distance = reach;
    approach(piece, from(piece.anchor, point), foot);
    if (foot.distance < reach) feet.push_back(sided(foot, point));
    return true;
  });
  const auto is_hidden = [&](const Foot& foot) {
    return angle(foot.point.anchor, sense_at(foot)) < limits::least_angle &&
           std::ranges::any_of(feet, [&](const Foot& other) {
             return other.point.anchor == foot.point.anchor && other.branch.end != foot.branch.end &&
                    other.inside != foot.inside;
           });
  };
  const Foot* best = nullptr;
  for (const Foot& foot : feet) {
    if (!is_hidden(foot) && (best == nullptr || (sense_at(*best) != sense && sense_at(foot) == sense)))
      best = &foot;
  }
  return best == nullptr ? found : *best;
}

Foot BoundaryIndex::nearest(const AnchoredPoint& point, int sense) const {
  return facing(sided(closest(point), point), point, sense);
}

Foot BoundaryIndex::nearest(const AnchoredPoint& point) const {
  Foot foot = closest(point);
  if (box_.excludes(place(point)) && foot.distance > clear_of_box * diameter()) return foot;
  foot = sided(foot, point);
  const bool in_cusp = angle(foot.point.anchor, sense_at(foot)) < limits::least_angle;
  const bool on_closed_side = topology_.only_sense == -sense_at(foot);
  return in_cusp || on_closed_side ? facing(foot, point, topology_.only_sense) : foot;
}

Decay velocity_decay(const Side<double>& side, int end, double s0, double s1) {
  constexpr std::size_t samples = velocity_samples;
  const double middle = (s0 + s1) / 2;
  const double half_width =
      std::min(sampled_half_width * (s1 - s0), side.curve->has_true_ends() ? middle : unbounded);
  std::array<Point, samples> coefficients{};
  for (std::size_t j = 0; j < samples; ++j) {
    const double x = std::cos(pi<double>() * (static_cast<double>(j) + 0.5) / samples);
    const Point value = side.at(end, middle + half_width * x).derivative;
    double below = x;
    double chebyshev = 1;
    for (Point& coefficient : coefficients) {
      coefficient += value * chebyshev;
      below = std::exchange(chebyshev, 2 * x * chebyshev - below);
    }
  }
  const auto share = [&](std::size_t k) { return abs(coefficients[k]) / abs(coefficients[0]); };
  const double tail = share(samples - 1) + share(samples - 2) + share(samples - 3);
  if (!(tail < 1)) return {1, 1};
  double rate = unbounded;
  for (std::size_t k = least_decaying_degree; k < samples; ++k) {
    if (share(k) > coefficient_noise) rate = std::min(rate, std::pow(share(k), -1 / static_cast<double>(k)));
  }
  return {rate, tail};
}

}  // namespace confinv::detail
