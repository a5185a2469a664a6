#include "support/errors.hpp"
#include "support/truth.hpp"

#include <confinv/special.hpp>

using namespace confinv;
using namespace confinv::test;

namespace {

Corners on_circle(const std::array<const char*, 4>& turns) {
  Corners corners;
  std::ranges::transform(turns, corners.begin(),
                         [](const char* turn) { return fmt::format("exp({}*pi*i)", turn); });
  return corners;
}

Corners vertices(const Domain& domain, const std::array<int, 4>& numbers) {
  Corners corners;
  std::ranges::transform(numbers, corners.begin(), [&](int k) { return domain.vertex(k); });
  return corners;
}

}  // namespace

TEST_CASE("the harmonic measures of the sides sum to 1 at each point") {
  for (const Domain domain :
       {l_shape, "polygon:1-i,ccw(1),1+i,ccw(i),-1+i,-1-i", "slit-disk:-1,-0.5", "ellipse:2,1"}) {
    const std::vector<Result> measures = results(Harmonic{domain, {0, "0.7+0.6i"}});
    REQUIRE(measures.size() == 2 * domain.sides());
    for (std::size_t point = 0; point < 2; ++point) {
      double sum = 0;
      for (std::size_t k = 0; k < domain.sides(); ++k)
        sum += measures[point * domain.sides() + k].raw.to_double();
      CHECK(std::abs(sum - 1) < 2e-12);
    }
  }
}

TEST_CASE("an arc runs counterclockwise, whichever way the boundary does") {
  for (const char* half_disk : {"polygon:1,ccw(0),-1", "polygon:-1,cw(0),1"}) {
    check_holds(harmonic_measure(half_disk, "0.2+0.3i", 1, {.digits = 25}), "2/pi*arg((1.2+0.3i)/(0.8-0.3i))",
                25);
    check_holds(harmonic_measure(half_disk, "0.2+0.3i", Arc{1, -1}), "2/pi*arg((1.2+0.3i)/(0.8-0.3i))", 12);
  }
  check_holds(harmonic_measure("disk", 0, Arc{"exp(2i)", "exp(i)"}), "1-1/(2*pi)", 12);
  check_holds(harmonic_measure("disk", 0, Arc{"exp(i)", "exp(i+1e-25i)"}), "1e-25/(2*pi)", 12);
  check_holds(harmonic_measure("curve:exp(-i*t)+0.2*exp(-3*i*t)", 0, Arc{"1.2", "exp(i)+0.2*exp(3i)"}),
              "1/(2*pi)", 12);
}

TEST_CASE("the far end of a long channel has its tiny measure in relative terms", "[slow]") {
  const detail::PrecisionScope scope(40);
  // From the middle of an r×1 rectangle it is asin(k)/π, with μ(k) = πr/2.
  const Mpfr k = mu_inverse(Mpfr(30 * detail::pi<Mpfr>())).k;
  check_holds(harmonic_measure("polygon:0,60,60+i,i", "30+0.5i", 2), fmt::format("asin({})/pi", k.str()), 12);
}

TEST_CASE("a modulus and its conjugate multiply to 1") {
  const Domain domain = l_shape;
  for (const Corners& corners : {vertices(domain, {6, 1, 3, 4}), Corners{"3+i", "1+i", "-1+2.5i", "0.5-i"}}) {
    const Result modulus = quadrilateral_modulus(domain, corners, {.digits = 20, .engine = Engine::bie});
    const Number inverse = "1/" + modulus.raw.real;
    check_holds(quadrilateral_modulus(domain, {corners[1], corners[2], corners[3], corners[0]}), inverse, 12);
    check_holds(quadrilateral_modulus(domain, {corners[0], corners[3], corners[2], corners[1]}), inverse, 12);
  }
  // By a Schwarz–Christoffel map in mpmath.
  check_holds(quadrilateral_modulus(domain, vertices(domain, {6, 1, 3, 4})),
              "4.5587243510952422997701255980076609702764", 12);
}

TEST_CASE("both methods agree on the paper's quadrilaterals, within its 50 steps") {
  using Turns = std::array<const char*, 4>;
  for (const Turns& turns : {Turns{"-0.5", "0", "0.5", "1"},
                             {"-0.5", "-0.25", "0.25", "0.5"},
                             {"-0.5005", "-0.4995", "0.4995", "0.5005"},
                             {"-1", "-0.0001", "0", "0.5"},
                             {"0", "0.01", "0.2", "0.3"},
                             {"0.3", "0.2", "0.01", "0"}}) {
    CAPTURE(turns[0], turns[1]);
    const Report report = compute({Modulus{"disk", on_circle(turns), ModulusMethod::iteration}});
    CHECK(report.history.size() <= 51);
    CHECK(std::stod(report.history.front()) == 1);
    check_holds(report.results[0],
                number(quadrilateral_modulus("disk", on_circle(turns), {.digits = 30}).raw), 12);
  }
  check_holds(quadrilateral_modulus("disk", on_circle({"-0.5", "-0.25", "0.25", "0.5"}), {.digits = 40}),
              "sqrt(2)", 40);
}

