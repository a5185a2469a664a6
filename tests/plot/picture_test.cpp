#include "curves.hpp"
#include "plot/pictures.hpp"
#include "plot/plot.hpp"
#include "plot/polyline.hpp"
#include "plot/sheet.hpp"
#include "support/catch.hpp"
#include "support/process.hpp"

#include <confinv/confinv.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

using namespace confinv;
using namespace confinv::plot;
using std::numbers::pi;

namespace {

double disk_distance(Point a, Point b) {
  return 2 * std::atanh(std::abs((a - b) / (1.0 - std::conj(a) * b)));
}

bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace

TEST_CASE("level curves of hyperbolic distance follow the closed forms") {
  SECTION("the disk") {
    const Chart chart = hyperbolic_figure("disk", {"0.5i"}, {}).charts.at(0);
    CHECK(vanishes(curve(chart, "ρ = 2"), 1e-3, [](Point z) { return disk_distance(z, {0, 0.5}) - 2; }));
  }
  SECTION("a slit disk, which √z and Joukowski's map open onto a half-plane") {
    const auto open = [](Point z) { return 1.0 / std::sqrt(z) - std::sqrt(z); };
    const Chart chart = hyperbolic_figure("slit-disk:-1,0", {"0.25"}, {}).charts.at(0);
    CHECK(vanishes(curve(chart, "ρ = 2"), 1e-3,
                   [&](Point z) { return std::abs((open(z) - 1.5) / (open(z) + 1.5)) - std::tanh(1); }));
  }
}

TEST_CASE("a disk far from the origin is drawn as accurately", "[slow]") {
  const Chart chart = hyperbolic_figure("curve:1e6+exp(i*t)", {"1e6"}, {}).charts.at(0);
  CHECK(vanishes(curve(chart, "ρ = 2"), 1e-4, [](Point z) { return std::abs(z - 1e6) - std::tanh(1); }));
}

TEST_CASE("level curves reach down the arm of the L-shape") {
  // From 2i, the distance to 4 is 8.05 and that to 5 is 9.66; both lie on the arm's midline.
  const Chart chart = hyperbolic_figure("polygon:6+i,1+i,1+4i,-1+4i,-1-i,6-i", {"2i"}, {}).charts.at(0);
  const Polyline line = curve(chart, "ρ = 9");
  CHECK(std::ranges::all_of(line, is_finite));
  CHECK(std::abs(box_of(line).high.real() - (4 + 0.95 / 1.61)) < 0.03);
}

TEST_CASE("level curves of an arc's harmonic measure in the disk follow the closed form") {
  const Point from = std::polar(1.0, 0.5);
  const Point to = std::polar(1.0, 2.0);
  const auto measure = [&](Point z) { return std::arg((to - z) / (from - z) * std::polar(1.0, -0.75)) / pi; };
  const Arc arc = GENERATE(Arc{"exp(0.5i)", "exp(2i)"}, Arc{"0.8776+0.4795i", "-0.4162+0.9093i"});
  Polyline line = curve(harmonic_figure({.domain = "disk", .arc = arc}).charts.at(0), "ω = 0.3");
  std::erase_if(line, [&](Point z) { return std::min(std::abs(z - from), std::abs(z - to)) < 0.1; });
  CHECK(line.size() > 20);
  CHECK(vanishes(line, 0.005, [&](Point z) { return measure(z) - 0.3; }));
}

TEST_CASE("level curves of harmonic measure are not lost to crowding in a long channel") {
  const Domain clockwise = "polygon:0,i,40+i,40";
  SECTION("a long side, where ω is the height, from end to end") {
    Polyline line = curve(harmonic_figure({.domain = clockwise, .side = 2}).charts.at(0), "ω = 0.2");
    CHECK(std::ranges::all_of(line, is_finite));
    CHECK(line.front() == Point(0, 1));
    CHECK(line.back() == Point(40, 1));
    std::erase_if(line, [](Point z) { return std::abs(z.real() - 20) > 17; });
    CHECK(box_of(line).width() > 30);
    CHECK(vanishes(line, 1e-3, [](Point z) { return z.imag() - 0.2; }));
  }
  SECTION("an end, where ω is that of a half-strip") {
    const Polyline line = curve(harmonic_figure({.domain = clockwise, .side = 1}).charts.at(0), "ω = 0.2");
    CHECK(line.size() > 20);
    CHECK(vanishes(line, 1e-3, [](Point z) {
      return std::sin(pi * z.imag()) - std::tan(0.1 * pi) * std::sinh(pi * z.real());
    }));
  }
}

TEST_CASE("the circle and the slit of a slit disk each have their level curves") {
  // i√z opens it onto the upper half-disk, and a Möbius map takes that onto a quadrant.
  const auto slit_measure = [](Point z) {
    const Point w = Point(0, 1) * std::sqrt(z);
    return 1 - 2 / pi * std::arg((1.0 + w) / (1.0 - w));
  };
  const Figure figure = harmonic_figure({"slit-disk:-1,0"});
  for (const auto& [side, measure] : {std::pair{0, 0.7}, std::pair{1, 0.3}}) {
    Polyline line = curve(figure.charts.at(side), "ω = 0.3");
    std::erase_if(line, [](Point z) { return std::abs(z + 1.0) < 0.1; });
    CHECK(line.size() > 20);
    CHECK(vanishes(line, 1e-3, [&, level = measure](Point z) { return slit_measure(z) - level; }));
  }
}

TEST_CASE("each side gets a chart, and one with no level curves a note") {
  CHECK(harmonic_figure({"regular:3"}).charts.size() == 3);
  CHECK(has(harmonic_figure({"disk"}).notes.back(), "ω is 1 everywhere"));
  CHECK_THROWS_AS(harmonic_figure({.domain = "regular:3", .side = 4}), InputError);
}

TEST_CASE("level curves of several sides follow the sum of their measures") {
  const Domain disk = "polygon:1,ccw(0),i,ccw(0),-1,ccw(0),-i,ccw(0)";
  const auto quarter = [](Point z) {
    return std::arg((Point(0, 1) - z) / (1.0 - z) * std::polar(1.0, -pi / 4)) / pi;
  };
  const Chart chart = harmonic_figure({.domain = disk, .sides = {1, 3}}).charts.at(0);
  CHECK(chart.title == "L is sides 1, 3");
  for (const auto& [label, omega] : {std::pair{"ω = 0.3", 0.3}, std::pair{"ω = 0.5", 0.5}}) {
    Polyline line = without_gaps(curve(chart, label));
    CHECK(box_of(line).width() > 1.99);
    std::erase_if(line, [](Point z) { return std::abs(z) > 0.9; });
    CHECK(line.size() > 10);
    CHECK(vanishes(line, 1e-3, [&, level = omega](Point z) { return quarter(z) + quarter(-z) - level; }));
  }
}

TEST_CASE("one bank of a slit in the half-plane has its own level curves and its own mark") {
  // i√(−z² − 1) opens the slit, and takes its right bank to [0, 1].
  const auto measure = [](Point z) {
    const Point w = Point(0, 1) * std::sqrt(-z * z - 1.0);
    return std::arg((w - 1.0) / w) / pi;
  };
  const Chart chart = harmonic_figure({.domain = "polygon:0,i,0,inf(1,-1)", .side = 2}).charts.at(0);
  Polyline line = without_gaps(curve(chart, "ω = 0.3"));
  std::erase_if(line, [](Point z) { return std::min(std::abs(z), std::abs(z - Point(0, 1))) < 0.1; });
  CHECK(line.size() > 10);
  CHECK(vanishes(line, 2e-3, [&](Point z) { return measure(z) - 0.3; }));
  CHECK(box_of(curve(chart, "L")).low.real() > 0);
}

TEST_CASE("the tint of an unbounded domain lies on the left of its sides") {
  const Sheet half_strip = domain_sheet("polygon:i,0,inf(1,1)", false, {});
  CHECK(half_strip.contains({0.5, 0.5}, 1));
  CHECK_FALSE(half_strip.contains({-0.3, 0.5}, 0));
  const Sheet rest = domain_sheet("polygon:0,i,inf(1,1)", false, {});
  CHECK_FALSE(rest.contains({0.5, 0.5}, 0));
  CHECK(rest.contains({-0.3, 0.5}, 1));
  const Sheet slit_plane = domain_sheet("polygon:0,inf(-1,-1)", false, {});
  CHECK(slit_plane.contains({-0.3, 0.2}, 1));
  CHECK(slit_plane.contains({-0.3, -0.2}, 1));
  CHECK_FALSE(slit_plane.contains(-0.3, 1));
}

TEST_CASE("level curves outside a segment are ellipses about infinity") {
  const Chart chart = hyperbolic_figure("polygon:-1,1", {"inf"}, {"2i"}, {}, true).charts.at(0);
  const double radius = 1 / std::tanh(1);
  CHECK(vanishes(curve(chart, "ρ = 2"), 1e-3,
                 [&](Point z) { return std::abs(z - 1.0) + std::abs(z + 1.0) - radius - 1 / radius; }));
}

TEST_CASE("a grid outside the disk may pass through the image of infinity") {
  // The circles are a tenth apart, and infinity goes to 0 or to 1/2.
  for (const double inverse : {0.0, 0.5}) {
    const Number at = inverse == 0 ? "inf" : "2";
    const Figure figure = map_figure({.domain = "disk", .onto = OntoDisk{at}, .exterior = true});
    const Polyline lines = without_gaps(curve(figure.charts.at(0), "|w| constant"));
    CHECK(lines.size() > 50);
    CHECK(vanishes(lines, 1e-3, [&](Point z) {
      return std::remainder(std::abs((inverse * z - 1.0) / (z - inverse)), 0.1);
    }));
  }
}

TEST_CASE("a curve with cusps is drawn as one side") {
  const detail::Outline astroid = detail::outline("curve:cos(t)^3+i*sin(t)^3");
  REQUIRE(astroid.sides.size() == 1);
  CHECK(std::abs(astroid.sides[0].front() - astroid.sides[0].back()) < 1e-12);
  CHECK(std::abs(box_of(astroid.sides[0]).height() - 2) < 1e-12);
}

TEST_CASE("the grid of a strip or a half-plane comes from circles through the marked points") {
  // The map is ±i(1 + z)/(1 − z) or its logarithm, and the lines are π/8 apart.
  const auto off_line = [](Point z) { return std::remainder(std::arg((1.0 + z) / (1.0 - z)), pi / 8); };
  const auto check = [&](const Figure& figure, const std::string& label, const std::string& title) {
    Polyline lines = without_gaps(curve(figure.charts.at(0), label));
    std::erase_if(lines, [](Point z) { return std::abs(z.real()) > 0.9; });
    CHECK(lines.size() > 50);
    CHECK(vanishes(lines, 2e-3, off_line));
    CHECK(has(figure.title, title));
  };
  check(map_figure({.domain = "disk", .strip = Triple{-1, "-i", 1}}), "Im w constant", "0 < Im w < π");
  check(map_figure({.domain = "disk", .half_plane = Triple{-1, "i", 1}}), "arg w constant", "lower");
}

TEST_CASE("circles outside the disk come from confocal ellipses") {
  const Figure figure = map_figure({"ellipse:5,3", OntoExterior{Normalisation::unit_derivative}, {"5"}});
  // z = w + 4/w, and the circles are 0.8 apart from |w| = 4.
  const auto off_circle = [](Point z) {
    const double radius = std::abs(z * (1.0 + std::sqrt(1.0 - 16.0 / (z * z))) / 2.0);
    return std::remainder(radius, 0.8);
  };
  CHECK(vanishes(without_gaps(curve(figure.charts.at(0), "|w| constant")), 1e-3, off_circle));
  CHECK(std::abs(curve(figure.charts.at(1), "z and Φ(z)").front() - 4.0) < 1e-3);
}

TEST_CASE("a rectangle's grid is square, and its image hangs down if the corners run clockwise") {
  const Domain rectangle = "polygon:0,2,2+4i,4i";
  const bool clockwise = GENERATE(false, true);
  const Corners corners = clockwise ? Corners{"2", "0", "4i", "2+4i"} : Corners{"0", "2", "2+4i", "4i"};
  const Figure figure = map_figure({rectangle, OntoRectangle{corners}});
  const Polyline uprights = without_gaps(curve(figure.charts.at(0), "Re w constant"));
  CHECK(vanishes(uprights, 1e-3, [](Point z) { return std::remainder(z.real(), 0.25); }));
  CHECK(box_of(uprights).height() > 3.999);
  const Point corner = curve(figure.charts.at(1), clockwise ? "z₄ → −ir" : "z₄ → ir").front();
  CHECK(std::abs(corner - Point(0, clockwise ? -2 : 2)) < 1e-6);
}

TEST_CASE("the patches of a long quadrilateral fit together", "[slow]") {
  // The logarithm takes this half of a ring onto a rectangle, 20 times as long as it is wide.
  const double width = pi / 20;
  const Domain ring = "polygon:1,exp(pi/20),ccw(0),-exp(pi/20),-1,cw(0)";
  const auto [order, along, across] =
      GENERATE(table<std::array<int, 4>, std::string, std::string>({{{1, 2, 3, 4}, "Re", "Im"},
                                                                    {{2, 1, 4, 3}, "Re", "Im"},
                                                                    {{2, 3, 4, 1}, "Im", "Re"},
                                                                    {{1, 4, 3, 2}, "Im", "Re"}}));
  Corners corners;
  std::ranges::transform(order, corners.begin(), [&](int k) { return ring.vertex(k); });
  const Chart chart = map_figure({ring, OntoRectangle{corners}}).charts.at(0);
  const Polyline circles = without_gaps(curve(chart, along + " w constant"));
  const Polyline rays = without_gaps(curve(chart, across + " w constant"));
  CHECK(vanishes(circles, 1e-4, [&](Point z) { return std::remainder(std::log(std::abs(z)), width / 8); }));
  CHECK(vanishes(rays, 1e-4, [](Point z) { return std::remainder(std::arg(z), pi / 50); }));
  CHECK(box_of(circles).width() > 2.29);
}

TEST_CASE("a quadrilateral is drawn although two corners coincide in double", "[slow]") {
  const Figure figure = map_figure({"disk", OntoRectangle{{"1", "i", "exp((1.5*pi-1e-20)*i)", "-i"}}});
  CHECK(figure.notes == std::vector<std::string>{"disk"});
  // The gap 1e-20 is 32·exp(−πr).
  CHECK(std::abs(box_of(curve(figure.charts.at(1), "z₄ → ir")).high.imag() - std::log(32e20) / pi) < 1e-6);
  CHECK(box_of(curve(figure.charts.at(0), "Re w constant")).height() > 1.9);
}

TEST_CASE("--plot writes the picture beside the results") {
  const test::Scratch scratch;
  const auto [command, title] = GENERATE(table<std::string, std::string>(
      {{"hyperbolic regular:4 --from 0 --to 0.5", "Hyperbolic distance ρ from z₁ = 0"},
       {"harmonic regular:4 --at 0 --side 1", "L is side 1"},
       {"map regular:4 --at 0 --points 0.5", "Conformal map onto the unit disk"},
       {"radius disk --at 0.5", "conformal radius ≈ 0.75"},
       {"modulus polygon:0,1,1+2i,2i --vertices 1,2,3,4", "modulus r ≈ 2"}}));
  const test::Outcome outcome = scratch.run("confinv " + command + " --plot picture.svg");
  CHECK(outcome.status == 0);
  CHECK(has(outcome.out, "digits"));
  CHECK(has(scratch.read("picture.svg"), title + "</text>"));
}

TEST_CASE("what cannot be drawn is refused") {
  CHECK_THROWS_AS(plot_svg(Special{SpecialFunction::mu, "0.5"}), InputError);
  CHECK_THROWS_AS(plot_svg(Radius{"polygon:1e20,1e20+1,1e20+i"}), InputError);
  CHECK_THROWS_AS(plot_svg(Hyperbolic{"disk", "2"}), GeometryError);
}
