#pragma once

// The integral equation as an engine.

#include <confinv/detail/bie/equation/lu.hpp>
#include <confinv/detail/bie/equation/refine.hpp>
#include <confinv/detail/bie/map/discretisation.hpp>
#include <confinv/detail/bie/map/inverse.hpp>
#include <confinv/detail/bie/map/rounding.hpp>
#include <confinv/detail/bie/mesh/kress.hpp>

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

template <Scalar T>
class SolvedMap final : public ConformalMap<T> {
 public:
  SolvedMap(std::shared_ptr<const RoundedProblem<T>> problem, const Discretisation& how)
      : problem_(std::move(problem)) {
    // The linear solve aims past the mesh by this much, so that it adds little to the error.
    constexpr Digits solve_margin{1.5};
    const auto* pinned = std::get_if<KressMesh>(&how.mesh);
    Equation<T> equation = disk_equation(
        carried(pinned != nullptr ? kress_mesh(problem_->boundary, domain(), *pinned)
                                  : panel_mesh(problem_->boundary, domain(), std::get<0>(how.mesh))),
        problem_->plane.alpha());
    const Solver solver = solver_for(how.solver, equation.size(), how.digits);
    const SumMethod method = solver == Solver::fmm ? SumMethod::multipole : SumMethod::all_pairs;
    const Solution<T> solution =
        solver == Solver::lu ? solve_by_lu(equation)
                             : Refinement<T>(equation, method, how.progress).solve(how.digits + solve_margin);
    map_.emplace(domain(), problem_->plane, std::move(equation), solution.rho, method);
    errors_ = {how.digits,
               {precision_digits<T>()},
               rounding_noise<T>(domain(), nodes(), map_->values()),
               solution.solve_error,
               pinned == nullptr};
  }

  [[nodiscard]] MapErrors errors() const override { return errors_; }
  [[nodiscard]] std::vector<Complex<T>> images(std::span<const Site> sites) const override {
    return map_->at(sites);
  }

  [[nodiscard]] Germ<T> germ(const Site& site) const override {
    // The derivative at a jump in curvature converges as this multiple of the nodes' distance from it.
    constexpr int vertex_slack = 30;
    const OpenedDomain& opened = *domain().opened;
    if (site.infinite) return {{}, {ldexp(exp(map_->at_alpha()), opened.scale()), T(1), T(0)}};
    const Anchored<T> z = opened.place<T>(site);
    const Carried<T> user = opened.in_user_plane(z);
    const bool is_alpha = opened.is_bounded() && site.exact && site.exact == domain().centre.exact;
    if (is_alpha)
      return {
          {},
          {exp(map_->at_alpha()) * reciprocal(user.derivative), 1 + user.nonlinearity, user.nonlinearity}};
    const Local<T> local = map_->local(z);
    return {local.value,
            {local.derivative * reciprocal(user.derivative),
             local.derivative_gain / abs(local.derivative) + user.nonlinearity, user.nonlinearity},
            vertex_slack * local.spacing / domain().corners[z.anchor].radius};
  }

  [[nodiscard]] InverseFunction<T> inverse() const override {
    return [inverse =
                std::make_shared<InverseMap<T>>(*map_, nodes(), power_of_ten<T>(errors_.expected().log10))](
               const Complex<T>& w, const T& gain) { return inverse->at(w, gain); };
  }

  [[nodiscard]] std::vector<Complex<T>> probes() const override {
    std::vector<Complex<T>> probes = map_->at(sites_round_alpha(*domain().opened, domain().centre));
    probes.push_back(map_->at_alpha());
    return probes;
  }

 private:
  [[nodiscard]] const MeshDomain& domain() const { return *problem_->domain; }
  /// In the opened plane, where they were laid.
  [[nodiscard]] const PointSet<T>& nodes() const { return laid_ ? *laid_ : map_->mesh().nodes; }

  /// Takes a mesh to the bounded plane.
  Mesh<T> carried(Mesh<T> mesh) {
    const BoundedPlane<T>& plane = problem_->plane;
    if (plane.is_identity()) return mesh;
    laid_ = mesh.nodes;
    mesh.nodes.anchors = plane.anchors();
    parallel_each(mesh.size(), grain<T> / 4, [&](std::size_t j) {
      auto [z, derivative] = plane.image({laid_->anchor[j], laid_->offset[j]});
      mesh.nodes.anchor[j] = z.anchor;
      mesh.nodes.offset[j] = std::move(z.offset);
      mesh.weights[j] = mesh.weights[j] * derivative;
    });
    return mesh;
  }

  std::shared_ptr<const RoundedProblem<T>> problem_;
  std::optional<PointSet<T>> laid_;
  std::optional<DiskMap<T>> map_;
  MapErrors errors_;
};

template <Scalar T>
MapSolver<T> map_solver(std::shared_ptr<const MeshDomain> domain) {
  return [problem = std::make_shared<const RoundedProblem<T>>(std::move(domain))](const Discretisation& how) {
    return std::make_unique<SolvedMap<T>>(problem, how);
  };
}

// The library holds these, compiled with its own flags.
extern template MapSolver<double> map_solver(std::shared_ptr<const MeshDomain>);
extern template MapSolver<DoubleDouble> map_solver(std::shared_ptr<const MeshDomain>);
extern template MapSolver<Quad> map_solver(std::shared_ptr<const MeshDomain>);
extern template MapSolver<Mpfr> map_solver(std::shared_ptr<const MeshDomain>);

}  // namespace confinv::detail
