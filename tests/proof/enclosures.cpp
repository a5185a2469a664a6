// Enclosures hold every closed form, overlap at two precisions, and agree with the integral equation.

#include "support/truth.hpp"

#include <fmt/ranges.h>

#include <random>

namespace confinv::test {
namespace {

bool is_at_most(const Number& a, const Number& b) {
  const detail::PrecisionScope scope(20);
  const detail::Complex<Mpfr> room = detail::evaluate(detail::difference(b, a));
  return room.re >= 0 && room.im >= 0;
}

Result proved(const Quantity& quantity, int digits) {
  return results(quantity, {.digits = digits, .prove = true}).front();
}

void check_encloses(const Quantity& quantity, const Number& truth) {
  CAPTURE(truth.text());
  for (const int digits : {4, 45}) {
    const Result result = proved(quantity, digits);
    check_holds(result, truth, digits);
    REQUIRE(result.enclosure);
    CHECK(is_at_most(number(result.enclosure->low), truth));
    CHECK(is_at_most(truth, number(result.enclosure->high)));
  }
}

/// Proves a quantity at two precisions, and solves the integral equation for it.
void check_engines_agree(const Quantity& quantity, int digits) {
  const std::vector<Result> rough = results(quantity, {.digits = 4, .prove = true});
  const std::vector<Result> fine = results(quantity, {.digits = digits, .prove = true});
  const std::vector<Result> solved = results(quantity, {.digits = 10, .engine = Engine::bie});
  for (std::size_t k = 0; k < fine.size(); ++k) {
    check_overlap(fine[k], solved[k]);
    CHECK_FALSE(solved[k].enclosure);
    CHECK(is_at_most(number(rough[k].enclosure.value().low), number(fine[k].enclosure.value().high)));
    CHECK(is_at_most(number(fine[k].enclosure->low), number(rough[k].enclosure->high)));
  }
}

TEST_CASE("Enclosures hold the closed forms of straight sides") {
  check_encloses(Hyperbolic{l_shape, "2i", {5}}, l_shape_distance);
  check_encloses(Modulus{"polygon:0,1,1+1000i,1000i", {0, 1, "1+1000i", "1000i"}}, 1000);
  check_encloses(Modulus{"polygon:0,2,2+i,1+i,1+2i,2i", {0, 2, "1+i", "2i"}}, 1);
  check_encloses(Modulus{"regular:4", {1, "i", -1, "-i"}, ModulusMethod::direct, true}, 1);
  check_encloses(Harmonic{"regular:7", {0}, 3}, "1/7");
  check_encloses(Harmonic{.domain = "regular:5", .at = {"inf"}, .side = 2, .exterior = true}, "1/5");
  check_encloses(Radius{"open:polygon:0,3+4i"}, "5/4");
  // A star of three arms is the cube root of a segment.
  check_encloses(Radius{"polygon:0,1,0,exp(2*pi*i/3),0,exp(4*pi*i/3)"}, "exp(-log(4)/3)");
  check_encloses(Radius{"polygon:0,inf(1,1),i,inf(-1,-1)", "0.5i"}, "2/pi");
  check_encloses(Radius{"polygon:0,inf(1,i)", "1+i"}, "sqrt(2)");
  check_encloses(Map{"polygon:0,3,3+i,i", OntoRectangle{{0, 3, "3+i", "i"}}, {"1+0.5i"}}, "(1+0.5i)/3");
}

TEST_CASE("Enclosures hold the closed forms of curved sides and special functions") {
  check_encloses(Hyperbolic{"disk", 0, {"1-1e-30"}}, "log(2e30-1)");
  check_encloses(Radius{"ellipse:3,1"}, 2);
  check_encloses(Harmonic{"ellipse:2,1", {0}, {}, Arc{2, "i"}}, "1/4");
  check_encloses(Special{SpecialFunction::mu, "1/sqrt(2)"}, "pi/2");
  check_encloses(Special{SpecialFunction::mu_inverse, "pi/sqrt(2)"}, "sqrt(2)-1");
  check_encloses(Special{SpecialFunction::ellipk, 0}, "pi/2");
  check_encloses(Special{SpecialFunction::theta2, 1}, "pi");
  check_encloses(Special{SpecialFunction::theta2_inverse, "pi"}, 1);
  check_encloses(Special{SpecialFunction::crowding_gap, 1}, "pi/2");
  check_engines_agree(Hyperbolic{"ellipse:2,1", "0.3i", {"1.5", "-1+0.5i"}}, 30);
  check_engines_agree(Radius{"slit-disk:-1,0.25", "0.5+0.1i"}, 30);
}

TEST_CASE("Precision rises where a result cancels") {
  const Result close = proved(Hyperbolic{"regular:3", 0, {"1e-60"}}, 20);
  const Result radius = proved(Radius{"regular:3", 0}, 40);
  check_holds(close, "2e-60/" + radius.raw.real, 20);
  // The inverse map has a branch point at each corner.
  check_encloses(Map{"polygon:0,100,100+i,i", OntoRectangle{{0, 100, "100+i", "i"}}, {"1+0.01i"}, true},
                 "100+i");
  check_encloses(Map{"regular:5", OntoDisk{0}, {"exp(2*pi*i/5)"}, true}, "exp(2*pi*i/5)");
}

TEST_CASE("A path to a point on a long wall keeps clear of the crowded prevertices behind it") {
  const Domain channel = "polygon:0,100,100+i,i";
  check_engines_agree(Map{.domain = channel,
                          .points = {-300, -150, "-20+1e-9i"},
                          .inverse = true,
                          .strip = Triple{0, 100, "100+i"}},
                      20);
  check_engines_agree(Hyperbolic{channel, "30+1e-9i", {"70+1e-9i", "5+0.999999999i"}}, 20);
}

/// A star about 0 that holds the disk of radius 0.3, and lies in that of radius 2.
void check_random_polygon(unsigned seed) {
  std::mt19937 random(seed);
  const auto draw = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random() % 1000) / 1000;
  };
  const auto point = [&](double radius, double turns) {
    const std::complex<double> z = std::polar(radius, 2 * std::numbers::pi * turns);
    return fmt::format("{:.3f}{:+.3f}i", z.real(), z.imag());
  };
  const unsigned sides = 5 + seed % 8;
  std::vector<std::string> vertices;
  for (unsigned k = 0; k < sides; ++k) vertices.push_back(point(draw(0.6, 2), (k + draw(0, 0.6)) / sides));
  if (seed % 3 == 0) std::ranges::reverse(vertices);
  const Domain domain = fmt::format("polygon:{}", fmt::join(vertices, ","));
  const bool exterior = seed % 2 == 0;
  CAPTURE(domain.text(), exterior);
  const auto inside = [&] { return Number(point(exterior ? draw(2.1, 5) : draw(0, 0.3), draw(0, 1))); };
  const Corners corners{vertices[0], fmt::format("({}+({}))/2", vertices[1], vertices[2]), vertices[3],
                        vertices[4]};

