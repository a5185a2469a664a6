// Slits, cusps, narrow gaps and vertices at infinity, against their closed forms.

#include "support/errors.hpp"
#include "support/truth.hpp"

#include <fmt/ranges.h>

namespace confinv::test {
namespace {

struct KnownRadius {
  const char* domain;
  const char* at;  ///< "inf" for the capacity
  const char* radius;
};

constexpr const char* ideal_square = "polygon:1,cw(1+i),i,cw(-1+i),-1,cw(-1-i),-i,cw(1-i)";
constexpr const char* unit_strip = "polygon:0,inf(1,1),i,inf(-1,-1)";

const std::vector<KnownRadius>& known_radii() {
  static const std::vector<KnownRadius> known{
      // The disk less n radial slits from r has the radius (4rⁿ/(1 + rⁿ)²)^(1/n).
      {"polygon:1,0.1,1,ccw(0)", "0", "40/121"},
      {"polygon:1,0.5,1,ccw(0),-1,-0.5,-1,ccw(0)", "0", "4/5"},
      {"polygon:-1,1", "inf", "1/2"},
      {"polygon:0,1,0,i,0,-1,0,-i", "inf", "4^(-1/4)"},
      {"open:polygon:1,ccw(0),exp(6i)", "inf", "sin(6/4)"},
      {"curve:exp(i*t)+exp(2*i*t)/2", "0", "1"},
      {"curve:exp(i*t)+exp(-2*i*t)/2", "inf", "1"},
      {"curve:-0.1+1.1*exp(i*t)+1/(-0.1+1.1*exp(i*t))", "inf", "1.1"},
      // A Kármán–Trefftz profile, the image of a circle under a map that is about z far away.
      {"polygon:1.9,curve(1.9*(1+(1-2/(0.9+1.1*exp(i*t)))^1.9)/(1-(1-2/(0.9+1.1*exp(i*t)))^1.9),0,2*pi)",
       "inf", "1.1"},
      {"ellipse:1,1e-4", "inf", "(1+1e-4)/2"},
      {"ellipse:1e-7,1", "inf", "(1+1e-7)/2"},
      // An inversion at the cusp takes this crescent to the strip 1/2 < Re w < 1.
      {"polygon:0,ccw(1),2,ccw(1),0,cw(1/2),1,cw(1/2)", "4/3", "16/(9*pi)"},
      {"polygon:0,inf(-1,-1)", "1", "4"},
      {"polygon:0,inf(i,1)", "-1-i", "3*sqrt(2)"},
      {"polygon:0,i,0,inf(1,-1)", "2i", "3"},
      {unit_strip, "2+0.3i", "2/pi*sin(0.3*pi)"},
      {"polygon:-1,1,curve(t+i*sqrt(1-t^2),1,-1)", "i/2", "3/5"},
  };
  return known;
}

Result radius_of(const KnownRadius& known, const Settings& settings) {
  CAPTURE(known.domain);
  return results(Radius{known.domain, known.at, Number(known.at).is_infinite()}, settings).front();
}

TEST_CASE("opened domains have their known radii in double") {
  for (const KnownRadius& known : known_radii()) {
    CAPTURE(known.domain);
    check_holds(radius_of(known, {.precision = "double"}), known.radius, 11);
  }
}

TEST_CASE("opened domains have their known radii in every longer scalar", "[slow]") {
  for (const KnownRadius& known : known_radii()) {
    CAPTURE(known.domain);
    check_holds(radius_of(known, {.digits = 24, .engine = Engine::bie}), known.radius, 24);
  }
  for (const std::size_t k : {1, 2, 5}) {
    check_holds(radius_of(known_radii()[k], {.precision = "quad"}), known_radii()[k].radius, 30);
    check_holds(radius_of(known_radii()[k], {.digits = 40, .engine = Engine::bie}), known_radii()[k].radius,
                40);
  }
}

TEST_CASE("the vertex of an outward cusp has an image") {
  for (const Result& side : results(Harmonic{ideal_square, {0}})) check_holds(side, "1/4", 12);
  check_holds(quadrilateral_modulus(ideal_square, {1, "i", -1, "-i"}, {.digits = 20, .engine = Engine::bie}),
              1, 20);
  // cosh(πz) takes the half-strip to the upper half-plane, and its end to [−1, 1].
  const std::vector<Result> sides = results(Harmonic{"polygon:i,0,inf(1,1)", {"1+0.3i"}});
  check_holds(sides[0], "arg((cosh(pi*(1+0.3i))-1)/(cosh(pi*(1+0.3i))+1))/pi", 12);
  check_holds(sides[2], "arg(cosh(pi*(1+0.3i))+1)/pi", 12);
  check_holds(results(Harmonic{.domain = unit_strip, .at = {"1+0.3i"}, .sides = {1, 4}}).front(), "0.7", 12);
  // Two channels that run to infinity side by side, seen from their axis.
  const std::vector<Result> walls =
      results(Harmonic{"polygon:0,inf(1,1),i,inf(1,1),2i,inf(-1,-1)", {"-1+i"}});
  check_overlap(walls[0], walls[3]);
  check_overlap(walls[1], walls[2]);
}

TEST_CASE("the plane less parallel rays is one domain however it is listed or turned") {
  // (s + eˢ + 1)/π maps |Im s| < π onto it, and s = −1 − W(1/e) to 0. So the radius is 4(1 + W(1/e))/π.
  const char* radius = "4*1.2784645427610737951093587390229801554394774886/pi";
  for (const char* turn : {"1", "i", "-1", "-i", "exp(i)"}) {
    for (const char* shape : {"polygon:i*{0},inf({0},{0}),-i*{0},inf({0},{0})",
                              "polygon:-i*{0},inf({0},{0}),i*{0},inf({0},{0})"}) {
      const Domain domain = fmt::format(fmt::runtime(shape), fmt::format("({})", turn));
      CAPTURE(domain.text());
      check_holds(conformal_radius(domain, 0), radius, 12);
      const auto far = [&](const char* z) {
        return conformal_radius(domain, fmt::format("{}*({})", z, turn), {.digits = 8});
      };
      check_overlap(far("100i"), far("-100i"));
    }
  }
}

TEST_CASE("an unbounded domain is the same from whichever vertex it is listed") {
  using Items = std::vector<std::string>;
  for (Items items :
       {Items{"0,inf(1,1)", "i,inf(1,1)", "2i,inf(1,1)"}, Items{"0,inf(1,1)", "i", "2i,inf(1,1)"},
        Items{"1,inf(1,1)", "1+i,inf(1,-1)", "-1+i,inf(-1,-1)", "-1,inf(-1,1)"},
        Items{"1.5-2i", "1.5-1.5i,inf(1,1)", "1,inf(1,-1)", "-1+2i", "-1+1.5i,inf(-1,-1)",
              "-2+0.5i,inf(-1,1)"}}) {
    std::vector<Result> radii;
    for (std::size_t k = 0; k < items.size(); ++k) {
      const Domain domain = fmt::format("polygon:{}", fmt::join(items, ","));
      CAPTURE(domain.text());
      radii.push_back(conformal_radius(domain, "-0.5+0.3i"));
      check_overlap(radii.front(), radii.back());
      std::rotate(items.begin(), items.begin() + 1, items.end());
    }
  }
}

TEST_CASE("a far point outside an unbounded domain is not taken for one of its boundary") {
  for (const char* point : {"-1000i", "1e6-i"})
    check_throws<GeometryError>(
        [&] {
          return compute({Map{"polygon:0,inf(1,-1)", OntoDisk{"i"}, {point}}});
        },
        {"outside"});
}

TEST_CASE("a narrow gap costs no more nodes than a wide one") {
  for (const char* shape : {"polygon:0,1,1+i,0.5+{0}+i,0.5+0.3i,0.5+i,i",
                            "polygon:0,1,1+i,0.5+{0}+i,0.5+{0}+0.3i,0.5+0.3i,0.5+i,i"}) {
    const auto report = [&](const char* gap) {
      return compute({Radius{fmt::format(fmt::runtime(shape), gap), "0.25+0.25i"}});
    };
    const Report narrow = report("1e-7");
    // An opened domain has graded corners, and so has the wide one under LU.
    const Radius wide{fmt::format(fmt::runtime(shape), "0.1"), "0.25+0.25i"};
    CHECK(narrow.nodes < 2 * compute({wide, {.digits = 11, .solver = Solver::lu}}).nodes);
    // The radius falls as the gap opens, at a rate of order 1.
    const double change = report("0").results[0].raw.to_double() - narrow.results[0].raw.to_double();
    CHECK((change > 0 && change < 1e-7));
  }
}

TEST_CASE("every invariant outside a segment is that outside the disk") {
  const Domain segment = "polygon:-1,1";
  // Joukowski's map takes 2 to 5/4, and 3i to 4i/3.
  check_holds(results(Radius{segment, "5/4", true}).front(), "3*3/8", 12);
  check_holds(results(Hyperbolic{segment, "inf", {"5/4"}, false, true}).front(), "log(3)", 12);
  const std::vector<Result> banks =
      results(Harmonic{.domain = segment, .at = {"4i/3", "inf"}, .exterior = true});
  check_holds(banks[0], "2/pi*atan(1/2)", 12);
  check_holds(banks[1], "2/pi*atan(2)", 12);
  check_holds(banks[2], "1/2", 12);
  const Domain marked = "polygon:-1,0,1,0";
  check_holds(
      results(Modulus{marked, {-1, marked.vertex(2), 1, marked.vertex(4)}, ModulusMethod::direct, true})
          .front(),
      1, 12);
  const std::vector<Result> inverse = results(Map{segment, OntoExterior{}, {"3i"}, true, true});
  check_holds(inverse[0], "4i/3", 12);
  check_holds(inverse[1], "5/9", 12);
  check_holds(
      results(Map{.domain = segment, .onto = OntoDisk{"inf"}, .points = {"5/4"}, .exterior = true}).front(),
      "1/2", 12);
  check_throws<GeometryError>(
      [&] {
        return compute({Map{segment, OntoExterior{}, {"inf"}}});
      },
      {"goes to infinity"});
}

TEST_CASE("an arc is the same part of the boundary from outside") {
  check_holds(
      results(Harmonic{.domain = "disk", .at = {"inf"}, .arc = Arc{1, "i"}, .exterior = true}).front(), "1/4",
      12);
}

TEST_CASE("the maps onto a half-plane and a strip are Cayley's and its logarithm") {
  Map map{
      .domain = "disk", .points = {"0.3+0.4i", "i"}, .derivative = true, .half_plane = Triple{-1, "-i", 1}};
  const std::string cayley = "i*(1.3+0.4i)/(0.7-0.4i)";
  const std::vector<Result> plane = results(map);
  check_holds(plane[0], cayley, 12);
  check_holds(plane[1], "2i/(0.7-0.4i)^2", 12);
  check_holds(plane[2], -1, 12);
  std::swap(map.half_plane, map.strip);
  const std::vector<Result> strip = results(map);
  check_holds(strip[0], "log(" + cayley + ")", 12);
  check_holds(strip[2], "pi*i", 12);
  map.inverse = true;
  map.points = {"log(" + cayley + ")"};
  check_holds(results(map)[0], "0.3+0.4i", 12);
  // Clockwise, onto the lower half-plane.
  check_holds(results(Map{.domain = "disk", .points = {0}, .half_plane = Triple{1, "-i", -1}}).front(), "-i",
              12);

  const Domain band = unit_strip;
  check_holds(
      results(Map{.domain = band, .points = {"1+0.3i"}, .strip = Triple{band.vertex(4), 0, band.vertex(2)}})
          .front(),
      "pi*(1+0.3i)", 12);
}

}  // namespace
}  // namespace confinv::test
