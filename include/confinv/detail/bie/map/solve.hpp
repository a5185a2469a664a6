#pragma once

#include <confinv/detail/bie/equation/lu.hpp>
#include <confinv/detail/bie/equation/refine.hpp>
#include <confinv/detail/bie/map/disk_map.hpp>
#include <confinv/detail/bie/mesh/kress.hpp>
#include <confinv/settings.hpp>

namespace confinv::detail {

/// How one map is computed.
struct Discretisation {
  double digits = 0;  ///< of F, from the mesh
  Cut cut = Cut::first;
  Solver solver = Solver::automatic;
  Progress progress{};
  std::optional<KressMesh> pinned_mesh{};  ///< in place of panels
};

/// Settles `Solver::automatic`, by an estimate of the sizes from which the multipole method is faster.
inline Solver solver_for(Solver wanted, std::size_t nodes, double digits) {
  if (wanted != Solver::automatic) return wanted;
  return static_cast<double>(nodes) > 300 + 5 * digits ? Solver::fmm : Solver::dense;
}

template <Scalar T>
DiskMap<T> solve_map(const MeshDomain& domain, Mesh<T> mesh, const Site& centre,
                     const Discretisation& discretisation) {
  const Solver solver = solver_for(discretisation.solver, mesh.size(), discretisation.digits);
  const SumMethod method = solver == Solver::fmm ? SumMethod::multipole : SumMethod::all_pairs;
  const Anchored<T> alpha{centre.point.anchor, offset_of<T>(*domain.region, centre)};
  Equation<T> equation = make_equation(std::move(mesh), alpha, domain.exterior);
  const Solution<T> solution = solver == Solver::lu ? solve_by_lu(equation)
                                                    : Refinement<T>(equation, method, discretisation.progress)
                                                          .solve(Digits{discretisation.digits + 1.5});
  return {domain, std::move(equation), solution, alpha, method};
}

/// log₁₀ of the error that rounding leaves in F. It has three sources: the sums; the nodes, which rounding
/// moves by a share of their offsets; and the vertices, which it moves by a share of the domain.
template <Scalar T>
double rounding_noise(const DiskMap<T>& map) {
  const MeshDomain& domain = map.domain();
  const BoundaryIndex& index = domain.region->index();
  const PointSet<T>& nodes = map.mesh().nodes;
  const bool has_formula = index.boundary().sides.front().form == Form::formula;
  double largest = 1;
  double moved = 0;
  AnchoredPoint last;
  Point last_value;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    const AnchoredPoint point{nodes.anchor[j], to_point(nodes.offset[j])};
    const Point value = to_point(map.values()[j]);
    // A formula also rounds its parameter, and each step within it.
    const double jitter = has_formula ? 5 : point.anchor != last.anchor ? 1 : extent(point.offset);
    const double step = extent(index.from(last.anchor, point) - last.offset);
    if (j > 0 && step > 1e-12 * jitter) moved = std::max(moved, jitter * extent(value - last_value) / step);
    if (point.anchor != domain.centre.anchor)
      moved = std::max(moved, 1 / extent(index.from(domain.centre.anchor, point) - domain.centre.offset));
    largest = std::max(largest, extent(value));
    std::tie(last, last_value) = std::pair{point, value};
  }
  for (std::uint32_t k = 0; k < domain.corners.size(); ++k) {
    const Corner& corner = domain.corners[k];
    const double distance = abs(index.from(k, domain.centre));
    if (corner.exponent < 1 && k != domain.centre.anchor)
      moved = std::max(moved, std::pow(corner.radius / distance, corner.exponent) / corner.radius);
  }
  return std::log10(4 * largest + 0.7 * moved) - precision_digits<T>();
}

}  // namespace confinv::detail
