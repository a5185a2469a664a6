// Cuts off each singular corner or grades panels into it, and splits the rest wherever that saves nodes.

#include "bie/mesh/demand.hpp"
#include "bie/mesh/sectors.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <atomic>
#include <bit>

namespace confinv::detail {
namespace {

using limits::least_offset;

/// A rule of one node is exact only for lines, and a ring is built to gain at least two natural digits.
constexpr double least_order = 2;
constexpr double least_ring_depth = 2;
/// Orders are rounded up to this many in each octave, which wastes a sixteenth of the nodes at most.
constexpr unsigned orders_an_octave = 16;

/// The width of a ring, as a share of its outer radius, starts at the classical best for geometric grading,
/// 1 − (√2 − 1)². It shrinks by `ring_narrowing` while the other side leaves a Bernstein parameter below
/// `least_ring_rate`, or while that gains more than the factor `worthwhile_gain`.
constexpr double widest_ring = 0.83;
constexpr double ring_narrowing = 0.85;
constexpr double least_ring_rate = 2;
constexpr double worthwhile_gain = 1.03;
/// The outermost ring ends at this share of the corner's radius, and a branch at this parameter. The second
/// mesh has other values, so that the two share no panel.
constexpr double first_outermost = 0.4;
constexpr double second_outermost = 0.36;
constexpr double second_meeting = 15.0 / 32;
/// Rings cover this share of a branch at most, so that the panel after them is no sliver.
constexpr double most_ring_share = 0.8;
/// The logarithm of the innermost radius is found by steps that halve from the first, which spans the range
/// of double, to the second. The slack puts the result on the safe side of the last step.
constexpr double longest_log_step = 1024;
constexpr double shortest_log_step = 0.01;
constexpr double log_step_slack = 0.02;

/// The width of a horn is measured at radii that fall by this factor, and a ring spans so many of those
/// steps, which halves the radius. Its Bernstein parameter for the vertex would be 5.8, but exp(−c/r) grows
/// off the real line.
constexpr double horn_step = 0.84;
constexpr int horn_steps = 4;
constexpr double horn_rate = 4;
/// Natural digits for the constant in Ahlfors's estimate of that fall.
constexpr double horn_margin = 2;

/// A stretch is halved, unless its singularity lies beyond this place. Then `end_share` is cut off at that
/// end.
constexpr double near_end = 0.7;
constexpr double end_share = 0.25;
/// A stretch that is shorter than this share of its parameter has too few doubles in it to be split.
constexpr double shortest_stretch = 1e-14;
/// A node gains 2·log 10 = 4.6 natural digits where no singularity is near. A panel whose nodes gain nearly
/// that cannot be bettered by splitting.
constexpr double ample_depth_a_node = 4.2;
/// A thread is worth waking for this many vertices.
constexpr std::size_t vertices_a_task = 32;

/// The first node of a loop is this many steps from the vertex, which no symmetry singles out.
constexpr double first_loop_start = 0.4375;
constexpr double second_loop_start = 0.5625;
/// A singularity is seldom right beside the middle of a stretch, and so seems up to this much farther off.
constexpr double loop_trust = 0.97;
/// The distance is estimated at this many places in each panel.
constexpr int loop_places = 8;

bool is_analytic_loop(const MeshDomain& domain) {
  const Boundary<double>& boundary = domain.index().boundary();
  const Form form = boundary.sides.front().form;
  return !domain.strip && domain.corners.size() == 1 && !domain.corners[0].is_singular() &&
         !domain.opened->is_mapped() &&
         (boundary.has_formula() || form == Form::circle || form == Form::ellipse);
}

/// Rounds up to an order from a short list, so that few Gauss rules are computed.
int order_for(double nodes) {
  const auto order = static_cast<unsigned>(std::max(least_order, std::ceil(nodes)));
  const unsigned step = std::max(1U, std::bit_floor(order) / orders_an_octave);
  return static_cast<int>((order + step - 1) / step * step);
}

/// A panel of a corner, which reaches from the one before to this distance from the vertex.
struct Ring {
  double outer;
  int order;
};

/// The Bernstein parameter of a ring whose radii have this ratio, for the vertex and the other side.
double ring_rate(const Corner& corner, double ratio) {
  const double wedge = std::min(2 * pi<double>() - corner.angle, pi<double>() / 2);
  return bernstein(abs(1.0 - cis(2 * wedge) * ratio) / (1 - ratio));
}

double best_ratio(const Corner& corner) {
  double gap = widest_ring;
  const auto gain = [&](double width) {
    return -std::log(ring_rate(corner, 1 - width)) * std::log1p(-width);
  };
  while (ring_rate(corner, 1 - gap) < least_ring_rate ||
         gain(ring_narrowing * gap) > worthwhile_gain * gain(gap))
    gap *= ring_narrowing;
  return 1 - gap;
}

/// Along a channel F grows with the length, and the equation magnifies its errors again. Together they cost
/// about this power of the length, as measured on straight, bent and winding channels.
Digits strip_magnification(const MeshDomain& domain) {
  constexpr double power = 1.4;
  return {domain.strip ? power * std::log10(1 + domain.strip->length) : 0};
}

/// A formula is sampled in double, and its weakest singularities show only far beyond that. On panels they
/// cost up to this share of the further digits.
Digits unseen_detail(const MeshDomain& domain, Digits digits) {
  constexpr double share = 0.06;
  constexpr Digits seen{45};
  return domain.index().boundary().has_formula() ? share * std::max(Digits{}, digits - seen) : Digits{};
}

class Planner {
 public:
  Planner(const MeshDomain& domain, Digits digits, Cut cut, std::size_t most_nodes)
      : domain_(domain),
        depth_((digits + strip_magnification(domain) + unseen_detail(domain, digits)).count *
               std::numbers::ln10),
        second_(cut == Cut::second),
        most_nodes_(most_nodes) {}

