#include "support/catch.hpp"

#include <confinv/detail/bie/mesh/kress.hpp>
#include <confinv/detail/scalar/quad.hpp>
#include "expression/access.hpp"
#include "invariants/job.hpp"

using namespace confinv;
using namespace confinv::detail;

TEMPLATE_TEST_CASE("a Gauss rule is exact to its degree, at each precision in turn", "", double, DoubleDouble,
                   Quad, Mpfr) {
  using T = TestType;
  for (const int digits : {40, 120}) {
    const PrecisionScope scope(digits);
    for (const int order : {2, 7, 48}) {
      const auto rule = gauss_rule<T>(order);
      T sum(0);
      for (int k = 0; k < order; ++k) {
        T term = rule->weights[k];
        for (int power = 1; power < 2 * order; ++power) term *= rule->nodes[k];
        sum += term;
      }
      CHECK(abs(sum * (2 * order) - 1) < 8 * order * epsilon<T>());
    }
  }
}

TEST_CASE("Kress's grading is the published formula") {
  const auto published = [](double t, double p) {
    const auto v = [&](double x) {
      return std::pow((1 / p - 0.5) * std::pow(1 - 2 * x, 3) + (2 * x - 1) / p + 0.5, p);
    };
    return v(t) / (v(t) + v(1 - t));
  };
  for (const int p : {2, 3, 9}) {
    const auto [s, derivative] = kress_grading(0.3, p);
    CHECK(std::abs(s - published(0.3, p)) < 1e-15);
    CHECK(std::abs(derivative - (published(0.3 + 1e-5, p) - published(0.3 - 1e-5, p)) / 2e-5) < 1e-8);
  }
}

TEST_CASE("the two cuts share no panel, and each winds once round the centre") {
  const Job job = prepare(Radius{"polygon:0,2,ccw(2+i),2+2i,1+i,2i", "0.5+0.5i"}, {});
  const MeshDomain domain(job.problem(), Digits{14});
  const std::array cuts{plan_panels(domain, Digits{14}, Cut::first, 100'000),
                        plan_panels(domain, Digits{14}, Cut::second, 100'000)};
  for (const Panel& a : cuts[0]) {
    CHECK(std::ranges::none_of(
        cuts[1], [&](const Panel& b) { return a.branch == b.branch && a.s0 == b.s0 && a.s1 == b.s1; }));
  }
  for (const auto& panels : cuts) {
    const Mesh<double> mesh = panel_mesh(domain.index().boundary(), domain, panels);
    Point winding;
    for (std::size_t j = 0; j < mesh.size(); ++j)
      winding += mesh.weights[j] / mesh.nodes.minus(j, job.centre.point.anchor, job.centre.point.offset);
    CHECK(abs(winding - Point{0, 2 * pi<double>()}) < 1e-12);
  }
  CHECK_THROWS_AS(plan_panels(domain, Digits{14}, Cut::first, 100), OutOfReach);
}
