// A boundary that touches itself bounds a domain on its left if a small push to the left would make it a
// Jordan curve. That holds when, wherever it passes a point twice, the two wedges on its left there do not
// overlap.

#include "geometry/topology.hpp"

#include "geometry/contacts.hpp"

#include <confinv/detail/geometry/site.hpp>

#include <set>

namespace confinv::detail {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
/// Directions are taken at this share of a contact's size from it, where curvature tells tangent curves
/// apart. Two that then differ by less than `same_direction` belong to one curve.
constexpr double probe_share = 1e-3;
constexpr double same_direction = 1e-6;
/// The gap of a cusp is measured at this share of its shorter chord.
constexpr double cusp_probe_share = 0.7;
/// An angle above this is no rounding of 0.
constexpr double resolved_angle = 1e-13;

/// The directions from `start` counterclockwise through `width`.
struct Wedge {
  double start;
  double width;

  /// The turn from the start to a direction, in [−same_direction, 2π − same_direction).
  [[nodiscard]] double turn_to(double direction) const {
    const double turn = direction - start + same_direction;
    return turn - full_turn * std::floor(turn / full_turn) - same_direction;
  }

  [[nodiscard]] bool avoids(const Wedge& other) const {
    const auto fits = [&](double turn) {
      return turn >= width - same_direction && turn + other.width <= full_turn + 2 * same_direction;
    };
    return fits(turn_to(other.start)) || fits(turn_to(other.start) + full_turn);
  }
};

class TopologyFinder {
 public:
  TopologyFinder(const BoundaryIndex& index, const Region& region)
      : index_(index), region_(region), boundary_(index.boundary()), tips_(boundary_.sides.size()) {}

  Topology run() {
    for (std::uint32_t vertex = 0; vertex < tips_.size(); ++vertex) angles_.push_back(angle_at(vertex));
    std::set<std::array<std::uint32_t, 3>> checked;
    for (const Contact& contact : find_contacts(index_)) {
      check_wedges(contact);
      for (const int k : {0, 1}) {
        const Visit& own = contact.visits[k];
        const Visit& other = contact.visits[1 - k];
        if (own.at_vertex() &&
            checked.insert({own.branch.side, other.branch.side, other.at_vertex() ? 1U : 0U}).second)
          check_exactly(own, other);
      }
    }
    return settled();
  }

 private:
  std::optional<BoundaryDefect>& obstacle(int sense) { return obstacles_[sense > 0 ? 0 : 1]; }
  [[nodiscard]] Branch arriving(std::uint32_t vertex) const {
    return {static_cast<std::uint32_t>(boundary_.side_before(vertex)), 1};
  }

  /// At a cusp, tangents cannot tell 0 from 2π, but the gap further out can. If there is none, the vertex is
  /// the tip of a slit, whose angle is 2π on whichever side the domain is.
  double angle_at(std::uint32_t vertex) {
    const double left = left_angle(boundary_.sides[arriving(vertex).side], boundary_.sides[vertex]);
    const double small = std::remainder(left, full_turn);
    if (std::abs(small) > limits::least_angle) return left;
    std::array chords{&index_.first_chord({vertex, 0}), &index_.first_chord(arriving(vertex))};
    const bool swapped = chords[1]->length() < chords[0]->length();
    if (swapped) std::swap(chords[0], chords[1]);
    const auto jet = [&](int k, double s) {
      return boundary_.sides[chords[k]->branch.side].at(chords[k]->branch.end, s);
    };
    const Point probe = jet(0, cusp_probe_share * chords[0]->s[1]).value;
    const Jet<double> across = jet(1, index_.project(*chords[1], {vertex, probe}).s);
    const double gap = cross(unit(across.derivative), across.value - probe) * (swapped ? -1 : 1);
    if (std::abs(gap) <= (boundary_.has_formula() ? index_.least_gap() : limits::least_gap * abs(probe))) {
      tips_[vertex] = true;
      return full_turn;
    }
    if (std::abs(small) > resolved_angle && small * gap < 0)
      throw BoundaryDefect{BoundaryDefect::Kind::crossing, {vertex, 0}, 0, arriving(vertex).side};
    return gap > 0 ? std::max(small, 0.0) : full_turn + std::min(small, 0.0);
  }

  /// The direction in which a branch leaves its vertex, this far from it.
  [[nodiscard]] double direction_from_vertex(const Branch& branch, double distance) const {
    const Side<double>& side = boundary_.sides[branch.side];
    const Point tangent = side.tangent(branch.end);
    const double s = std::min(0.25, std::pow(distance / abs(tangent), 1.0 / side.order(branch.end)));
    return arg(s > 0 ? side.at(branch.end, s).derivative : tangent);
  }