  /// The panels of both branches at a vertex, each from the vertex outward. The two share their rings, which
  /// makes the largest errors of the two cancel at the vertex.
  std::array<std::vector<Panel>, 2> around(std::uint32_t vertex) {
    const Boundary<double>& boundary = domain_.index().boundary();
    std::vector<Ring> rings = rings_of(vertex);
    const std::optional<SectorPlan> sector = sector_in_place_of(vertex, rings);
    std::array<std::vector<Panel>, 2> panels;
    if (sector) {
      rings.clear();
      const int order = (order_for(std::max(sector->nodes, 2.0 * least_order)) + 1) / 2 * 2;
      add(panels[0], {{vertex, 0}, 0, 0, order, Panel::Kind::arc, sector->radius, sector->modes});
    } else if (!rings.empty() && rings.front().outer < least_offset && !domain_.corners[vertex].is_horn) {
      throw OutOfReach{fmt::format("the corner at {} would need nodes nearer to it than the limit of {}",
                                   domain_.opened->describe({vertex, {}}), least_offset)};
    }
    for (const int end : {0, 1}) {
      const Branch branch{end == 0 ? vertex : static_cast<std::uint32_t>(boundary.side_before(vertex)), end};
      const Side<double>& side = boundary.sides[branch.side];
      const double reach = second_ ? (end == 0 ? second_meeting : 1 - second_meeting) : 0.5;
      const auto parameter = [&](double r) { return side.parameter_at(end, r); };
      // Nodes that faced each other across a horn would make the equation nearly singular. Those of two Gauss
      // rules whose orders differ by one lie between each other.
      const bool is_horn = domain_.corners[vertex].is_horn;
      double covered = sector ? sector->parameters[end] : 0;
      for (const Ring& ring : rings) {
        if (parameter(ring.outer) > most_ring_share * reach) break;
        if (covered > 0 || !is_horn || domain_.corners[vertex].has_analytic_sides) {
          add(panels[end], {branch, covered, parameter(ring.outer), ring.order + (is_horn ? end : 0)});
        } else if (end == 0) {
          const Side<double>& before = boundary.sides[boundary.side_before(vertex)];
          add(panels[end], {branch, before.parameter_at(1, ring.outer), parameter(ring.outer), ring.order,
                            Panel::Kind::cap});
        }
        covered = parameter(ring.outer);
      }
      for (const double stop : stops(branch, covered, reach)) {
        fill(panels[end], branch, covered, stop, demand_of(domain_, depth_, branch, covered, stop));
        covered = stop;
      }
      if (sector) panels[end][1 - end].radius = sector->radius;
    }
    return panels;
  }