  check_engines_agree(Radius{domain, inside(), exterior}, 22);
  check_engines_agree(Hyperbolic{domain, inside(), {inside()}, false, exterior}, 22);
  check_engines_agree(Harmonic{.domain = domain, .at = {inside()}, .exterior = exterior}, 22);
  check_engines_agree(Modulus{domain, corners, ModulusMethod::direct, exterior}, 22);
  check_engines_agree(Map{domain, OntoRectangle{corners}, {inside()}, false, true, false, exterior}, 22);
  check_engines_agree(Map{domain, OntoDisk{inside()}, {"0.3-0.8i"}, true, true, false, exterior}, 22);
}

TEST_CASE("The engines agree on random polygons") { check_random_polygon(GENERATE(0U, 1U)); }

TEST_CASE("The engines agree on more random polygons", "[slow]") {
  check_random_polygon(GENERATE(range(2U, 10U)));
}

TEST_CASE("The engines agree on slits, long channels and vertices at infinity", "[slow]") {
  const auto [domain, from, to] = GENERATE(table<const char*, const char*, const char*>(
      {{"polygon:0,1,1+i,0.5+i,0.5+0.5i,0.5+i,i", "0.25+0.75i", "0.75+0.9i"},
       {"polygon:0,i,0,inf(1,-1)", "-1+0.5i", "0.5+2i"},
       {"polygon:0,200,200+i,1+i,1+200i,200i", "190+0.5i", "0.5+150i"}}));
  CAPTURE(domain);
  check_engines_agree(Hyperbolic{domain, from, {to}}, 25);
  check_engines_agree(Harmonic{domain, {from}}, 25);
  check_engines_agree(Radius{domain, to}, 25);
}

TEST_CASE("The cheaper engine is taken") {
  CHECK(compute({Radius{l_shape, 0}, {.digits = 12}}).engine == "bie");
  CHECK(compute({Radius{"ellipse:2,1", 0}, {.digits = 40}}).engine == "bie");
  const Report many = compute({Hyperbolic{l_shape, "2i", {5}}, {.digits = 55}});
  CHECK(many.engine == "sc");
  CHECK_FALSE(many.results[0].enclosure);
  check_holds(many.results[0], l_shape_distance, 55);
}

}  // namespace
}  // namespace confinv::test
