#include "support/truth.hpp"

#include <confinv/detail/bie/map/discretisation.hpp>
#include "invariants/job.hpp"

using namespace confinv;
using namespace confinv::test;

TEST_CASE("the three solvers agree with the closed form and each other") {
  for (const char* precision : {"double", "dd", "quad", "40"}) {
    std::vector<Result> found;
    for (const Solver solver : {Solver::fmm, Solver::dense, Solver::lu}) {
      CAPTURE(precision, to_string(solver));
      const Report report = compute(
          {Radius{"polygon:1,ccw(0),-1", "i/2"}, {.digits = 12, .precision = precision, .solver = solver}});
      CHECK(report.solver == to_string(solver));
      check_holds(found.emplace_back(report.results[0]), "3/5", 12);
      check_overlap(found.front(), found.back());
    }
  }
}

TEST_CASE("each solver gives the first table's hardest entry to 11 digits in double") {
  for (const Solver solver : {Solver::fmm, Solver::dense, Solver::lu}) {
    check_holds(hyperbolic_distance(l_shape, "2i", 5, {.precision = "double", .solver = solver}),
                l_shape_distance, solver == Solver::lu ? 10 : 11);
  }
}

TEST_CASE("each solver keeps the digits of a long arithmetic", "[slow]") {
  for (const Solver solver : {Solver::fmm, Solver::dense, Solver::lu}) {
    check_holds(capacity("ellipse:3,2", {.precision = "quad", .solver = solver}), "5/2", 30);
  }
}

TEST_CASE("refinement goes on below the range of double", "[slow]") {
  // With α this near the middle of a disk, each node of the trapezoidal rule gains eight digits.
  const detail::Job job = detail::prepare(Radius{"disk", "1e-8"}, {});
  const detail::PrecisionScope scope(420);
  const auto solve =
      detail::map_solver<Mpfr>(std::make_shared<detail::MeshDomain>(job.problem(), detail::Digits{400}));
  const auto map = solve({detail::KressMesh{64}, {400}});
  CHECK(abs(1 / abs(map->germ(job.centre).derivative.value) - 1 + Mpfr("1e-16")) < Mpfr("1e-400"));
}

TEST_CASE("the paper's mesh converges as its grading allows, and says no more") {
  const auto digits = [](std::size_t nodes, int grading) {
    const Report report = compute({Hyperbolic{l_shape, "2i", {5}}, {.nodes = nodes, .grading = grading}});
    CHECK(report.nodes == nodes);
    check_holds(report.results[0], l_shape_distance, 1);
    return report.results[0].digits;
  };
  const int coarse = digits(301, 3);
  CHECK(digits(3072, 3) > coarse + 2);
  CHECK(digits(768, 8) > digits(768, 3));
  check_holds(capacity("ellipse:2,1", {.precision = "dd", .nodes = 128}), "3/2", 28);
  const Report short_of = compute({Hyperbolic{l_shape, "2i", {5}}, {.digits = 12, .nodes = 300}});
  CHECK(short_of.shortfall.value_or("").find("300 nodes") != std::string::npos);
  CHECK(short_of.bottleneck == Bottleneck::mesh);
}

TEST_CASE("the amoeba solves on a million nodes", "[slow]") {
  const Domain amoeba = "curve:(exp(cos(t))*cos(2*t)^2+exp(sin(t))*sin(2*t)^2)*exp(i*t)";
  const Report report = compute({Radius{amoeba, 0}, {.solver = Solver::fmm, .nodes = 1U << 20U}});
  check_overlap(report.results[0], conformal_radius(amoeba, 0, {.digits = 18}));
  CHECK(report.results[0].digits >= 12);
  // The value that the paper's authors' code gives.
  CHECK(std::abs(report.results[0].raw.to_double() - 0.639298263496717) < 1e-13);
}
