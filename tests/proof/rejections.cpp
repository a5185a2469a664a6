// A proof is worth something only if it can fail.

#include "ball/enclose.hpp"
#include "expression/exact.hpp"
#include "proof/simplicity.hpp"
#include "sc/parameters.hpp"
#include "sc/series.hpp"
#include "support/errors.hpp"
#include "support/truth.hpp"

namespace confinv::test {
namespace {

using detail::Ball;
using detail::Balls;
using detail::Unproved;

/// With no check that it bounds a domain. `back` lists the vertices at which it runs back.
detail::Polygon chain_of(const std::vector<Number>& vertices, const std::vector<std::size_t>& back = {}) {
  detail::Polygon polygon{vertices};
  for (std::size_t k = 0; k < vertices.size(); ++k)
    polygon.arrows.push_back(detail::difference(vertices[polygon.after(k)], vertices[k]));
  for (std::size_t k = 0; k < vertices.size(); ++k) {
    const double turn =
        std::arg(polygon.arrows[k].to_complex() / polygon.arrows[polygon.before(k)].to_complex());
    polygon.rough_exponents.push_back(-turn / std::numbers::pi);
  }
  for (const std::size_t k : back) polygon.rough_exponents[k] = 1;
  return polygon;
}

TEST_CASE("Krawczyk's test accepts the prevertices, but no perturbed ones and no box that is too small") {
  const detail::PrecisionScope scope(50);
  const detail::Polygon polygon = chain_of({0, "4+i", "2+2i", "3+4i", "-1+3i"});
  const detail::ParameterProblem problem(polygon, detail::HalfPlane({1, 1, 1, 1}));
  const detail::System system = std::cref(problem);
  Balls solution = detail::prove_zero(system, problem.guess(), 5, "it has a solution").tight;
  for (Ball& part : solution) part = part.midpoint();
  const auto holds = [&](const Balls& centre, double radius) {
    return detail::krawczyk(system, centre, system(centre, false).values, Ball(radius), 50).has_value();
  };

  CHECK(holds(solution, 1e-30));
  CHECK_FALSE(holds(solution, 1e-60));
  for (std::size_t k = 0; k < solution.size(); ++k) {
    Balls perturbed = solution;
    perturbed[k] = (perturbed[k] + Ball(1e-20)).midpoint();
    CHECK_FALSE(holds(perturbed, 1e-30));
    CHECK_FALSE(holds(perturbed, 0.9e-20));
    CHECK(holds(perturbed, 1.1e-20));
  }
}

TEST_CASE("Krawczyk's test rejects a box with two zeros, and an equation with none") {
  const detail::PrecisionScope scope(30);
  const auto parabola = [](const Ball& height) -> detail::System {
    return [height](const Balls& x, bool /*with_jacobian*/) {
      return detail::Linearised{{square(x[0]) + height}, {{2 * x[0]}}};
    };
  };
  CHECK(detail::krawczyk(parabola(-1), {1}, {0}, Ball(0.25), 30));
  CHECK_FALSE(detail::krawczyk(parabola(-1), {1}, {0}, 3, 30));
  CHECK_THROWS_AS(detail::prove_zero(parabola(Ball(1e-40)), {1}, 2, "it has a zero"), Unproved);
}

TEST_CASE("A polygon that is not simple is rejected") {
  const detail::PrecisionScope scope(80);
  CHECK_NOTHROW(detail::prove_simple(chain_of({0, 4, "4+4i", "2+1e-50*i", "4i"})));
  CHECK_NOTHROW(detail::prove_simple(chain_of({0, 2, "2+i", 2, 4, "4+4i", "4i"}, {2})));
  const std::vector<std::vector<Number>> crossing = {
      {0, "1+i", 1, "i"},
      {0, "i", "1+i", 1},
      {0, 4, "4+4i", "2-1e-50*i", "4i"},
      {0, 4, "4+4i", "2-i", "4i"},
      {1, "exp(4*pi*i/5)", "exp(8*pi*i/5)", "exp(2*pi*i/5)", "exp(6*pi*i/5)"},
      // It turns once round, and overlaps itself.
      {0, 5, "5+3i", "1+3i", "1+2i", "4+2i", "4+i", "3+i", "3+4i", "4i"}};
  for (std::size_t k = 0; k < crossing.size(); ++k) {
    CAPTURE(k);
    CHECK_THROWS_AS(detail::prove_simple(chain_of(crossing[k])), Unproved);
  }
}

TEST_CASE("The tail of a series is bounded, and a slow series is refused") {
  const detail::PrecisionScope scope(30);
  const Balls q{Ball(0.5), times_i(Ball(0.7)), Ball(-0.3)};
  const Balls beta{Ball(-2.5), Ball(0.75), Ball(-0.9)};
  const detail::ProductSeries series(q, beta);
  Ball logarithm;
  for (std::size_t j = 0; j < q.size(); ++j) logarithm += beta[j] * log(1 - q[j]);
  const auto misses = [&](const Balls& terms, const Ball& truth) {
    Ball sum = -truth;
    for (const Ball& term : terms) sum += term;
    return sum.widen(series.tail()).is_nonzero();
  };
  CHECK_FALSE(misses(series.coefficients(), exp(logarithm)));
  CHECK_FALSE(misses(series.divided(1), exp(logarithm) / (1 - q[1])));
  CHECK(misses(series.coefficients(), exp(logarithm) + Ball(1e-22)));
  CHECK_THROWS_AS(detail::ProductSeries({Ball(0.99)}, {Ball(0.5)}), Unproved);
}

TEST_CASE("A point that was only taken to be on the boundary is not proved to be") {
  const Triple marks{0, 1, "inf"};
  const std::vector<Quantity> near_misses = {
      Map{.domain = "polygon:0,inf(1,-1)", .points = {"1e70+i"}, .half_plane = marks},
      Map{.domain = "polygon:0,inf(1,-1)", .points = {"1e-131"}, .half_plane = marks},
      Map{"polygon:0,inf(1,-1)", OntoDisk{"i"}, {"1e140*i"}},
      Map{"ellipse:2,1", OntoDisk{0}, {"i-1e-135*i"}},
      Map{"slit-disk:-1,0", OntoDisk{"0.5"}, {"i-1e-135*i"}},
      Map{"regular:4", OntoDisk{0}, {"0.5+0.5i-1e-140"}},
      Harmonic{"disk", {0}, {}, Arc{"exp(1e-131*i)", "exp(1e-129*i)"}}};
  for (std::size_t k = 0; k < near_misses.size(); ++k) {
    CAPTURE(k);
    const Report report = compute({near_misses[k], {.prove = true}});
    check_message(report.shortfall.value_or(""), {"too near the boundary"});
    CHECK_FALSE(report.results[0].enclosure);
  }
}

TEST_CASE("What cannot be proved is a shortfall, and what is not offered is an error") {
  const Report moved =
      compute({Modulus{"ellipse:2,1", {2, "1.4142+0.7071i", -2, "-i"}}, {.digits = 10, .prove = true}});
  REQUIRE(moved.shortfall);
  check_message(*moved.shortfall, {"could not be proved", "give it exactly"});
  CHECK_FALSE(moved.results[0].value);

  const Radius square{"regular:4", 0};
  const Radius lens{"polygon:-1,via(-0.4i),1,via(0.9i)", 0};
  check_throws<InputError>([&] { compute({lens, {.prove = true}}); }, {"no proof is offered"});
  check_throws<InputError>([&] { compute({lens, {.engine = Engine::sc}}); }, {"straight"});
  check_throws<LimitError>([&] { compute({square, {.digits = 10'001, .prove = true}}); }, {"10000"});
  for (Settings settings : std::vector<Settings>{{.precision = "dd"},
                                                 {.solver = Solver::fmm},
                                                 {.nodes = 64},
                                                 {.centre = 0},
                                                 {.route = Route::strip},
                                                 {.engine = Engine::bie}}) {
    CHECK(compute({square, settings}).engine == "bie");
    settings.prove = true;
    check_throws<InputError>([&] { compute({square, settings}); }, {"a proof cannot go with"});
  }
}

}  // namespace
}  // namespace confinv::test
