#include "premap/sheets.hpp"

namespace confinv::detail {
namespace {

/// A stretch is no longer than this share of its distance from a branch point, so that the root turns by a
/// sixth of a right angle at most from its middle. The halvings span the resolution of double.
constexpr double stretch_share = 0.5;
constexpr int most_halvings = 55;
/// A point whose foot is a tip lies at least a right angle from both banks. One that seems to lie further
/// than this beyond a bank has therefore come round the tip.
constexpr double round_the_tip = 0.8;
/// Beyond the bounding box by this share of the diameter, the principal root is safe in double.
constexpr double clearly_far = 1e-7;

double turn_between(const Point& from, const Point& to) { return arg(unit(to) * conj(unit(from))); }

}  // namespace

Sheets::Sheets(const BoundaryIndex& index, int sense, const BranchPoints& points)
    : index_(index), sense_(sense), points_(points), stretches_(2 * index.boundary().sides.size()) {
  for (const Chord& chord : index.chords()) divide(chord, 0);
  for (std::vector<Stretch>& branch : stretches_) std::ranges::sort(branch, {}, &Stretch::end);
  follow();
  if (!needs_flip()) return;
  for (std::vector<Stretch>& branch : stretches_) {
    for (Stretch& stretch : branch) stretch.sheet = -stretch.sheet;
  }
}

void Sheets::divide(const Chord& chord, int depth) {
  const auto too_long = [&](int k) {
    const bool from_tip = chord.s[0] == 0 && is_at(k, chord.anchor);
    return !from_tip && chord.length() > stretch_share * abs(arm(k, {chord.anchor, chord.at(0.5)}));
  };
  if (too_long(0) || too_long(1)) {
    if (depth == most_halvings)
      throw BoundaryDefect{BoundaryDefect::Kind::not_smooth, chord.branch, chord.s[0]};
    for (const Chord& half : index_.halves(chord)) divide(half, depth + 1);
  } else {
    stretches_[2 * chord.branch.side + chord.branch.end].push_back(
        {chord.s[1], {chord.anchor, chord.at(0.5)}});
  }
}

void Sheets::follow() {
  const Stretch* last = nullptr;
  double angle = 0;  // of the square of the root
  const auto step_to = [&](Stretch& next, std::optional<std::uint32_t> past_vertex) {
    for (const int k : {0, 1}) {
      const double turn =
          turn_between(last == nullptr ? Point{1, 0} : arm(k, last->middle), arm(k, next.middle));
      // A tip is passed on the side of the domain.
      const bool past_tip = last != nullptr && past_vertex && is_at(k, *past_vertex);
      const double expected = past_tip ? -sense_ * index_.angle(*past_vertex, sense_) : 0;
      angle += expected + std::remainder(turn - expected, 2 * pi<double>());
    }
    next.sheet = cis(angle / 2);
    last = &next;
  };
  for (std::uint32_t side = 0; side < index_.boundary().sides.size(); ++side) {
    std::vector<Stretch>& first = stretches_[2 * side];
    std::vector<Stretch>& second = stretches_[2 * side + 1];
    for (std::size_t k = 0; k < first.size(); ++k)
      step_to(first[k], k == 0 ? std::optional(side) : std::nullopt);
    for (std::size_t k = second.size(); k-- > 0;) step_to(second[k], std::nullopt);
  }
  // The root comes back to itself only if neither point is in the domain.
  Stretch again = stretches_[0][0];
  step_to(again, 0);
  if (dot(again.sheet, stretches_[0][0].sheet) < 0)
    throw BoundaryDefect{BoundaryDefect::Kind::not_smooth, {}};
}

/// A bounded domain may take either root, and takes the one that leaves more of its boundary nearly in place.
bool Sheets::needs_flip() const {
  if (sense_ != index_.sense()) {
    const AnchoredPoint far{
        0, index_.high() + Point{0.3, 0.2} * index_.diameter() - index_.boundary().vertices[0]};
    return dot(continued(far, index_.nearest(far, sense_)), far_sheet(far)) < 0;
  }
  double balance = 0;
  for (const Chord& chord : index_.chords()) {
    const AnchoredPoint middle{chord.anchor, chord.at(0.5)};
    balance += chord.length() *
               dot(on_boundary(chord.branch, (chord.s[0] + chord.s[1]) / 2), arm(0, middle) + arm(1, middle));
  }
  return balance < 0;
}

const Sheets::Stretch& Sheets::stretch_at(const Branch& branch, double s) const {
  if (s > 0.5) return stretch_at({branch.side, 1 - branch.end}, 1 - s);
  const std::vector<Stretch>& all = stretches_[2 * branch.side + branch.end];
  return *std::partition_point(all.begin(), all.end() - 1,
                               [&](const Stretch& stretch) { return stretch.end < s; });
}

Point Sheets::far_sheet(const AnchoredPoint& point) const {
  const Point to_b = unit(arm(0, point));
  return to_b * cis(turn_between(to_b, arm(1, point)) / 2);
}

Point Sheets::continued(const AnchoredPoint& point, const Foot& foot) const {
  const Stretch& stretch = stretch_at(foot.branch, foot.s);
  const bool at_vertex = &stretch == stretches_[2 * foot.branch.side + foot.branch.end].data();
  double angle = 0;
  for (const int k : {0, 1}) {
    if (at_vertex && is_at(k, stretch.middle.anchor)) {
      const int inward = foot.branch.end == 0 ? sense_ : -sense_;
      const double turn = inward * turn_between(arm(k, stretch.middle), arm(k, point));
      angle += inward * (turn < -round_the_tip ? turn + 2 * pi<double>() : turn);
    } else {
      angle += turn_between(arm(k, stretch.middle), arm(k, foot.point)) +
               turn_between(arm(k, foot.point), arm(k, point));
    }
  }
  return stretch.sheet * cis(angle / 2);
}

Point Sheets::in_domain(const AnchoredPoint& point, const Foot& foot) const {
  const bool far = BoundingBox{index_.low(), index_.high()}.excludes(index_.place(point)) &&
                   foot.distance > clearly_far * index_.diameter();
  return far ? far_sheet(point) : continued(point, foot);
}

}  // namespace confinv::detail
