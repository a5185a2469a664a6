#include "check/suite.hpp"
#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"
#include "verify/support.hpp"

#include <confinv/invariants.hpp>

#include <fmt/format.h>

#include <random>

namespace confinv::test {
namespace {

using verify::closed_form;

std::string exact(const Quantity& quantity, int digits) {
  return closed_form(quantity, digits).value().results.at(0).value.value().real;
}

TEST_CASE("Closed forms outlast cancellation in their input") {
  // The distance from 0 to x in the disk is log((1 + x)/(1 − x)).
  CHECK(exact(Hyperbolic{"disk", 0, {"1-1e-100"}}, 30) ==
        verify::decimal_value("log((2-1e-100)/1e-100)", 30).value->real);
  CHECK(exact(Modulus{"polygon:0,1,1+300i,300i", {0, 1, "1+300i", "300i"}}, 8) == "300.00000");
  CHECK(exact(Radius{"disk", "1-1e-80"}, 3) == "2.00e-80");
}

TEST_CASE("There is no closed form for other domains, or for bad input") {
  CHECK_FALSE(closed_form(Radius{"polygon:0,2,2+i,1.001i", "1+0.5i"}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:0,2,2+i,i+1e-25i", "1+0.5i"}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:0,ccw(1+5i),2,2+i,i", "1+0.5i"}, 12));
  CHECK_FALSE(closed_form(Radius{"regular:5", "1e-25"}, 12));
  CHECK_FALSE(closed_form(Radius{"disk", 2}, 12));
  CHECK_FALSE(closed_form(Modulus{"disk", {1, -1, "i", "-i"}}, 12));
  CHECK_FALSE(closed_form(Special{SpecialFunction::mu, "1.5"}, 12));
}

TEST_CASE("The closed forms of slits, cusps and exteriors give the values of mpmath") {
  CHECK(exact(Radius{"polygon:1+i,4+5i"}, 20) == "1.2500000000000000000");
  CHECK(exact(Radius{"polygon:1,ccw(0),i,cw(0)"}, 25) == "0.3826834323650897717284600");
  CHECK(exact(Radius{"polygon:2,1,1+exp(-2*pi*i/3),1,1+exp(2*pi*i/3),1"}, 25) ==
        "0.6299605249474365823836053");
  CHECK(exact(Radius{"polygon:1,cw(1+i),i,cw(-1+i),-1,cw(-1-i),-i,cw(1-i)", 0}, 25) ==
        "0.4569465810444636253749666");
  CHECK(exact(Radius{"polygon:0,1,1+0.001i,0.001i"}, 25) == "0.2508309367977163344065637");
  CHECK(exact(Radius{"polygon:0,1,1+2i,2i"}, 25) == "0.8747572781714398544506722");
  const auto outside_modulus = [](const Domain& domain) {
    const Corners corners{domain.vertex(1), domain.vertex(2), domain.vertex(3), domain.vertex(4)};
    return exact(Modulus{.domain = domain, .corners = corners, .exterior = true}, 25);
  };
  CHECK(outside_modulus("polygon:0,1,1+0.001i,0.001i") == "0.3327386710481469251034787");
  CHECK(outside_modulus("polygon:0,1,1-2i,-2i") == "1.154924858699710720766343");
  const Domain ellipse("ellipse:2,1");
  CHECK(exact(Radius{ellipse, 3, true}, 25) == "3.101020514433643803605432");
  CHECK(exact(Hyperbolic{.domain = ellipse, .from = 3, .to = {"1+2i"}, .exterior = true}, 25) ==
        "1.757819251065797999317678");
  CHECK(exact(Harmonic{.domain = ellipse, .at = {3}, .arc = Arc{"-i", "i"}, .exterior = true}, 25) ==
        "0.8203692739250792600186618");
}

TEST_CASE("No closed form answers for a shape or a side of the boundary that is not its own") {
  CHECK_FALSE(closed_form(Radius{"disk", "0.5", true}, 12));
  CHECK_FALSE(closed_form(Radius{"disk", "inf"}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:0,2,2+i,i", "1+0.5i", true}, 12));
  CHECK_FALSE(closed_form(Radius{"regular:5", 0, true}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:0,1,1+i,1"}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:0,1,0,i"}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:1,ccw(0),i,cw(-1-i)"}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:1,cw(2+2i),i,cw(-2+2i),-1,cw(-2-2i),-i,cw(2-2i)", 0}, 12));
  CHECK_FALSE(closed_form(Radius{"polygon:-1,1", "0.5", true}, 12));
  CHECK_FALSE(closed_form(Map{"polygon:-1,1", OntoExterior{}, {"0.5"}}, 12));
  CHECK_FALSE(closed_form(Harmonic{.domain = "regular:5", .at = {0}, .sides = {2, 2}}, 12));
  CHECK_FALSE(closed_form(Map{.domain = "disk", .points = {0}, .half_plane = Triple{1, "i", 1}}, 12));
}

/// Every result's digits and error, against the closed form.
void check_solver(const Quantity& quantity) {
  const Report report = compute({quantity, {.digits = 10}});
  const verify::ClosedForm form = closed_form(quantity, 30).value();
  REQUIRE(report.results.size() == form.results.size());
  CHECK_FALSE(report.shortfall);
  for (std::size_t k = 0; k < form.results.size(); ++k) {
    const Result& result = report.results[k];
    CAPTURE(result, result.error, form.results[k]);
    CHECK(result.name == form.results[k].name);
    CHECK(verify::within(result.value.value(), form.results[k].value.value(), result.error));
  }
}

TEST_CASE("The solver and the closed forms agree at random points", "[slow]") {
  std::mt19937 random(4);
  const auto near = [&](const char* centre) {
    const auto offset = [&] { return static_cast<int>(random() % 401) - 200; };
    return Number(fmt::format("{}+({})/1000+({})*i/1000", centre, offset(), offset()));
  };
  const std::vector<std::pair<Domain, const char*>> domains{{"disk", "0.5"},
                                                            {"ellipse:2,1", "1"},
                                                            {"ellipse:0.5,1", "0.3i"},
                                                            {"slit-disk:-1,0", "0.5i"},
                                                            {"slit-disk:0.25,1", "-0.3"},
                                                            {"polygon:0,-1+i,1+3i,2+2i", "i"}};
  for (const auto& [domain, inside] : domains) {
    CAPTURE(domain.text());
    check_solver(Radius{domain, near(inside)});
    check_solver(Hyperbolic{domain, near(inside), {near(inside), near(inside)}});
    for (const Normalisation normalisation : {Normalisation::unit_radius, Normalisation::unit_derivative})
      check_solver(Map{domain, OntoDisk{near(inside), normalisation}, {near(inside)}, false, true});
  }
  check_solver(Harmonic{domains.back().first, {near("i")}});
  check_solver(Harmonic{"ellipse:2,1", {near("1")}, {}, Arc{"i", 2}});
  check_solver(Modulus{"ellipse:2,1", {2, "i", -2, "2*cos(5)+i*sin(5)"}});
  check_solver(Modulus{"regular:5", {1, "exp(0.4*pi*i)", "exp(0.8*pi*i)", "exp(1.6*pi*i)"}});
  check_solver(Harmonic{"regular:5", {0}});
  check_solver(Radius{"regular:3"});
  for (const bool inverse : {false, true})
    check_solver(Map{"ellipse:1,2", OntoExterior{}, {near("-2+i")}, inverse, true});
}

TEST_CASE("The solver and the closed forms agree outside, and on half-planes and strips", "[slow]") {
  for (const Domain domain : {"disk", "ellipse:1,2", "polygon:-1-i,1"}) {
    CAPTURE(domain.text());
    check_solver(Radius{domain, "2+i", true});
    check_solver(Hyperbolic{.domain = domain, .from = "2+i", .to = {"inf", "-3"}, .exterior = true});
    check_solver(Map{
        .domain = domain, .onto = OntoDisk{"2+i"}, .points = {"-3"}, .derivative = true, .exterior = true});
    check_solver(Map{domain, OntoExterior{}, {"-2+i"}, true, true});
  }
  for (const Domain rectangle : {"polygon:0,3,3+i,i", "polygon:0,i,3+i,3"}) {
    check_solver(Harmonic{.domain = rectangle, .at = {"inf"}, .exterior = true});
    check_solver(Harmonic{.domain = rectangle, .at = {"1+0.25i", "2+0.5i"}, .sides = {1, 3}});
  }
  for (const bool exterior : {false, true}) {
    for (const Triple& marked : {Triple{2, "i", -2}, Triple{2, "-i", -2}}) {
      Map map{.domain = "ellipse:2,1",
              .points = {exterior ? "1+2i" : "1+0.5i", "2*cos(4)+i*sin(4)"},
              .derivative = true,
              .exterior = exterior,
              .half_plane = marked};
      check_solver(map);
      std::swap(map.half_plane, map.strip);
      check_solver(map);
    }
  }
}

TEST_CASE("The solver and the closed form agree on the sides of an ideal polygon", "[slow]") {
  check_solver(Harmonic{"polygon:2,ccw(2-2i),-2i,ccw(-2-2i),-2,ccw(-2+2i),2i,ccw(2+2i)", {0}});
}

TEST_CASE("The built-in suite notices a wrong value") {
  verify::KnownValue known{"", Special{SpecialFunction::mu, "sqrt(0.5)"}, "mu"};
  CHECK(verify::check_known(known, {}, 30).fault == verify::Fault::none);
  known.by_identity = [](int digits) { return verify::decimal_value("pi/2+3e-11", digits); };
  CHECK(verify::check_known(known, {}, 30).fault == verify::Fault::mismatch);
}

}  // namespace
}  // namespace confinv::test
