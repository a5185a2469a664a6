#pragma once

#include <confinv/detail/bie/equation/channel_solver.hpp>
#include <confinv/detail/bie/equation/lu.hpp>
#include <confinv/detail/bie/map/laid_mesh.hpp>
#include <confinv/detail/bie/map/rounding.hpp>
#include <confinv/detail/bie/map/strip_map.hpp>

namespace confinv::detail {

/// The map exp f onto the upper half-plane. Only the exponential is taken in MPFR; f is computed in T.
template <Scalar T>
class SolvedStrip final : public ConformalMap<Mpfr> {
 public:
  SolvedStrip(std::shared_ptr<const RoundedProblem<T>> problem, const Discretisation& how)
      : problem_(std::move(problem)) {
    LaidMesh<T> laid(*problem_, how);
    opened_nodes_ = std::move(laid.opened_nodes);
    const EndPoints<T> ends(problem_->boundary, problem_->plane, *domain().strip);
    Equation<T> equation = strip_equation(std::move(laid.mesh), ends);
    Solution<T> solution =
        laid.solver == Solver::lu
            ? solve_by_lu(equation)
            : refine_along_channels(equation, laid.method(), how.progress, how.digits + solve_margin);
    map_.emplace(
        CauchyIntegral<T>(domain(), problem_->plane, std::move(equation), solution.rho, laid.method()), ends);
    const Magnitude rounding = strip_rounding_noise<T>(domain(), nodes(), map_->function().values());
    // The error of an elimination is known only as a multiple of the last place.
    if (laid.solver == Solver::lu)
      solution.solve_error = rounding + (solution.solve_error - Magnitude{-precision_digits<T>()});
    errors_ = {how.digits,
               {precision_digits<T>()},
               rounding,
               solution.solve_error,
               !std::holds_alternative<KressMesh>(how.mesh)};
  }

  [[nodiscard]] Model model() const override { return Model::half_plane; }
  [[nodiscard]] MapErrors errors() const override { return errors_; }
  [[nodiscard]] std::vector<Complex<Mpfr>> probes() const override { return {to_mpfr(map_->rise())}; }

  [[nodiscard]] std::vector<Complex<Mpfr>> images(std::span<const Site> sites) const override {
    const std::vector<SiteValue<T>> logarithms = map_->at(sites);
    std::vector<Complex<Mpfr>> found(sites.size());
    parallel_each(sites.size(), grain<Mpfr>, [&](std::size_t k) {
      found[k] = exponential(logarithms[k].value, sites[k].on_boundary());
    });
    return found;
  }

  [[nodiscard]] std::vector<double> magnifications(std::span<const Site> sites) const override {
    std::vector<double> factors;
    for (const SiteValue<T>& image : map_->at(sites)) factors.push_back(image.magnification);
    return factors;
  }

  [[nodiscard]] Germ<Mpfr> germ(const Site& site) const override {
    const OpenedDomain& opened = *domain().opened;
    Carried<T> user{{}, {}, ldexp(constant<T>(1), -opened.scale())};
    std::optional<Anchored<T>> z;
    if (!site.infinite) user = opened.in_user_plane(z.emplace(opened.place<T>(site)));
    const Local<T> f = z ? map_->local(*z) : map_->at_infinity();
    const Complex<Mpfr> image = exponential(f.value, site.on_boundary());
    const Mpfr loss = to_mpfr(T(f.derivative_gain / abs(f.derivative) + user.nonlinearity));
    return {image,
            {image * to_mpfr(f.derivative * reciprocal(user.derivative)), 1 + loss, loss},
            to_mpfr(T(vertex_slack * f.spacing / domain().corners[site.point.anchor].radius))};
  }

  [[nodiscard]] InverseFunction<Mpfr> inverse() const override {
    return [inverse = std::make_shared<InverseMap<T>>(domain(), map_->invertible(), nodes(),
                                                      power_of_ten<T>(errors_.expected().log10))](
               const Complex<Mpfr>& w, const Mpfr& gain) {
      // Rounding may have put w a little below the real line.
      const Complex<Mpfr> logarithm = log(Complex<Mpfr>{w.re, abs(w.im)});
      const T relative_gain = from_mpfr<T>(gain / abs(w));
      if (!isfinite(logarithm) || !isfinite(relative_gain))
        return Preimage<Mpfr>{no_sample<Mpfr>(), no_sample<Mpfr>()};
      const Preimage<T> found = inverse->at(from_mpfr<T>(logarithm), relative_gain);
      Preimage<Mpfr> preimage{widened(found.point), widened(found.derivative)};
      preimage.derivative.value = preimage.derivative.value * w;
      preimage.derivative.gain += to_mpfr(relative_gain);
      return preimage;
    };
  }

 private:
  static Complex<Mpfr> exponential(const Complex<T>& f, bool on_boundary) {
    if (!on_boundary) return exp(to_mpfr(f));
    const Mpfr size = exp(to_mpfr(f.re));
    return {f.im < pi<T>() / 2 ? size : -size, Mpfr(0)};
  }

  [[nodiscard]] const MeshDomain& domain() const { return *problem_->domain; }
  [[nodiscard]] const PointSet<T>& nodes() const {
    return opened_nodes_ ? *opened_nodes_ : map_->function().mesh().nodes;
  }

  std::shared_ptr<const RoundedProblem<T>> problem_;
  std::optional<PointSet<T>> opened_nodes_;
  std::optional<StripMap<T>> map_;
  MapErrors errors_;
};

}  // namespace confinv::detail
