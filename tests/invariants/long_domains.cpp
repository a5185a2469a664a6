// Domains on which the disk crowds. Far from its ends a channel is a strip, to hundreds of digits, so the
// true values are those of the strip.

#include "support/truth.hpp"

namespace confinv::test {
namespace {

constexpr const char* channel = "polygon:0,1000,1000+i,i";
/// Four arms of width 2 and length 99.
constexpr const char* cross =
    "polygon:100-i,100+i,1+i,1+100i,-1+100i,-1+i,-100+i,-100-i,-1-i,-1-100i,1-100i,1-i";

std::vector<Result> by_strip(const Quantity& quantity, const Settings& settings = {}) {
  Report report = compute({quantity, settings});
  CAPTURE(report.shortfall.value_or(""));
  REQUIRE_FALSE(report.shortfall);
  CHECK(report.route == "strip");
  return std::move(report.results);
}

Result modulus_of(const Domain& domain, const std::array<std::size_t, 4>& k, const Settings& settings = {}) {
  const Corners corners{domain.vertex(k[0]), domain.vertex(k[1]), domain.vertex(k[2]), domain.vertex(k[3])};
  return by_strip(Modulus{domain, corners}, settings).front();
}

/// In a strip of width 1, between points of its middle line.
std::string along_middle(const std::string& way) { return "pi*(" + way + ")"; }

TEST_CASE("The modulus of a long channel has its digits") {
  check_holds(modulus_of(channel, {4, 1, 2, 3}), 1000, 12);
  check_holds(modulus_of(channel, {1, 2, 3, 4}), "1/1000", 12);
  check_holds(modulus_of(channel, {3, 2, 1, 4}, {.digits = 25, .engine = Engine::bie}), 1000, 25);
  check_holds(modulus_of("polygon:0,1e6*(3+4i),(1e6+i)*(3+4i),i*(3+4i)", {4, 1, 2, 3}), "1e6", 12);
  check_holds(modulus_of("polygon:1,1.01,ccw(0),-1.01,-1,cw(0)", {1, 2, 3, 4}), "pi/log(1.01)", 12);
  // A right-angled bend counts as 1 − 2 log 2/π squares.
  check_holds(modulus_of("polygon:500,500+i,1+i,1+500i,500i,0", {1, 2, 4, 5}), "999-2*log(2)/pi", 12);
}

TEST_CASE("A spiral and a channel folded round a slit add up their bends", "[slow]") {
  check_holds(modulus_of("polygon:-0.5i,30.5-0.5i,30.5+30.5i,-2.5+30.5i,-2.5-2.5i,32-2.5i,32-1.5i,-1.5-1.5i,"
                         "-1.5+29.5i,29.5+29.5i,29.5+0.5i,0.5i",
                         {12, 1, 6, 7}),
              "158-8*log(2)/pi", 12);
  // The line of symmetry is a level line, so the two halves are in series.
  const Result folded = modulus_of("polygon:0,100,100+2i,2i,i,99+i,i", {7, 1, 4, 5});
  const Result half =
      modulus_of("polygon:0,100,100+i,99+i,i", {5, 1, 3, 4}, {.digits = 18, .engine = Engine::bie});
  check_holds(folded, "2*" + half.raw.real, 12);
}

TEST_CASE("Every arithmetic, solver and method takes the strip") {
  const Domain domain = "polygon:0,40,40+i,i";
  check_holds(modulus_of(channel, {4, 1, 2, 3}, {.precision = "double", .route = Route::strip}), 1000, 10);
  check_holds(modulus_of(domain, {4, 1, 2, 3}, {.digits = 20, .precision = "quad", .route = Route::strip}),
              40, 20);
  check_holds(modulus_of(domain, {4, 1, 2, 3}, {.digits = 8, .precision = "20", .route = Route::strip}), 40,
              8);
  check_holds(modulus_of(domain, {4, 1, 2, 3}, {.digits = 8, .solver = Solver::lu}), 40, 8);
  check_holds(modulus_of(domain, {4, 1, 2, 3}, {.nodes = 2048, .route = Route::strip}), 40, 3);
  const Modulus iterated{domain, {"i", 0, 40, "40+i"}, ModulusMethod::iteration};
  check_holds(by_strip(iterated, {.digits = 8, .route = Route::strip}).front(), 40, 8);
}

TEST_CASE("The strip of a disk, whose F is constant, has all its digits") {
  const Settings settings{.digits = 25, .route = Route::strip};
  check_holds(by_strip(Radius{"disk", "0.5"}, settings).front(), "3/4", 25);
  check_holds(by_strip(Radius{"polygon:-1,1"}, settings).front(), "1/2", 25);
}

TEST_CASE("A study of crowding keeps the disk unless it asks otherwise") {
  const Modulus modulus{"polygon:0,12,12+i,i", {"i", 0, 12, "12+i"}};
  CHECK(compute({modulus, {}}).route == "strip");
  CHECK(compute({modulus, {.precision = "double"}}).route == "disk");
  CHECK(compute({modulus, {.nodes = 256}}).route == "disk");
  CHECK(compute({modulus, {.centre = "6+0.5i"}}).route == "disk");
  CHECK(compute({Modulus{modulus.domain, modulus.corners, ModulusMethod::iteration}, {.digits = 3}}).route ==
        "disk");
  CHECK(compute({modulus, {.precision = "double", .route = Route::automatic}}).route == "strip");
  CHECK(compute({Hyperbolic{l_shape, "2i", {5}}, {}}).route == "disk");
  CHECK(compute({Special{SpecialFunction::mu, "0.5"}, {}}).route.empty());
}

TEST_CASE("Far distances and tiny measures keep all their digits") {
  const std::vector<Result> distances =
      by_strip(Hyperbolic{channel, "400+0.5i", {"900+0.5i", "400.001+0.5i", "50+0.5i", "654.321+0.5i"}});
  const std::array ways{"500", "0.001", "350", "254.321"};
  for (std::size_t k = 0; k < ways.size(); ++k) check_holds(distances[k], along_middle(ways[k]), 12);

  const std::vector<Result> measures = by_strip(Harmonic{channel, {"400+0.25i"}});
  check_holds(measures[0], "3/4", 12);
  check_holds(measures[1], "4/pi*sin(pi/4)*exp(-600*pi)", 12);
  check_holds(measures[2], "1/4", 12);
  check_holds(measures[3], "4/pi*sin(pi/4)*exp(-400*pi)", 12);
}

TEST_CASE("Each arm of a domain gets the strip that it needs") {
  const std::vector<Result> measures = by_strip(Harmonic{cross, {0}}, {.digits = 10});
  for (const std::size_t end : {3, 6, 9}) check_overlap(measures[0], measures[end]);
  CHECK(measures[0].value->to_double() < 1e-60);
  check_holds(measures[1], "1/8", 10);
  const std::vector<Result> distances =
      by_strip(Hyperbolic{cross, 60, {"60i", "-60i", -60, 30}}, {.digits = 10});
  check_overlap(distances[0], distances[1]);
  check_holds(distances[3], along_middle("15"), 10);
}

TEST_CASE("A channel may lie outside a boundary, or run to infinity") {
  const Domain slotted = "polygon:0,1,1+i,0.501+i,0.501+0.2i,0.5+0.2i,0.5+i,i";
  check_holds(by_strip(Radius{slotted, "0.5005+0.6i", true}).front(), "0.002/pi", 12);
  check_holds(by_strip(Hyperbolic{"polygon:i,0,inf(1,1)", "30+0.5i", {"130+0.5i"}}).front(),
              along_middle("100"), 12);
}

TEST_CASE("A long channel is mapped onto a strip and a rectangle, and back") {
  const std::vector<Number> points{"123.4+0.3i", "500+0.5i", "876+i"};
  const auto check_both_ways = [&](Map map, const std::string& image, const Number& derivative) {
    map.derivative = true;
    map.points = points;
    const std::vector<Result> forward = by_strip(map);
    map.inverse = true;
    for (Number& point : map.points) point = fmt::format(fmt::runtime(image), point.text());
    const std::vector<Result> back = by_strip(map);
    for (std::size_t k = 0; k < points.size(); ++k) {
      check_holds(forward[2 * k], map.points[k], 12);
      check_holds(forward[2 * k + 1], derivative, 12);
      check_holds(back[2 * k], points[k], 12);
      check_holds(back[2 * k + 1], "1/(" + derivative.text() + ")", 12);
    }
  };
  check_both_ways({.domain = channel, .strip = Triple{0, 500, 1000}}, "pi*({}-500)", "pi");
  check_both_ways({channel, OntoRectangle{{"i", 0, 1000, "1000+i"}}}, "1+i*({})", "i");
  check_both_ways({channel, OntoRectangle{{0, 1000, "1000+i", "i"}}}, "({})/1000", "1/1000");
}

TEST_CASE("The derivative of the disk map keeps its digits far along a channel") {
  // The map is tanh(π(z − a)/2).
  const Map map{channel, OntoDisk{"300+0.5i"}, {"700+0.5i"}, false, true};
  check_holds(by_strip(map)[1], "2*pi*exp(-400*pi)", 12);
}

}  // namespace
}  // namespace confinv::test