  [[nodiscard]] Wedge wedge(const Visit& visit, int sense, double distance) const {
    double ahead = 0;
    double behind = 0;
    double left = std::numbers::pi;
    if (visit.at_vertex()) {
      const std::uint32_t vertex = visit.branch.side;
      ahead = direction_from_vertex(visit.branch, distance);
      if (tips_[vertex]) return {ahead, full_turn};
      behind = direction_from_vertex(arriving(vertex), distance);
      left = angles_[vertex];
    } else {
      const auto velocity = [&](double s) {
        return boundary_.sides[visit.branch.side].at(visit.branch.end, s).derivative;
      };
      const double step = std::min(distance / abs(velocity(visit.s)), visit.s / 2);
      ahead = arg(velocity(visit.s + step));
      behind = arg(-velocity(visit.s - step));
      if (visit.branch.end == 1) std::swap(ahead, behind);
    }
    left += std::remainder(behind - ahead - left, full_turn);
    return sense > 0 ? Wedge{ahead, left} : Wedge{behind, full_turn - left};
  }

  void block(int sense, BoundaryDefect::Kind kind, const Visit& here, const Visit& there) {
    // A crossing is the plainest cause, so it is the one to report.
    if (!obstacle(sense) || kind < obstacle(sense)->kind)
      obstacle(sense) = {kind, here.branch, here.s, there.branch.side};
  }

  void check_wedges(const Contact& contact) {
    const auto& [a, b] = contact.visits;
    double distance = probe_share * contact.size;
    for (const Visit& visit : contact.visits) {
      if (!visit.at_vertex())
        distance = std::min(distance,
                            abs(boundary_.sides[visit.branch.side].at(visit.branch.end, visit.s).value) / 4);
    }
    const auto open = [&, &a = a, &b = b](int sense) {
      return wedge(a, sense, distance).avoids(wedge(b, sense, distance));
    };
    const bool left = open(1);
    const bool right = open(-1);
    const auto is_tip = [&](const Visit& visit) { return visit.at_vertex() && tips_[visit.branch.side]; };
    const auto kind = left || right            ? BoundaryDefect::Kind::pinch
                      : is_tip(a) || is_tip(b) ? BoundaryDefect::Kind::cutting_slit
                                               : BoundaryDefect::Kind::crossing;
    if (!left) block(1, kind, a, b);
    if (!right) block(-1, kind, a, b);
  }

  /// A vertex that double puts on another part of the boundary may lie a hair beside it, and so past it.
  void check_exactly(const Visit& vertex, const Visit& other) {
    const PrecisionScope scope(deciding_digits + region_.guard_digits());
    const auto [side, end] = other.branch;
    Complex<Mpfr> miss = region_.vertex(vertex.branch.side) - region_.vertex(boundary_.vertex_at(side, end));
    if (!other.at_vertex()) {
      const Side<Mpfr> exact = region_.side(side);
      miss = miss - exact.at(end, exact.project(end, miss, other.s, 0, 1)).value;
    }
    if (extent(miss) < boundary_width) return;
    for (const int sense : {1, -1}) {
      const Wedge there = wedge(other, sense, 0);
      const double turn = there.turn_to(arg(to_point(unit(miss))));
      if (turn > there.width + same_direction) continue;
      // On an edge of that wedge, the vertex lies on one of its sides.
      const bool on_first = turn < same_direction;
      const bool on_last = turn > there.width - same_direction;
      const Wedge half{on_first ? there.start : there.start + there.width - std::numbers::pi,
                       std::numbers::pi};
      if ((on_first || on_last) && half.avoids(wedge(vertex, sense, 0))) continue;
      block(sense, obstacle(sense) ? obstacle(sense)->kind : BoundaryDefect::Kind::crossing, vertex, other);
    }
  }

  Topology settled() {
    if (obstacle(1) && obstacle(-1))
      throw BoundaryDefect(*obstacle(obstacle(1)->kind <= obstacle(-1)->kind ? 1 : -1));
    int sense = obstacle(1) ? -1 : obstacle(-1) ? 1 : 0;
    const auto tip = std::ranges::find(tips_, true);
    // A set with no interior counts as running counterclockwise, unless its description says otherwise.
    if (sense == 0 && tip != tips_.end()) sense = region_.exact().domain_on_left ? 1 : -1;
    for (std::size_t vertex = 0; vertex < tips_.size(); ++vertex) {
      if (tips_[vertex] && sense < 0) angles_[vertex] = 0;
    }
    if (sense != 0 && !obstacle(-sense)) {
      const Visit visit{{static_cast<std::uint32_t>(tip - tips_.begin()), 0}};
      block(-sense, BoundaryDefect::Kind::no_interior, visit, visit);
    }
    return {std::move(angles_), sense, sense == 0 ? std::nullopt : obstacle(-sense)};
  }

  const BoundaryIndex& index_;
  const Region& region_;
  const Boundary<double>& boundary_;
  std::vector<double> angles_;
  std::vector<bool> tips_;
  std::array<std::optional<BoundaryDefect>, 2> obstacles_;
};

}  // namespace

Topology find_topology(const BoundaryIndex& index, const Region& region) {
  return TopologyFinder(index, region).run();
}

}  // namespace confinv::detail
