#pragma once

#include <confinv/detail/equation/lu.hpp>
#include <confinv/detail/equation/refine.hpp>
#include <confinv/detail/map/disk_map.hpp>
#include <confinv/detail/mesh/kress.hpp>
#include <confinv/settings.hpp>

namespace confinv::detail {

/// How one map is computed.
struct Recipe {
  double digits = 0;  ///< of F, from the mesh
  Cut cut = Cut::first;
  Solver solver = Solver::automatic;
  Pulse pulse{};
  std::optional<KressMesh> pinned_mesh{};  ///< in place of panels
};

/// Settles `Solver::automatic`, by an estimate of the sizes from which the multipole method is faster.
inline Solver solver_for(Solver wanted, std::size_t nodes, double digits) {
  if (wanted != Solver::automatic) return wanted;
  return static_cast<double>(nodes) > 300 + 5 * digits ? Solver::fmm : Solver::dense;
}

template <Scalar T>
DiskMap<T> solve_map(const Terrain& terrain, Mesh<T> mesh, const Site& centre, const Recipe& recipe) {
  const Solver solver = solver_for(recipe.solver, mesh.size(), recipe.digits);
  const SumMethod method = solver == Solver::fmm ? SumMethod::multipole : SumMethod::all_pairs;
  const Place<T> alpha{centre.spot.anchor, offset_of<T>(*terrain.region, centre)};
  Equation<T> equation = make_equation(std::move(mesh), alpha, terrain.exterior);
  const Solution<T> solution = solver == Solver::lu
                                   ? solve_by_lu(equation)
                                   : Refinement<T>(equation, method, recipe.pulse).solve(recipe.digits + 1.5);
  return {terrain, std::move(equation), solution, alpha, method};
}

/// log₁₀ of the error that rounding leaves in F. It has three sources: the sums; the nodes, which rounding
/// moves by a share of their offsets; and the vertices, which it moves by a share of the domain.
template <Scalar T>
double rounding_noise(const DiskMap<T>& map) {
  const Terrain& terrain = map.terrain();
  const Survey& survey = terrain.region->survey();
  const PointSet<T>& nodes = map.mesh().nodes;
  const bool has_formula = survey.boundary().sides.front().form == Form::formula;
  double largest = 1;
  double moved = 0;
  Spot last;
  Point last_value;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    const Spot spot{nodes.anchor[j], to_point(nodes.offset[j])};
    const Point value = to_point(map.values()[j]);
    // A formula also rounds its parameter, and each step within it.
    const double jitter = has_formula ? 5 : spot.anchor != last.anchor ? 1 : extent(spot.offset);
    const double step = extent(survey.from(last.anchor, spot) - last.offset);
    if (j > 0 && step > 1e-12 * jitter) moved = std::max(moved, jitter * extent(value - last_value) / step);
    if (spot.anchor != terrain.centre.anchor)
      moved = std::max(moved, 1 / extent(survey.from(terrain.centre.anchor, spot) - terrain.centre.offset));
    largest = std::max(largest, extent(value));
    std::tie(last, last_value) = std::pair{spot, value};
  }
  for (std::uint32_t k = 0; k < terrain.corners.size(); ++k) {
    const Corner& corner = terrain.corners[k];
    const double distance = abs(survey.from(k, terrain.centre));
    if (corner.exponent < 1 && k != terrain.centre.anchor)
      moved = std::max(moved, std::pow(corner.radius / distance, corner.exponent) / corner.radius);
  }
  return std::log10(4 * largest + 0.7 * moved) - precision_digits<T>();
}

}  // namespace confinv::detail