  /// The trapezoidal rule in place of these panels, if they go round an analytic curve and it takes fewer
  /// nodes. Its error is exp(−2πnδ) for a singularity δ from the real line. The nearest lies about on the
  /// smallest of the Bernstein ellipses of some stretches that overlap.
  [[nodiscard]] std::optional<Panel> loop_in_place_of(const std::vector<Panel>& panels, Digits digits) const {
    if (!is_analytic_loop(domain_)) return std::nullopt;
    double nearest = unbounded;
    for (const Panel& panel : panels) {
      const double width = panel.s1 - panel.s0;
      for (int place = 0; place < loop_places; ++place) {
        const double share = (place + 0.5) / loop_places;
        // The estimate of a wide stretch errs by its bends, and that of a narrow one by its horizon.
        double distance = 0;
        for (const double half : {width / 2, width / 4, width / 8}) {
          const double s0 = std::max(0.0, panel.s0 + share * width - half);
          const double nodes = demand_of(domain_, depth_, panel.branch, s0, s0 + 2 * half).nodes;
          distance = std::max(distance, half * std::sinh(depth_ / (2 * nodes)));
        }
        nearest = std::min(nearest, loop_trust * distance);
      }
    }
    const double depth = digits.count * std::numbers::ln10;
    const double nodes = std::ceil(depth / (2 * pi<double>() * nearest)) + (second_ ? 2 : 1);
    if (!(nodes < static_cast<double>(count_nodes(panels)))) return std::nullopt;
    return Panel{
        {}, second_ ? second_loop_start : first_loop_start, 0, static_cast<int>(nodes), Panel::Kind::loop};
  }

 private:
  [[noreturn]] void too_many() const {
    throw OutOfReach{fmt::format("the mesh would pass the limit of {} nodes", most_nodes_)};
  }

  void add(std::vector<Panel>& panels, const Panel& panel) {
    if ((nodes_ += panel.order) > most_nodes_) too_many();
    panels.push_back(panel);
  }

  /// The parameters after s0 at which a panel must end, up to s1. One ends at each end of a strip, so that no
  /// node falls on it.
  [[nodiscard]] std::vector<double> stops(const Branch& branch, double s0, double s1) const {
    std::vector<double> found{s1};
    if (!domain_.strip) return found;
    for (const StripEnd& end : domain_.strip->ends) {
      const double s = end.branch.end == branch.end ? end.s : 1 - end.s;
      if (end.branch.side == branch.side && s > s0 && s < s1) found.push_back(s);
    }
    std::ranges::sort(found);
    return found;
  }

  /// Long panels on the two walls of a channel get orders that differ by one, as those of a horn do.
  [[nodiscard]] int stagger(const Branch& branch, double s) const {
    if (!domain_.strip) return 0;
    const Point velocity = domain_.index().boundary().sides[branch.side].at(branch.end, s).derivative;
    // The walls run opposite ways. No channel is likely to lie square to this direction.
    return (dot(velocity, cis(1.0)) > 0) == (branch.end == 0) ? 1 : 0;
  }

  /// The natural digits that a corner is meshed for.
  [[nodiscard]] double depth_at(const Corner& corner) const {
    return depth_ + std::log(gap_magnification(std::min(1.0, 2 * pi<double>() - corner.angle)));
  }

