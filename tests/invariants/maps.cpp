#include "support/errors.hpp"
#include "support/truth.hpp"

using namespace confinv;
using namespace confinv::test;

namespace {

struct Pairing {
  std::string point;
  std::string image;
  std::string derivative;
};

/// Checks the map, its inverse, and both derivatives.
void check_map(Map map, const std::vector<Pairing>& pairings, int digits) {
  map.derivative = true;
  for (const bool inverse : {false, true}) {
    map.inverse = inverse;
    map.points.clear();
    for (const Pairing& pairing : pairings) map.points.emplace_back(inverse ? pairing.image : pairing.point);
    const std::vector<Result> found = results(map, {.digits = digits});
    for (std::size_t k = 0; k < pairings.size(); ++k) {
      const Pairing& pairing = pairings[k];
      CAPTURE(inverse, pairing.point, digits);
      check_holds(found[2 * k], inverse ? pairing.point : pairing.image, digits);
      check_holds(found[2 * k + 1], inverse ? "1/(" + pairing.derivative + ")" : pairing.derivative, digits);
    }
  }
}

/// Each of three formulas in w, at each value of w.
std::vector<Pairing> pairings_at(const std::vector<std::string>& values, const Pairing& formulas) {
  std::vector<Pairing> pairings;
  for (const std::string& w : values) {
    const auto at = [&](const std::string& formula) {
      return fmt::format(fmt::runtime(formula), "(" + w + ")");
    };
    pairings.push_back({at(formulas.point), at(formulas.image), at(formulas.derivative)});
  }
  return pairings;
}

}  // namespace

TEST_CASE("disk and exterior maps match closed forms, inside and on the boundary") {
  const std::vector<std::string> inside{"0", "0.3-0.5i", "0.999999i", "1", "exp(2i)"};
  const std::vector<std::string> outside{"2i", "1e9", "1.000001", "exp(2i)"};
  for (const int digits : {12, 22}) {
    const Domain cubic = "curve:2*exp(i*t)+0.4*exp(3*i*t)";
    check_map({cubic, OntoDisk{0}}, pairings_at(inside, {"2*{0}+0.4*{0}^3", "{0}", "1/(2+1.2*{0}^2)"}),
              digits);
    check_map({cubic, OntoDisk{0, Normalisation::unit_derivative}},
              pairings_at(inside, {"2*{0}+0.4*{0}^3", "2*{0}", "2/(2+1.2*{0}^2)"}), digits);
    check_map({"disk", OntoDisk{"0.5i"}},
              pairings_at(inside, {"{0}", "({0}-0.5i)/(1+0.5i*{0})", "0.75/(1+0.5i*{0})^2"}), digits);
    check_map({"ellipse:3,1", OntoExterior{}}, pairings_at(outside, {"2*{0}+1/{0}", "{0}", "1/(2-1/{0}^2)"}),
              digits);
    check_map({"ellipse:3,1", OntoExterior{Normalisation::unit_derivative}},
              pairings_at(outside, {"2*{0}+1/{0}", "2*{0}", "2/(2-1/{0}^2)"}), digits);
  }
}

TEST_CASE("the map does not depend on the auxiliary point") {
  const Map map{l_shape, OntoDisk{"2i"}, {"3+0.5i", "6+i", "-1"}, false, true};
  const std::vector<Result> own = results(map);
  const std::vector<Result> other = results(map, {.centre = "0.25"});
  for (std::size_t k = 0; k < own.size(); ++k) check_overlap(own[k], other[k]);
}

TEST_CASE("a slit disk's map matches Koebe's function") {
  // With k(z) = z/(1 + z)², the disk less [1/2, 1] has k(z) = (8/9)·k(Φ).
  const std::string root = "sqrt(1-4.5*{0}/(1+{0})^2)";
  check_map({"slit-disk:0.5,1", OntoDisk{0}},
            pairings_at({"0", "-0.5", "0.7+0.01i", "0.9999i"},
                        {"{0}", "(1-" + root + ")/(1+" + root + ")",
                         "4.5*(1-{0})/(1+{0})^3/" + root + "/(1+" + root + ")^2"}),
            12);
}

