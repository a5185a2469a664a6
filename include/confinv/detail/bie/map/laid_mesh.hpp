#pragma once

#include <confinv/detail/bie/cauchy/plan.hpp>
#include <confinv/detail/bie/map/discretisation.hpp>
#include <confinv/detail/bie/mesh/kress.hpp>
#include <confinv/detail/premap/bounded_plane.hpp>

namespace confinv::detail {

/// A problem with its boundary in one scalar.
template <Scalar T>
struct RoundedProblem {
  explicit RoundedProblem(std::shared_ptr<const MeshDomain> given)
      : domain(std::move(given)),
        boundary(boundary_of<T>(*domain->opened)),
        plane(*domain->opened, boundary.vertices, domain->centre) {}

  std::shared_ptr<const MeshDomain> domain;
  Boundary<T> boundary;
  BoundedPlane<T> plane;
};

/// The linear solve aims past the mesh by this much, so that it adds little to the error.
inline constexpr Digits solve_margin{1.5};

/// The mesh of a discretisation, and how its equation is to be solved.
template <Scalar T>
struct LaidMesh {
  LaidMesh(const RoundedProblem<T>& problem, const Discretisation& how) {
    const auto* pinned = std::get_if<KressMesh>(&how.mesh);
    mesh = pinned != nullptr ? kress_mesh(problem.boundary, *problem.domain, *pinned)
                             : panel_mesh(problem.boundary, *problem.domain, std::get<0>(how.mesh));
    solver = solver_for(how.solver, mesh.size(), how.digits);
    if (problem.plane.is_identity()) return;
    opened_nodes = mesh.nodes;
    mesh.nodes.anchors = problem.plane.anchors();
    parallel_each(mesh.size(), grain<T> / 4, [&](std::size_t j) {
      auto [z, derivative] = problem.plane.image({opened_nodes->anchor[j], opened_nodes->offset[j]});
      mesh.nodes.anchor[j] = z.anchor;
      mesh.nodes.offset[j] = std::move(z.offset);
      mesh.weights[j] = mesh.weights[j] * derivative;
    });
  }

  [[nodiscard]] SumMethod method() const {
    return solver == Solver::fmm ? SumMethod::multipole : SumMethod::all_pairs;
  }

  Mesh<T> mesh;                             ///< in the bounded plane
  std::optional<PointSet<T>> opened_nodes;  ///< if the opened plane is another
  Solver solver;
};

}  // namespace confinv::detail
