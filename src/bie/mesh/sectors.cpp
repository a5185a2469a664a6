#include "bie/mesh/sectors.hpp"

#include "bie/mesh/demand.hpp"

#include <confinv/detail/bie/mesh/sector.hpp>

namespace confinv::detail {
namespace {

/// A sector stays within the first share of the way to any other part of the boundary, so that no two meet,
/// and within the second of the corner's radius, so that it leaves room on its branches.
constexpr double most_of_reach = 0.45;
constexpr double most_of_radius = 0.7;
/// The second mesh has smaller sectors, so that the two share no panel.
constexpr double second_sector = 0.9;
/// Smaller sectors are tried in steps of this factor.
constexpr double sector_step = 0.85;
constexpr int least_modes = 2;

/// The distance within which the boundary is only the two sides of a vertex.
double reach_of(const BoundaryIndex& index, std::uint32_t vertex) {
  const Boundary<double>& boundary = index.boundary();
  const std::size_t before = boundary.side_before(vertex);
  double reach =
      std::min(abs(boundary.sides[vertex].at(0, 1).value), abs(boundary.sides[before].at(1, 1).value));
  index.each_near({vertex, {}}, reach, [&](const Chord& chord) {
    if (chord.branch.side == vertex || chord.branch.side == before) return true;
    const Point corner = index.from(chord.anchor, {vertex, {}});
    reach = std::min(reach, abs(corner - chord.at(chord.share_nearest(corner))) - chord.sag());
    return true;
  });
  return reach;
}

}  // namespace

std::optional<SectorPlan> plan_sector(const MeshDomain& domain, std::uint32_t vertex, double depth, Cut cut,
                                      double side_nodes) {
  const Corner& corner = domain.corners[vertex];
  const Boundary<double>& boundary = domain.index().boundary();
  // An inverse map starts from the images of the nodes, and so needs them up to the vertex.
  if (!domain.may_cut_corners || corner.is_flat() || domain.nearest_query[vertex] == 0 ||
      !boundary.sides[vertex].is_circular() || !boundary.sides[boundary.side_before(vertex)].is_circular())
    return std::nullopt;
  const int sense = domain.opened->sense();
  const double bend = SectorShape<double>(boundary, vertex, sense, 1).bend();
  const auto straightened = [&](double distance) { return distance / (1 + bend * distance); };
  const double pole = domain.pole_distance(vertex);
  const double reach = std::min(reach_of(domain.index(), vertex), pole);
  const double converges = straightened(reach);
  // Where two arcs nearly touch, their circles meet again within rounding.
  if (!(converges > corner.radius * 1e-6)) return std::nullopt;
  depth += std::min(corner.exponent, 1.0) * std::log(std::min(1.0, 2 * reach / pole));
  depth = std::max(depth, 1.0);

  // The series falls by e^(−fall) a term. The rule must resolve it against its last wave, which takes twice
  // the nodes that the kernel does. The other side comes round again at ψ = 2πλ.
  const auto fall = [&](double radius) { return corner.exponent * std::log(converges / radius); };
  const auto nodes = [&](double radius) {
    const double by_series = depth / std::asinh(2 * fall(radius) / pi<double>());
    return 1 + std::max(by_series, depth / (2 * std::log(bernstein(4 * corner.exponent - 1))));
  };
  double radius = straightened(std::min(most_of_reach * reach, most_of_radius * corner.radius));
  while (nodes(radius) - nodes(sector_step * radius) > -2 * side_nodes * depth * std::log(sector_step))
    radius *= sector_step;
  if (cut == Cut::second) radius *= second_sector;
  const SectorShape<double> shape(boundary, vertex, sense, radius);
  return SectorPlan{radius,
                    nodes(radius),
                    std::max(least_modes, static_cast<int>(std::ceil(depth / fall(radius)))),
                    {shape.parameter(0), shape.parameter(1)}};
}

}  // namespace confinv::detail