TEST_CASE("an annular sector maps onto its rectangle by the logarithm") {
  const Domain sector = "polygon:1,e,ccw(0),exp(1+2i),exp(2i),cw(0)";
  const std::vector<std::string> inside{"0.5+i", "0.01+1.99i", "0.25", "1+0.5i", "0.5+2i"};
  const Corners corners{1, "e", "exp(1+2i)", "exp(2i)"};
  check_map({sector, OntoRectangle{corners}}, pairings_at(inside, {"exp({0})", "{0}", "exp(-{0})"}), 12);
  check_map({sector, OntoRectangle{{corners[3], corners[2], corners[1], corners[0]}}},
            pairings_at(inside, {"exp({0})", "{0}-2i", "exp(-{0})"}), 20);
  const std::vector<Number> images{0, 1, "1+2i", "2i"};
  const std::vector<Result> forward =
      results(Map{sector, OntoRectangle{corners}, {corners.begin(), corners.end()}});
  const std::vector<Result> back = results(Map{sector, OntoRectangle{corners}, images, true});
  for (std::size_t k = 0; k < 4; ++k) {
    check_holds(forward[k], images[k], 12);
    check_holds(back[k], corners[k], 12);
  }
}

TEST_CASE("the inverse returns the point, at corners too", "[slow]") {
  const std::vector<Number> points{"5.9+0.9i", "1+i", "0.999+i", "3-i", "-1-i", "0.5+3i"};
  std::vector<Number> images;
  for (const Result& image : results(Map{l_shape, OntoDisk{0}, points}, {.digits = 24}))
    images.push_back(number(image.raw));
  const std::vector<Result> back = results(Map{l_shape, OntoDisk{0}, images, true}, {.digits = 10});
  for (std::size_t k = 0; k < points.size(); ++k) check_holds(back[k], points[k], 10);
  check_holds(results(Map{"regular:5", OntoDisk{0}, {"exp(0.4i*pi)"}, true}, {.digits = 8})[0],
              "exp(0.4i*pi)", 8);
}

TEST_CASE("the error holds about a point near the wall of a deep valley") {
  const auto wall = [](const char* t) { return fmt::format("exp({0}i)*(1+0.49*cos(5*{0}))", t); };
  const Map map{
      "curve:exp(i*t)*(1+0.49*cos(5*t))", OntoDisk{"0.99*" + wall("1.714")}, {wall("2.48"), wall("2.64")}};
  const std::vector<Result> found = results(map, {.digits = 10});
  const std::vector<Result> finer = results(map, {.digits = 15, .centre = 0});
  for (std::size_t k = 0; k < found.size(); ++k) check_holds(found[k], number(finer[k].raw), 10);
}

TEST_CASE("a coarse pinned mesh does not make a good point bad input") {
  const Map map{"polygon:0,1,1+8i,8i", OntoRectangle{{0, 1, "1+8i", "8i"}}, {"0.5+8i"}, true};
  check_holds(compute({map, {.nodes = 64}}).results[0], "0.5+8i", 0);
}

TEST_CASE("a map refuses what it cannot give") {
  const auto attempt = [](const Map& map) { return [=] { return compute({map}); }; };
  check_throws<GeometryError>(attempt({l_shape, OntoDisk{0}, {"1+i"}, false, true}), {"re-entrant"});
  check_throws<GeometryError>(attempt({l_shape, OntoDisk{0}, {"3+3i"}}), {"outside the domain"});
  check_throws<GeometryError>(attempt({l_shape, OntoExterior{}, {0}}), {"inside the boundary"});
  check_throws<GeometryError>(attempt({l_shape, OntoDisk{0}, {"1.1"}, true}), {"outside the image"});
  check_throws<GeometryError>(attempt({"disk", OntoRectangle{{1, "i", -1, "-i"}}, {"0.5+1.1i"}, true}),
                              {"outside the image"});
  check_throws<LimitError>(attempt({"disk", OntoExterior{}, {"1e400"}, true}), {"limit"});
  const Report at_corner = compute({Map{"regular:4", OntoDisk{0}, {1}, true, true}, {.digits = 3}});
  check_holds(at_corner.results[0], 1, 3);
  CHECK((at_corner.shortfall && !at_corner.results[1].value));
  CHECK(compute({Map{"disk", OntoDisk{0}, {"1.00001"}, true}}).notes.size() == 1);
}
