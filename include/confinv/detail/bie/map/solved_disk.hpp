#pragma once

#include <confinv/detail/bie/equation/lu.hpp>
#include <confinv/detail/bie/equation/refine.hpp>
#include <confinv/detail/bie/map/disk_map.hpp>
#include <confinv/detail/bie/map/laid_mesh.hpp>
#include <confinv/detail/bie/map/rounding.hpp>

namespace confinv::detail {

/// The map onto the unit disk.
template <Scalar T>
class SolvedDisk final : public ConformalMap<T> {
 public:
  SolvedDisk(std::shared_ptr<const RoundedProblem<T>> problem, const Discretisation& how)
      : problem_(std::move(problem)) {
    LaidMesh<T> laid(*problem_, how);
    opened_nodes_ = std::move(laid.opened_nodes);
    Equation<T> equation = disk_equation(std::move(laid.mesh), problem_->plane.alpha());
    SectorMaps<T> sectors(domain(), problem_->boundary, equation, problem_->plane.alpha());
    const Solution<T> solution = laid.solver == Solver::lu
                                     ? solve_by_lu(equation)
                                     : Refinement<T>(equation, laid.method(), how.progress)
                                           .solve(how.digits + solve_margin, start_of(equation, how.guess));
    sectors.solve(equation, solution.rho);
    map_.emplace(
        CauchyIntegral<T>(domain(), problem_->plane, std::move(equation), solution.rho, laid.method()),
        std::move(sectors));
    errors_ = {how.digits,
               {precision_digits<T>()},
               rounding_noise<T>(domain(), nodes(), map_->function().values()),
               solution.solve_error,
               !std::holds_alternative<KressMesh>(how.mesh)};
  }

  [[nodiscard]] MapErrors errors() const override { return errors_; }
  [[nodiscard]] std::vector<Complex<T>> images(std::span<const Site> sites) const override {
    return map_->at(sites);
  }

  [[nodiscard]] Germ<T> germ(const Site& site) const override {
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
    return [inverse = std::make_shared<InverseMap<T>>(domain(), map_->invertible(), nodes(),
                                                      power_of_ten<T>(errors_.expected().log10))](
               const Complex<T>& w, const T& gain) { return inverse->at(w, gain); };
  }

  [[nodiscard]] std::vector<Complex<T>> probes() const override {
    std::vector<Complex<T>> probes = map_->at(sites_round_alpha(*domain().opened, domain().centre));
    probes.push_back(map_->at_alpha());
    return probes;
  }

 private:
  /// ρ by another map, or 0.
  [[nodiscard]] std::vector<T> start_of(const Equation<T>& equation, const ImageGuess& guess) const {
    std::vector<T> rho(equation.size(), T(0));
    if constexpr (std::same_as<T, double>) {
      if (!guess) return rho;
      const PointSet<double>& places = opened_nodes_ ? *opened_nodes_ : equation.mesh.nodes;
      std::vector<Site> sites(rho.size());
      for (std::size_t j = 0; j < rho.size(); ++j) sites[j] = {{places.anchor[j], places.offset[j]}, {}, 1};
      const std::vector<Point> images = guess(sites);
      const Anchored<double>& alpha = problem_->plane.alpha();
      parallel_each(rho.size(), grain<double>, [&](std::size_t j) {
        rho[j] = arg(images[j] * conj(equation.mesh.nodes.minus(j, alpha.anchor, alpha.offset)));
      });
      // It is continuous, and its mean is 0.
      const auto whole_turns = [](double angle) {
        return 2 * pi<double>() * std::round(angle / (2 * pi<double>()));
      };
      double mean = 0;
      for (std::size_t j = 0; j < rho.size(); ++j) {
        if (j > 0) rho[j] -= whole_turns(rho[j] - rho[j - 1]);
        mean += rho[j] * equation.pole[j].im / equation.pole_total.im;
      }
      for (double& angle : rho) angle = std::isfinite(mean) ? angle - whole_turns(mean) : 0;
    }
    return rho;
  }

  [[nodiscard]] const MeshDomain& domain() const { return *problem_->domain; }
  [[nodiscard]] const PointSet<T>& nodes() const {
    return opened_nodes_ ? *opened_nodes_ : map_->function().mesh().nodes;
  }

  std::shared_ptr<const RoundedProblem<T>> problem_;
  std::optional<PointSet<T>> opened_nodes_;
  std::optional<DiskMap<T>> map_;
  MapErrors errors_;
};

}  // namespace confinv::detail
