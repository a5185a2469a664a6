// Two stretches of boundary are apart once their chords are farther apart than the curves can stray.

#include "geometry/contacts.hpp"

#include <confinv/detail/scalar/parallel.hpp>

namespace confinv::detail {
namespace {

/// Round one vertex, the gap is relative to this many times the smaller offset, which stands for the
/// diameter.
constexpr double local_diameters = 4;
/// An end that is within this share of the tolerance of the other chord's line is on neither side of it.
constexpr double straddle_share = 1.0 / 4;
/// Chords that meet are apart if their directions differ by this many times what their curves can turn.
constexpr double joint_margin = 1.5;
/// Chords whose sags are below this share of the tolerance are their curves, and halving them tells no more.
constexpr double straight_share = 1.0 / 64;
/// A thread is worth waking for this many chords.
constexpr std::size_t chords_a_task = 1024;

/// Two stretches may run side by side if the sine of their angle is below this. Their gap is then measured at
/// a few places, and they are apart if it keeps its sign and stays above `steady_gap` of its largest value.
constexpr double side_by_side = 0.4;
constexpr int gap_samples = 4;
constexpr double steady_gap = 0.5;

/// Whether each of two chords, measured from one anchor, has the ends of the other on its two sides.
bool chords_cross(const Chord& a, const Chord& b, double tolerance) {
  const auto straddles = [&](const Chord& line, const Chord& other) {
    const Point direction = line.offset[1] - line.offset[0];
    const double first = cross(direction, other.offset[0] - line.offset[0]);
    const double second = cross(direction, other.offset[1] - line.offset[0]);
    // Along one line, both signs are rounding.
    const double noise = tolerance * line.length() * straddle_share;
    return std::min(first, second) < -noise && std::max(first, second) > noise;
  };
  return straddles(a, b) && straddles(b, a);
}

/// The distance between two such chords that do not cross.
double gap_between(const Chord& a, const Chord& b) {
  double gap = unbounded;
  for (const int k : {0, 1}) {
    gap = std::min({gap, abs(b.offset[k] - a.at(a.share_nearest(b.offset[k]))),
                    abs(a.offset[k] - b.at(b.share_nearest(a.offset[k])))});
  }
  return gap;
}

/// The ends at which the two meet along the boundary.
std::optional<std::pair<int, int>> joint(const Chord& a, const Chord& b) {
  for (const int i : {0, 1}) {
    for (const int j : {0, 1}) {
      const bool linked = a.branch == b.branch || (a.s[i] == 0 && a.anchor == b.anchor) ||
                          (a.s[i] == 0.5 && a.branch.side == b.branch.side);
      if (linked && a.s[i] == b.s[j]) return std::pair{i, j};
    }
  }
  return std::nullopt;
}

/// Compares one chord of the index with another, and their halves as far as is needed.
class ContactFinder {
 public:
  ContactFinder(const BoundaryIndex& index, double size, std::vector<Contact>& contacts)
      : index_(index), size_(size), contacts_(contacts) {}

  void compare(const Chord& a, const Chord& b) {
    // Round one vertex, offsets are known relative to themselves, unless a closed formula gives them.
    const bool local = a.anchor == b.anchor && !index_.boundary().has_formula();
    const double tolerance =
        local ? limits::least_gap * local_diameters * std::min(extent(a.offset[1]), extent(b.offset[1]))
              : index_.least_gap();
    Chord moved = b;
    for (Point& offset : moved.offset) offset = index_.from(a.anchor, {b.anchor, offset});
    const auto ends = joint(a, b);
    const bool crossing = !ends && chords_cross(a, moved, tolerance);
    if (ends) {
      const auto away = [](const Chord& chord, int end) {
        return unit(chord.offset[1 - end] - chord.offset[end]);
      };
      if (abs(away(a, ends->first) - away(b, ends->second)) >
          joint_margin * (a.bend + b.bend) + limits::least_gap)
        return;
    } else if (!crossing && gap_between(a, moved) > a.sag() + b.sag() + tolerance) {
      return;
    }
    if (a.sag() + b.sag() < tolerance * straight_share) {
      if (crossing) throw crossing_of(a, moved);
      return note_ends(a, b, tolerance);
    }
    if (run_side_by_side(a, b, tolerance, ends && a.s[ends->first] == 0)) return note_ends(a, b, tolerance);
    const bool first = a.sag() > b.sag();
    for (const Chord& half : index_.halves(first ? a : b)) compare(first ? half : a, first ? b : half);
  }