TEST_CASE("the iteration lays the paper's mesh on its rectangles too") {
  const Modulus second{"disk", on_circle({"-0.5", "-0.25", "0.25", "0.5"}), ModulusMethod::iteration};
  const Result coarse = results(second, {.nodes = 128})[0];
  check_holds(coarse, "sqrt(2)", 2);
  CHECK(coarse.digits < 10);
}

TEST_CASE("the iteration converges under crowding", "[slow]") {
  const Domain rectangle = "polygon:0,1,1+10i,10i";
  check_holds(results(Modulus{rectangle, vertices(rectangle, {1, 2, 3, 4}), ModulusMethod::iteration})[0], 10,
              12);
}

TEST_CASE("crowding is overcome with no settings", "[slow]") {
  const Domain rectangle = "polygon:0,1,1+100i,100i";
  check_holds(quadrilateral_modulus(rectangle, vertices(rectangle, {1, 2, 3, 4})), 100, 12);
  const Domain bent = "polygon:10,11,ccw(0),11*exp(3i),10*exp(3i),cw(0)";
  check_holds(quadrilateral_modulus(bent, vertices(bent, {1, 2, 3, 4})), "3/log(1.1)", 12);
  // Past a few widths, more length adds just that much to a skewed strip's modulus.
  const Domain skewed = "polygon:0,1+0.5i,1+30.5i,30i";
  const Domain shorter = "polygon:0,1+0.5i,1+12.5i,12i";
  check_holds(
      quadrilateral_modulus(skewed, vertices(skewed, {1, 2, 3, 4})),
      "18+" + quadrilateral_modulus(shorter, vertices(shorter, {1, 2, 3, 4}), {.digits = 15}).raw.real, 12);
}

TEST_CASE("a lone marked point at the tip of a spike is not crowded") {
  // A kite is its own mirror image with the other pair of sides, so its modulus is 1.
  const Domain kite = "polygon:-1,-i,60,i";
  check_holds(quadrilateral_modulus(kite, vertices(kite, {1, 2, 3, 4}), {.precision = "double"}), 1, 10);
}

TEST_CASE("in double, crowding is named and no digit is shown") {
  const Domain rectangle = "polygon:0,1,1+100i,100i";
  for (const ModulusMethod method : {ModulusMethod::direct, ModulusMethod::iteration}) {
    const Report report =
        compute({Modulus{rectangle, vertices(rectangle, {1, 2, 3, 4}), method}, {.precision = "double"}});
    CHECK_FALSE(report.results[0].value);
    check_message(report.shortfall.value_or(""), {"no digit holds", "crowding"});
  }
}

TEST_CASE("a marked point is moved only with a note") {
  const Corners rough{1, "0.7071+0.7071i", -1, "-i"};
  const Report report = compute({Modulus{"disk", rough}});
  REQUIRE(report.notes.size() == 1);
  check_message(report.notes[0], {"0.7071+0.7071i", "moved"});
  check_holds(report.results[0],
              number(quadrilateral_modulus("disk", {1, "exp(i*pi/4)", -1, "-i"}, {.digits = 20}).raw), 12);
  CHECK_THROWS_AS(quadrilateral_modulus("disk", rough), GeometryError);
  check_holds(results(Harmonic{"regular:3", {0}, {}, Arc{1, "-0.5+0.866i"}})[0], "1/3", 12);
}

TEST_CASE("bad marks are refused") {
  const auto modulus = [](const Corners& corners) {
    return [=] { return quadrilateral_modulus("disk", corners); };
  };
  check_throws<GeometryError>(modulus({1, -1, "i", "-i"}), {"not in order"});
  check_throws<GeometryError>(modulus({1, "i", "exp(pi*i/2)", "-i"}), {"2 and 3", "same"});
  check_throws<GeometryError>(modulus({1, "0.9i", -1, "-i"}), {"0.9i", "not on the boundary"});
  check_throws<InputError>([] { return harmonic_measure(l_shape, 0, 7); }, {"no side 7"});
  check_throws<GeometryError>(
      [] {
        return harmonic_measure("slit-disk:-1,0", "0.5", Arc{"-0.5", 1});
      },
      {"slit"});
}