  /// If it takes fewer nodes than the rings.
  [[nodiscard]] std::optional<SectorPlan> sector_in_place_of(std::uint32_t vertex,
                                                             const std::vector<Ring>& rings) const {
    const Corner& corner = domain_.corners[vertex];
    if (rings.empty() || corner.is_horn) return std::nullopt;
    const double ratio = best_ratio(corner);
    const double side_nodes = -1 / (2 * std::log(ring_rate(corner, ratio)) * std::log(ratio));
    const std::optional<SectorPlan> sector =
        plan_sector(domain_, vertex, depth_at(corner), second_ ? Cut::second : Cut::first, side_nodes);
    if (!sector || rings.front().outer < least_offset) return sector;
    double saved = 2 * side_nodes * depth_ * std::log(sector->radius / rings.back().outer) - sector->nodes;
    for (const Ring& ring : rings) saved += 2 * ring.order;
    return saved > 0 ? sector : std::nullopt;
  }

  /// From the vertex outward. The first has no radius if they would pass the limit on offsets.
  [[nodiscard]] std::vector<Ring> rings_of(std::uint32_t vertex) const {
    const Corner& corner = domain_.corners[vertex];
    if (!corner.is_singular()) return {};
    const double radius = std::min(corner.radius, domain_.pole_distance(vertex));
    if (corner.is_horn) return rings_of_horn(vertex, radius);
    const double depth = depth_at(corner) + std::log(corner_share(domain_, vertex));
    const double query = std::log(std::min(1.0, domain_.nearest_query[vertex] / radius));
    // The natural digits that the singular part needs at the distance radius·e^x.
    const auto singular_depth = [&](double x) {
      const double strength = std::max(corner.main * std::numbers::ln10,
                                       corner.weak * std::numbers::ln10 + corner.weak_power * x);
      return depth + strength + corner.exponent * x + corner.damping * std::min(0.0, x - query);
    };
    const double outermost = std::log(second_ ? second_outermost : first_outermost);
    double innermost = outermost;
    for (double step = longest_log_step; step > shortest_log_step; step /= 2) {
      while (singular_depth(innermost - step + log_step_slack) > 0) innermost -= step;
    }
    if (radius * std::exp(innermost) < least_offset) return {{0, 0}};
    const double count = std::ceil((innermost - outermost) / std::log(best_ratio(corner)));
    if (count > static_cast<double>(most_nodes_)) too_many();
    const double step = count > 0 ? (outermost - innermost) / count : 1;
    const double rate = 2 * std::log(ring_rate(corner, std::exp(-step)));
    std::vector<Ring> rings;
    for (int k = static_cast<int>(count); k >= 0; --k) {
      const double x = outermost - k * step;
      const double smooth = (depth + x) / (2 * std::log(bernstein(2 * std::exp(-x) - 1)));
      rings.push_back({radius * std::exp(x),
                       order_for(std::max(smooth, std::max(singular_depth(x), least_ring_depth) / rate))});
    }
    return rings;
  }

  /// The distance across a horn, this far from its vertex.
  [[nodiscard]] double horn_width(std::uint32_t vertex, double distance) const {
    const Boundary<double>& boundary = domain_.index().boundary();
    const Side<double>& before = boundary.sides[boundary.side_before(vertex)];
    const Side<double>& after = boundary.sides[vertex];
    const Point point = after.at(0, std::min(0.5, after.parameter_at(0, distance))).value;
    const double s = before.project(1, point, std::min(0.5, before.parameter_at(1, distance)), 0, 0.75);
    return abs(point - before.at(1, s).value);
  }

