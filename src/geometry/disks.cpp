#include "geometry/disks.hpp"

namespace confinv::detail {
namespace {

/// A disk is inscribed once the boundary leaves it this share of its radius.
constexpr double inscribed_share = 0.9;
/// A step that would keep more than this share of the radius halves it instead. That many halvings pass the
/// resolution of double.
constexpr double slow_shrink = 0.95;
constexpr int most_shrinks = 60;

/// The digits that cancel for each half-width along a strip, π/(2·log 10).
constexpr double digits_a_half_width = 0.68;
/// Radii whose logarithms are this close are equal, and their logarithmic mean would be 0/0.
constexpr double equal_radii = 1e-6;

}  // namespace

Point inward_normal(const Branch& branch, const Point& velocity, int sense) {
  return times_i(unit(velocity)) * (branch.end == 0 ? sense : -sense);
}

// It shrinks a disk that is too large.
InscribedDisk touching_disk(const BoundaryIndex& index, int sense, const Branch& branch, double s) {
  const std::uint32_t anchor = index.boundary().vertex_at(branch.side, branch.end);
  const Jet<double> jet = index.boundary().sides[branch.side].at(branch.end, s);
  const Point inward = inward_normal(branch, jet.derivative, sense);
  double radius = index.diameter() / 2;
  std::optional<double> held_at;
  for (int step = 0; step < most_shrinks; ++step) {
    const AnchoredPoint centre{anchor, jet.value + inward * radius};
    const Foot foot = index.nearest(centre);
    if (index.sense_at(foot) == sense && foot.distance > inscribed_share * radius)
      return {centre, foot.distance, held_at};
    const Point to_foot = index.from(anchor, foot.point) - jet.value;
    const double through = norm(to_foot) / (2 * dot(to_foot, inward));
    radius = through > 0 && through < slow_shrink * radius ? through : radius / 2;
    held_at = foot.along;
  }
  return {};
}

std::pair<const Chord&, double> chord_at(const BoundaryIndex& index, double along) {
  const Chord& chord =
      *std::partition_point(index.chords().begin(), index.chords().end() - 1,
                            [&](const Chord& c) { return std::max(c.along[0], c.along[1]) < along; });
  return {chord, (along - chord.along[0]) / (chord.along[1] - chord.along[0])};
}

double digits_between(const BoundaryIndex& index, const InscribedDisk& a, const InscribedDisk& b) {
  const double depth = std::abs(std::log(a.radius / b.radius));
  const double mean = depth < equal_radii ? a.radius : std::abs(a.radius - b.radius) / depth;
  const double lateral =
      norm(index.from(a.point.anchor, b.point) - a.point.offset) - square(a.radius - b.radius);
  return std::hypot(digits_a_half_width * std::sqrt(std::max(lateral, 0.0)) / mean,
                    depth / std::numbers::ln10);
}

double crowding_among(std::span<const Site* const> targets, const std::function<double(std::size_t)>& way,
                      const std::function<double(std::size_t, std::size_t)>& between) {
  double crowding = 0;
  for (std::size_t a = 0; a < targets.size(); ++a) {
    if (!targets[a]->on_boundary()) crowding = std::max(crowding, way(a));
    for (std::size_t b = 0; b < a; ++b) crowding = std::max(crowding, (way(a) + way(b) - between(a, b)) / 2);
  }
  return crowding;
}

}  // namespace confinv::detail
