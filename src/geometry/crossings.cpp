// Two stretches of boundary are apart once their chords are farther apart than the curves can stray.

#include <confinv/detail/geometry/boundary_index.hpp>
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

/// The distance between two chords, of which the second is already measured from the first's anchor.
double gap_between(const Chord& a, const Chord& b, double tolerance) {
  const auto straddles = [&](const Chord& line, const Chord& other) {
    const Point direction = line.offset[1] - line.offset[0];
    const double first = cross(direction, other.offset[0] - line.offset[0]);
    const double second = cross(direction, other.offset[1] - line.offset[0]);
    // Along one line, both signs are rounding.
    const double noise = tolerance * line.length() * straddle_share;
    return std::min(first, second) < -noise && std::max(first, second) > noise;
  };
  if (straddles(a, b) && straddles(b, a)) return 0;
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

void check_pair(const BoundaryIndex& index, const Chord& a, const Chord& b) {
  // Round one vertex, offsets are known relative to themselves, unless a formula gives them.
  const bool local = a.anchor == b.anchor && !index.boundary().has_formula();
  const double tolerance =
      limits::least_gap *
      (local ? local_diameters * std::min(extent(a.offset[1]), extent(b.offset[1])) : index.diameter());
  if (const auto ends = joint(a, b)) {
    const auto away = [](const Chord& chord, int end) {
      return unit(chord.offset[1 - end] - chord.offset[end]);
    };
    if (abs(away(a, ends->first) - away(b, ends->second)) > joint_margin * (a.bend + b.bend)) return;
  } else {
    Chord moved = b;
    for (Point& offset : moved.offset) offset = index.from(a.anchor, {b.anchor, offset});
    if (gap_between(a, moved, tolerance) > a.sag() + b.sag() + tolerance) return;
  }
  if (a.sag() + b.sag() < tolerance * straight_share) {
    const double s = std::lerp(a.s[0], a.s[1], a.share_nearest(index.from(a.anchor, {b.anchor, b.at(0.5)})));
    throw BoundaryDefect{BoundaryDefect::Kind::crossing, a.branch, s, b.branch.side};
  }
  const bool first = a.sag() > b.sag();
  for (const Chord& half : index.halves(first ? a : b)) check_pair(index, first ? half : a, first ? b : half);
}

}  // namespace

void check_crossings(const BoundaryIndex& index) {
  parallel_each(index.chords().size(), chords_a_task, [&](std::size_t k) {
    const Chord& chord = index.chords()[k];
    const double reach =
        extent(chord.offset[1] - chord.offset[0]) / 2 + chord.sag() + limits::least_gap * index.diameter();
    index.each_near({chord.anchor, chord.at(0.5)}, reach, [&](const Chord& other) {
      if (&other > &chord) check_pair(index, chord, other);
      return true;
    });
  });
}

}  // namespace confinv::detail