  /// The map is constant near the vertex of a horn, to any accuracy, so one panel on each side covers that
  /// part. Nodes deeper in would make the equation nearly singular. Where the sides are too rough for one
  /// panel, a cap cuts that part off instead.
  [[nodiscard]] std::vector<Ring> rings_of_horn(std::uint32_t vertex, double radius) const {
    std::vector<Ring> rings;
    double outer = radius * (second_ ? second_outermost : first_outermost);
    // The natural digits by which the singular part has fallen from the outermost ring to this one.
    double fallen = 0;
    while (fallen < depth_ + horn_margin && outer > least_offset) {
      rings.push_back({outer, order_for((depth_ + horn_margin - fallen / 2) / (2 * std::log(horn_rate)))});
      for (int step = 0; step < horn_steps && fallen < depth_ + horn_margin; ++step) {
        fallen += pi<double>() * outer * (1 - horn_step) / horn_width(vertex, outer * (1 + horn_step) / 2);
        outer *= horn_step;
      }
    }
    rings.push_back(
        {outer, order_for((depth_ + horn_margin) / (2 * std::log(bernstein(2 * radius / outer - 1))) + 1)});
    std::ranges::reverse(rings);
    return rings;
  }

  void fill(std::vector<Panel>& panels, const Branch& branch, double s0, double s1, const Demand& demand) {
    const double share = std::abs(demand.place) < near_end ? 0.5
                         : demand.place < 0                ? end_share
                                                           : 1 - end_share;
    const double cut = std::lerp(s0, s1, share);
    if (s1 - s0 < shortest_stretch * s1 || s1 < least_offset) {
      const Boundary<double>& boundary = domain_.index().boundary();
      const AnchoredPoint point{boundary.vertex_at(branch.side, branch.end),
                                boundary.sides[branch.side].at(branch.end, s0).value};
      throw OutOfReach{
          fmt::format("the boundary near {} has detail too fine to mesh", domain_.opened->describe(point))};
    }
    // Each part needs at least the nodes of a panel with no singularity near, so few nodes are never split.
    if (demand.nodes > depth_ / ample_depth_a_node) {
      const Demand left = demand_of(domain_, depth_, branch, s0, cut);
      const Demand right = demand_of(domain_, depth_, branch, cut, s1);
      if (demand.nodes == unbounded || left.nodes + right.nodes + 1 < demand.nodes) {
        fill(panels, branch, s0, cut, left);
        fill(panels, branch, cut, s1, right);
        return;
      }
    }
    add(panels, {branch, s0, s1, order_for(demand.nodes) + stagger(branch, (s0 + s1) / 2)});
  }

  const MeshDomain& domain_;
  double depth_;
  bool second_;
  std::size_t most_nodes_;
  std::atomic<std::size_t> nodes_ = 0;
};

}  // namespace

std::vector<Panel> plan_panels(const MeshDomain& domain, Digits digits, Cut cut, std::size_t most_nodes) {
  Planner planner(domain, digits, cut, most_nodes);
  const std::size_t count = domain.corners.size();
  std::vector<std::array<std::vector<Panel>, 2>> around(count);
  parallel_each(count, vertices_a_task,
                [&](std::size_t k) { around[k] = planner.around(static_cast<std::uint32_t>(k)); });
  std::vector<Panel> panels;
  for (std::size_t k = 0; k < count; ++k) {
    const std::vector<Panel>& far = around[(k + 1) % count][1];
    panels.insert(panels.end(), around[k][0].begin(), around[k][0].end());
    panels.insert(panels.end(), far.rbegin(), far.rend());
  }
  if (const std::optional<Panel> loop = planner.loop_in_place_of(panels, digits)) return {*loop};
  return panels;
}

// A corner is ignored only if it is far below what the finer of two meshes aims at.
MeshDomain::MeshDomain(MapProblem problem, Digits digits)
    : MapProblem(std::move(problem)), corners(opened->corners(1.1 * digits + Digits{10})) {}

double MeshDomain::pole_distance(std::uint32_t vertex) const {
  double distance = has_pole() ? abs(index().from(vertex, centre.point)) : unbounded;
  if (!strip) return distance;
  for (const StripEnd& end : strip->ends) distance = std::min(distance, abs(index().from(vertex, end.point)));
  return distance;
}

std::size_t count_nodes(std::span<const Panel> panels) {
  std::size_t nodes = 0;
  for (const Panel& panel : panels) nodes += panel.order;
  return nodes;
}

}  // namespace confinv::detail