 private:
  static BoundaryDefect crossing_of(const Chord& a, const Chord& b) {
    const Point direction = b.offset[1] - b.offset[0];
    const double share =
        cross(direction, b.offset[0] - a.offset[0]) / cross(direction, a.offset[1] - a.offset[0]);
    return {BoundaryDefect::Kind::crossing, a.branch, std::lerp(a.s[0], a.s[1], share), b.branch.side};
  }

  /// Whether the two curves coincide where they face each other, or keep apart there. Halving would take as
  /// many steps to show that as there are gaps in their length. From a cusp the gap need only keep its sign.
  [[nodiscard]] bool run_side_by_side(const Chord& a, const Chord& b, double tolerance,
                                      bool from_cusp) const {
    if (std::abs(cross(unit(a.offset[1] - a.offset[0]), unit(b.offset[1] - b.offset[0]))) > side_by_side)
      return false;
    const double first = index_.project(a, {b.anchor, b.offset[0]}).s;
    const double last = index_.project(a, {b.anchor, b.offset[1]}).s;
    if (first == last) return false;
    const auto& sides = index_.boundary().sides;
    double low = unbounded;
    double high = -unbounded;
    for (int k = 0; k <= gap_samples; ++k) {
      const double s = std::lerp(first, last, 1.0 * k / gap_samples);
      if (from_cusp && s == 0) continue;
      const AnchoredPoint point{a.anchor, sides[a.branch.side].at(a.branch.end, s).value};
      const Foot foot = index_.project(b, point);
      const Side<double>& side = sides[b.branch.side];
      const Point tangent =
          foot.s == 0 ? side.tangent(b.branch.end) : side.at(b.branch.end, foot.s).derivative;
      const double gap = cross(unit(tangent), index_.from(b.anchor, point) - foot.point.offset);
      low = std::min(low, gap);
      high = std::max(high, gap);
    }
    if (high < -low) low = -std::exchange(high, -low);
    return high <= tolerance ||
           (from_cusp ? low >= -tolerance : low > std::max(tolerance, steady_gap * high));
  }

  [[nodiscard]] Visit visit_at(const Chord& chord, double s, const Point& offset, double tolerance) const {
    return s == 0 || extent(offset) <= tolerance ? Visit{{chord.anchor, 0}} : Visit{chord.branch, s};
  }

  /// Notes each end of either stretch that lies on the other.
  void note_ends(const Chord& a, const Chord& b, double tolerance) {
    for (const auto& [own, other] : {std::pair{&a, &b}, std::pair{&b, &a}}) {
      for (const int k : {0, 1}) {
        const Foot foot = index_.project(*other, {own->anchor, own->offset[k]});
        if (foot.distance > 2 * tolerance || index_.way(foot.along, own->along[k]) <= 8 * index_.least_gap())
          continue;
        const Visit here = visit_at(*own, own->s[k], own->offset[k], tolerance);
        const Visit there = visit_at(*other, foot.s, foot.point.offset, 2 * tolerance);
        if (!(here.branch == there.branch && here.s == there.s)) contacts_.push_back({{here, there}, size_});
      }
    }
  }

  const BoundaryIndex& index_;
  double size_;
  std::vector<Contact>& contacts_;
};

}  // namespace

std::vector<Contact> find_contacts(const BoundaryIndex& index) {
  const std::vector<Chord>& chords = index.chords();
  std::vector<std::vector<Contact>> found((chords.size() + chords_a_task - 1) / chords_a_task);
  parallel_each(chords.size(), chords_a_task, [&](std::size_t k) {
    const Chord& chord = chords[k];
    index.each_beside(chord, local_diameters * index.least_gap(), [&](const Chord& other) {
      if (&other > &chord)
        ContactFinder(index, std::min(chord.length(), other.length()), found[k / chords_a_task])
            .compare(chord, other);
    });
  });
  std::vector<Contact> contacts;
  for (const std::vector<Contact>& some : found) contacts.insert(contacts.end(), some.begin(), some.end());
  return contacts;
}

}  // namespace confinv::detail
