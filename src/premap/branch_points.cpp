// Any two points outside the domain give a conformal map, so the choice here affects only the cost. A good
// one lies in a round part of the outside: the end of a slot, a cavity, or the open plane.

#include "premap/branch_points.hpp"

#include "premap/gaps.hpp"

#include <numeric>

namespace confinv::detail {
namespace {

/// A disk is in a gap, and not at its end, if its radius is below this share of the way round the boundary
/// between the places where it touches. In a wedge that is so up to an angle just below `notch_angle`.
constexpr double least_roundness = 0.06;
/// A disk is empty once the boundary leaves it this share of its radius. The steps that shrink it may be as
/// slow as halvings, and so many of those pass the resolution of double.
constexpr double empty_share = 0.9;
constexpr int most_pocket_steps = 60;
/// A second point in the open plane lies this share of its distance from the first beyond the boundary.
constexpr double open_plane_share = 0.7;
/// The search for it ends at a disk whose radius is this share of the way to it.
constexpr double good_enough = 0.2;

/// A disk outside the domain that touches its boundary.
struct Pocket {
  AnchoredPoint centre;
  double radius = 0;
  double roundness = 0;
  double along = 0;
};

using BoundaryPart = std::function<bool(double along)>;

double middle_along(const Chord& chord) { return (chord.along[0] + chord.along[1]) / 2; }

/// The largest, up to `radius`, that touches the middle of a chord's stretch. It has no radius if it is not
/// round.
Pocket pocket_at(const BoundaryIndex& index, int sense, const BoundaryPart& holds, const Chord& chord,
                 double radius) {
  const Jet<double> jet =
      index.boundary().sides[chord.branch.side].at(chord.branch.end, (chord.s[0] + chord.s[1]) / 2);
  const Point outward = times_i(unit(jet.derivative)) * (chord.branch.end == 0 ? -sense : sense);
  double way = 0;
  for (int step = 0; step < most_pocket_steps && radius > index.least_gap(); ++step) {
    const AnchoredPoint centre{chord.anchor, jet.value + outward * radius};
    const Foot foot = index.nearest(centre);
    // A disk that is nearest to another part may have stepped over a thin piece of the domain.
    if (index.sense_at(foot) != sense && holds(foot.along) && foot.distance > empty_share * radius) {
      const double roundness = radius / (radius + way);
      return roundness > least_roundness ? Pocket{centre, foot.distance, roundness, middle_along(chord)}
                                         : Pocket{};
    }
    const Point across = index.from(chord.anchor, foot.point) - jet.value;
    way = index.way(foot.along, middle_along(chord));
    if (abs(across) < least_roundness * way) break;
    const double through = norm(across) / (2 * dot(across, outward));
    radius = through > 0 && through < empty_share * radius ? through : radius / 2;
  }
  return {};
}

/// Where there is no pocket: the tip in this part of the boundary that is farthest from a point.
std::optional<Pocket> farthest_tip(const BoundaryIndex& index, int sense, const BoundaryPart& holds,
                                   const Point& from) {
  std::optional<Pocket> best;
  double longest = 0;
  for (std::uint32_t vertex = 0; vertex < index.boundary().vertices.size(); ++vertex) {
    const double along = index.along({vertex, 0}, 0);
    const double distance = abs(index.boundary().vertices[vertex] - from);
    if (!holds(along) || distance <= longest || !is_free_tip(index, sense, vertex)) continue;
    best = {{vertex, {}}, 0, 0, along};
    longest = distance;
  }
  return best;
}

std::optional<BranchPoints> with_partner(const BoundaryIndex& index, int sense, const Pocket& first,
                                         const BoundaryPart& holds) {
  const std::vector<Chord>& chords = index.chords();
  const auto way_to = [&](std::size_t k) { return index.way(first.along, middle_along(chords[k])); };
  std::vector<std::size_t> order(chords.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, way_to);
  std::optional<Pocket> best;
  double best_score = 0;
  for (const std::size_t k : order) {
    const Chord& chord = chords[k];
    if (!holds(middle_along(chord))) continue;
    const double distance = abs(index.from(chord.anchor, first.centre) - chord.at(0.5));
    const Pocket pocket =
        pocket_at(index, sense, holds, chord, open_plane_share * std::max(distance, way_to(k) / 2));
    const double score = pocket.roundness * pocket.radius / (pocket.radius + way_to(k));
    if (score > best_score) std::tie(best, best_score) = std::pair{pocket, score};
    if (best_score > good_enough) break;
  }
  if (!best) best = farthest_tip(index, sense, holds, index.place(first.centre));
  if (!best) return std::nullopt;
  return BranchPoints{first.centre, best->centre};
}

}  // namespace

std::optional<BranchPoints> points_for_tip(const BoundaryIndex& index, int sense, std::uint32_t tip) {
  return with_partner(index, sense, {{tip, {}}, 0, 0, index.along({tip, 0}, 0)}, [](double) { return true; });
}

std::optional<BranchPoints> points_for_neck(const BoundaryIndex& index, int sense,
                                            const std::array<double, 2>& neck) {
  const double low = std::min(neck[0], neck[1]);
  const double high = std::max(neck[0], neck[1]);
  const bool between = 2 * (high - low) < index.perimeter();
  // The neck itself belongs to neither part.
  const auto part = [&](bool inner) -> BoundaryPart {
    return [&, inner](double along) {
      return std::min(index.way(along, low), index.way(along, high)) > index.least_gap() &&
             (along > low && along < high) == inner;
    };
  };
  const BoundaryPart shorter = part(between);
  std::optional<Pocket> best;
  double best_score = 0;
  for (const Chord& chord : index.chords()) {
    if (!shorter(middle_along(chord))) continue;
    const Pocket pocket = pocket_at(index, sense, shorter, chord, index.way(low, high) / 2);
    if (const double score = pocket.radius * pocket.roundness; score > best_score)
      std::tie(best, best_score) = std::pair{pocket, score};
  }
  if (!best) best = farthest_tip(index, sense, shorter, index.high());
  if (!best) return std::nullopt;
  return with_partner(index, sense, *best, part(!between));
}

}  // namespace confinv::detail
