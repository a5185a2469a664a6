#include "support/errors.hpp"
#include "support/truth.hpp"

using namespace confinv;
using test::check_holds;

namespace {

/// A letter for each result: v for a value, and s for one that was skipped with a note.
std::string pattern(const Report& report) {
  CHECK_FALSE(report.shortfall);
  std::string letters;
  for (const Result& result : report.results) letters += result.value ? 'v' : result.note ? 's' : '?';
  return letters;
}

}  // namespace

TEST_CASE("points outside the domain are skipped, and the others keep their places") {
  const Report distances = compute({Hyperbolic{"disk", 0, {2, "1/2", 1, "-1/3"}, true}});
  REQUIRE(pattern(distances) == "svsv");
  check_holds(distances.results[1], "log(3)", 12);
  check_holds(distances.results[3], "log(2)", 12);
  test::check_message(distances.notes.at(0), {"2 of 4", "\"2\""});

  const Report measures = compute({Harmonic{"regular:3", {2, 0}, {}, {}, true}});
  REQUIRE(pattern(measures) == "sssvvv");
  check_holds(measures.results[5], "1/3", 12);

  CHECK(pattern(compute({Hyperbolic{"disk", 0, {2, 3}, true}})) == "ss");
}

TEST_CASE("a map skips what it would otherwise move or refuse") {
  const Report disk = compute({Map{"disk", OntoDisk{0}, {"1.0001", "i", "1/2"}, false, false, true}});
  REQUIRE(pattern(disk) == "svv");
  check_holds(disk.results[2], "1/2", 12);
  CHECK(pattern(compute({Map{"disk", OntoExterior{}, {0, 2}, false, true, true}})) == "ssvv");
  CHECK(pattern(compute({Map{test::l_shape, OntoDisk{0}, {"1+i", "3+3i", 2}, false, true, true}})) ==
        "vsssvv");
  CHECK(pattern(compute({Map{"slit-disk:-1,0", OntoDisk{"1/2"}, {"-1/2", "i/2"}, false, false, true}})) ==
        "sv");
}

TEST_CASE("an inverse map skips the points outside its image") {
  const Map onto_rectangle{"polygon:0,2,2+4i,4i",
                           OntoRectangle{{0, 2, "2+4i", "4i"}},
                           {"0.5+2.0001i", "0.5+1.5i", -7, 0},
                           true,
                           true,
                           true};
  for (const Settings& settings :
       {Settings{}, Settings{.digits = 20, .engine = Engine::bie}, Settings{.digits = 20}}) {
    const Report report = compute({onto_rectangle, settings});
    REQUIRE(pattern(report) == "ssvvssvs");
    check_holds(report.results[2], "1+3i", 12);
    check_holds(report.results[3], 2, 12);
  }
  CHECK(pattern(compute({Map{"disk", OntoDisk{0}, {2, "1/2"}, true, false, true}, {.nodes = 64}})) == "sv");
}

TEST_CASE("the inverse map's derivative at a corner is zero or absent, as the map's is") {
  const auto inverse = [](const Domain& domain, const decltype(Map::onto)& onto, const Number& image) {
    return test::results(Map{domain, onto, {image}, true, true}, {.digits = 8});
  };
  for (const char* corner : {"1", "i", "-1"}) {
    const std::vector<Result> results = inverse("regular:4", OntoExterior{}, corner);
    check_holds(results[0], corner, 8);
    check_holds(results[1], 0, 8);
  }
  const Domain symmetric_l = "polygon:0,2,2+i,1+i,1+2i,2i";
  check_holds(inverse(symmetric_l, OntoDisk{"0.5+0.5i"}, "exp(pi*i/4)")[1], 0, 8);
  check_holds(inverse("slit-disk:-1,0", OntoDisk{"1/2"}, -1)[1], 0, 8);
  test::check_message(compute({Map{"regular:4", OntoDisk{0}, {"i"}, true, true}}).shortfall.value(),
                      {"infinite"});

  // Off the axis, or the least bit off the corner, the derivative is not zero.
  CHECK(inverse(symmetric_l, OntoDisk{"0.5+0.6i"}, "exp(pi*i/4)")[1].value->to_complex() != 0.0);
  // Outside the square, the derivative is the capacity times √(1 − w⁻⁴).
  const Result capacity_of_square = capacity("regular:4", {.digits = 14});
  check_holds(inverse("regular:4", OntoExterior{}, "1+1e-9")[1],
              capacity_of_square.raw.real + "*sqrt(1-(1+1e-9)^-4)", 8);
}

TEST_CASE("a real argument may be as small as any number") {
  // μ(k) = log(4/k) + O(k²), and K(k) = π/2 + O(k²).
  check_holds(test::results(Special{SpecialFunction::mu, "1e-500000"})[0], "log(4)+500000*log(10)", 12);
  check_holds(test::results(Special{SpecialFunction::mu, "sqrt(10^-9000000)/2"})[0], "log(8)+4500000*log(10)",
              12);
  check_holds(test::results(Special{SpecialFunction::ellipk, "-1e-9999999"})[0], "pi/2", 12);
  check_holds(test::results(Special{SpecialFunction::mu_inverse, "1e-500000"})[0], 1, 12);
  check_holds(test::results(Special{SpecialFunction::theta2, "1e500000"})[0], "3*pi/2", 12);
  CHECK_THROWS_AS(compute({Special{SpecialFunction::mu, "1e-500+1e-900i"}}), InputError);
}
