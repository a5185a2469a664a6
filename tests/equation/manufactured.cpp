// The equation against functions that are known to be analytic: from the real part it must give the
// imaginary.

#include "invariants/job.hpp"
#include "support/catch.hpp"

#include <confinv/detail/bie/equation/lu.hpp>
#include <confinv/detail/bie/equation/refine.hpp>

namespace confinv::detail {
namespace {

/// exp(z/2) + 1/(z − pole), with the pole well outside every domain below, in whose frames it is taken.
template <Scalar T>
Jet<T> manufactured(const Complex<T>& z) {
  const Complex<T> growth = exp(z / T(2));
  const Complex<T> near = T(1) / (z - constant<T>(7, 9));
  return {growth + near, growth / T(2) - near * near};
}

/// The largest error in ρ.
template <Scalar T>
T manufactured_error(const char* description, const char* at, Digits digits, bool by_lu) {
  const Job job = prepare(Radius{description, at}, {});
  const MeshDomain domain(job.problem(), digits);
  const Anchored<T> alpha = job.domain->place<T>(job.centre);
  const auto jet_at = [](const Mesh<T>& mesh, std::size_t j) {
    return manufactured(mesh.nodes.anchors[mesh.nodes.anchor[j]] + mesh.nodes.offset[j]);
  };
  const Equation<T> equation = make_equation(
      panel_mesh(boundary_of<T>(*job.domain), domain, plan_panels(domain, digits, Cut::first, 100'000)),
      alpha, [&](const Mesh<T>& mesh, std::size_t j) {
        const Jet<T> jet = jet_at(mesh, j);
        return Datum<T>{jet.value.re, (jet.derivative * mesh.weights[j]).re};
      });
  const Solution<T> solution =
      by_lu ? solve_by_lu(equation) : Refinement<T>(equation, SumMethod::multipole, {}).solve(digits);
  const T at_alpha = manufactured(equation.mesh.nodes.anchors[alpha.anchor] + alpha.offset).value.im;
  T worst(0);
  for (std::size_t j = 0; j < equation.size(); ++j) {
    const T error = abs(solution.rho[j] - (jet_at(equation.mesh, j).value.im - at_alpha));
    if (!(error <= worst)) worst = error;
  }
  return worst;
}

TEST_CASE("the equation recovers a manufactured analytic function on every kind of boundary") {
  const auto [description, at] = GENERATE(table<const char*, const char*>({
      {"disk", "0.3+0.2i"},
      {"ellipse:2,1", "0.5"},
      {"polygon:0,1,1+i,i", "0.4+0.3i"},
      {"polygon:0,2i,1+2i,1+i,2+i,2", "0.5+0.5i"},
      {"polygon:-1,via(-0.4i),1,via(0.9i)", "0.1i"},
      {"curve:(1+0.3*cos(5*t))*exp(i*t)", "0.1"},
      {"path:M 0 0 C 1 -1 2 -1 3 0 Q 2 2 0 0 Z", "1.5"},
  }));
  CAPTURE(description);
  CHECK(manufactured_error<double>(description, at, Digits{14}, false) < 1e-12);
  CHECK(manufactured_error<double>(description, at, Digits{10}, true) < 1e-8);
  CHECK(manufactured_error<DoubleDouble>(description, at, Digits{22}, false) < 1e-20);
}

}  // namespace
}  // namespace confinv::detail
