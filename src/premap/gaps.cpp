#include "premap/gaps.hpp"

namespace confinv::detail {
namespace {

/// A gap counts if it is this many times narrower than the way round, and than the chord beside it.
constexpr double least_narrowness = 20;
constexpr double least_lengths = 4;
/// The rings of a notch are as long as it is wide, so their number is about this over its angle.
constexpr double notch_panels = 10;
/// So many of the nearest walls stand for all. Among long spikes, a share of the whole boundary is near.
constexpr int most_walls = 32;

struct Neck {
  double panels = 0;
  double narrowness = 0;
  std::array<double, 2> along{};
};

/// Weighs the gap from one place on a chord, given as a share of it, to another chord.
void weigh_gap(const BoundaryIndex& index, int sense, const Chord& chord, double share, const Chord& wall,
               Neck& neck) {
  const Point rough = index.from(wall.anchor, {chord.anchor, chord.at(share)});
  const double nearest = wall.share_nearest(rough);
  const double along = std::lerp(chord.along[0], chord.along[1], share);
  const double way = index.way(along, std::lerp(wall.along[0], wall.along[1], nearest));
  const double widest = std::min(way / least_narrowness, chord.length() / least_lengths);
  if (widest <= index.least_gap() ||
      abs(rough - wall.at(nearest)) - wall.sag() - (share == 0.5 ? chord.sag() : 0) > widest)
    return;

  const Side<double>& side = index.boundary().sides[chord.branch.side];
  const AnchoredPoint point{chord.anchor,
                            side.at(chord.branch.end, std::lerp(chord.s[0], chord.s[1], share)).value};
  const Foot foot = index.foot_on(wall, point);
  const double narrowness = index.way(along, foot.along) / std::max(foot.distance, index.least_gap());
  if (foot.distance > widest || narrowness < least_narrowness) return;
  double panels = unbounded;
  if (foot.distance > index.least_gap()) {
    if (index.sense_at(foot) == sense || index.sense_at(index.foot_on(chord, foot.point)) == sense) return;
    // Walls at an angle are close over a short way only.
    const double lengths = chord.length() / foot.distance;
    const double sine =
        std::abs(cross(unit(chord.offset[1] - chord.offset[0]), unit(wall.offset[1] - wall.offset[0])));
    panels = std::min(lengths, (1 + std::log(lengths)) / sine);
  } else if (chord.anchor == wall.anchor && index.angle(chord.anchor, sense) < notch_angle) {
    return;  // the two sides of a horn, with the domain between them
  }
  neck.panels = std::max(neck.panels, panels);
  if (narrowness > neck.narrowness) neck = {neck.panels, narrowness, {along, foot.along}};
}

}  // namespace

bool is_free_tip(const BoundaryIndex& index, int sense, std::uint32_t vertex) {
  bool free = index.angle(vertex, -sense) < notch_angle;
  if (!free) return false;
  const double reach = 4 * index.least_gap();
  const double along = index.along({vertex, 0}, 0);
  index.each_near({vertex, {}}, reach, [&](const Chord& chord) {
    const Foot foot = index.project(chord, {vertex, {}});
    free = foot.distance > reach || index.way(along, foot.along) < least_narrowness * reach;
    return free;
  });
  return free;
}

Gaps find_gaps(const BoundaryIndex& index, int sense) {
  const std::vector<Chord>& chords = index.chords();
  std::vector<Neck> necks(chords.size());
  parallel_each(chords.size(), 256, [&](std::size_t k) {
    const Chord& chord = chords[k];
    for (const double share : {0.0, 0.5, 1.0}) {
      int walls = 0;
      const AnchoredPoint point{chord.anchor, chord.at(share)};
      index.outward(point, chord.length() / least_lengths + chord.sag(), [&](const Chord& wall) {
        if (&wall == &chord) return true;
        weigh_gap(index, sense, chord, share, wall, necks[k]);
        // Only a chord that is far along the boundary, for its distance, can be a wall.
        const Point seen = index.from(wall.anchor, point);
        const double nearest = wall.share_nearest(seen);
        const double way = index.way(std::lerp(chord.along[0], chord.along[1], share),
                                     std::lerp(wall.along[0], wall.along[1], nearest));
        return way < least_narrowness * abs(seen - wall.at(nearest)) || ++walls < most_walls;
      });
    }
  });
  Gaps gaps;
  for (const Neck& neck : necks) {
    gaps.panels += neck.panels;
    if (neck.narrowness > gaps.neck_narrowness)
      std::tie(gaps.neck, gaps.neck_narrowness) = std::pair{neck.along, neck.narrowness};
  }
  for (std::uint32_t vertex = 0; vertex < index.boundary().vertices.size(); ++vertex) {
    const double angle = index.angle(vertex, -sense);
    if (angle >= notch_angle) continue;
    gaps.panels += angle > limits::least_angle ? notch_panels / angle : unbounded;
    const double narrowness = least_narrowness * notch_angle / std::max(angle, limits::least_gap);
    if (narrowness > gaps.tip_narrowness && is_free_tip(index, sense, vertex))
      std::tie(gaps.tip, gaps.tip_narrowness) = std::pair{vertex, narrowness};
  }
  return gaps;
}

}  // namespace confinv::detail
