// Corners that are cut off, against the other engine, graded meshes and closed forms.

#include "support/truth.hpp"

#include <fmt/ranges.h>

#include <random>

namespace confinv::test {
namespace {

/// The integral equation must hold what is proved.
void check_against_proof(const Quantity& quantity, const Settings& settings) {
  const std::vector<Result> found = results(quantity, settings);
  const std::vector<Result> proved = results(quantity, {.digits = found[0].digits + 12, .prove = true});
  for (std::size_t k = 0; k < found.size(); ++k)
    check_holds(found[k], number(proved[k].raw), settings.digits.value_or(1));
}

void check_star(unsigned seed) {
  std::mt19937 random(seed);
  const auto draw = [&](double low, double high) {
    return std::lerp(low, high, static_cast<double>(random() % 1000) / 1000);
  };
  const unsigned sides = 5 + seed % 5;
  std::vector<std::complex<double>> corners;
  std::vector<std::string> vertices;
  for (unsigned k = 0; k < sides; ++k) {
    corners.push_back(std::polar(draw(0.5, 2), 2 * std::numbers::pi * (k + draw(0, 0.6)) / sides));
    vertices.push_back(fmt::format("{:.3f}{:+.3f}i", corners[k].real(), corners[k].imag()));
  }
  if (seed % 3 == 0) std::ranges::reverse(vertices);
  const Domain domain = fmt::format("polygon:{}", fmt::join(vertices, ","));
  const bool exterior = seed % 2 == 0;
  // Points on both sides of each arc, and on the boundary within it.
  const auto toward = [&](std::size_t k, const char* share) {
    return Number(fmt::format("({})*(1{}{})", vertices[k], exterior ? '+' : '-', share));
  };
  std::vector<Number> points;
  for (std::size_t k = 0; k < sides; ++k) {
    for (const char* share : {"0.2", "0.07", "1e-3"}) points.push_back(toward(k, share));
  }
  points.emplace_back(fmt::format("0.99*({})+0.01*({})", vertices[1], vertices[2]));
  const std::array<Settings, 4> ways{
      {{.digits = 5}, {.precision = "double"}, {.precision = "dd"}, {.digits = 36}}};
  const Settings& settings = ways[seed / 2 % ways.size()];
  CAPTURE(domain.text(), exterior, seed);
  check_against_proof(Map{domain, OntoDisk{toward(0, "0.9")}, points, false, true, false, exterior},
                      settings);
  check_against_proof(Harmonic{.domain = domain, .at = {toward(1, "0.5")}, .exterior = exterior}, settings);
}

TEST_CASE("Sectors give the proved map of random polygons") { check_star(GENERATE(1U, 2U)); }

TEST_CASE("Sectors give the proved map of more random polygons", "[slow]") {
  check_star(GENERATE(range(3U, 14U)));
}

TEST_CASE("Sectors between arcs agree with graded meshes") {
  const auto [domain, exterior, from, to] = GENERATE(table<const char*, bool, const char*, const char*>(
      {{"polygon:-1,via(-0.4i),1,via(0.9i)", false, "0.1i", "0.99"},
       {"polygon:-1,via(0.9i),1,via(-0.4i)", true, "2i", "1.01"},
       {"polygon:0,1,ccw(0),exp(5*i)", false, "-0.5", "1e-4i"},
       {"polygon:0,via(1+0.1i),2,via(1+3i)", false, "1+i", "1.98+0.05i"}}));
  CAPTURE(domain);
  const Hyperbolic distance{domain, from, {to}, false, exterior};
  check_overlap(results(distance, {.digits = 20})[0],
                results(distance, {.digits = 8, .solver = Solver::lu})[0]);
}

TEST_CASE("A re-entrant corner allows more digits than any graded mesh could", "[slow]") {
  // The power 2/3 takes three quarters of the disk to a half-disk, whose radius at i/2 is 3/5.
  const Number at = "exp(3*pi*i/4)/sqrt(8)";
  check_holds(results(Radius{"polygon:0,1,ccw(0),-i", at}, {.digits = 190})[0], "9/10/sqrt(2)", 190);
}

TEST_CASE("A large mesh that starts from another's solution keeps its digits", "[slow]") {
  std::vector<Number> gear;
  gear.reserve(240);
  for (int k = 0; k < 240; ++k)
    gear.emplace_back(fmt::format("{}*exp({}*pi*i/120)", k % 2 == 0 ? "1" : "1.03", k));
  const Domain domain = Domain::polygon(gear);
  for (const bool exterior : {false, true}) {
    const Report report =
        compute({Harmonic{.domain = domain, .at = {exterior ? "inf" : "0"}, .side = 7, .exterior = exterior},
                 {.digits = 10}});
    CHECK(report.nodes > 10'000);
    check_holds(report.results[0], "1/240", 10);
  }
}

TEST_CASE("Many points in a moderately long domain stay on the disk") {
  const auto route = [](std::size_t count) {
    return compute({Hyperbolic{"polygon:0,12,12+i,i", "0.5+0.5i", std::vector<Number>(count, "11.5+0.5i")},
                    {.digits = 4}})
        .route;
  };
  CHECK(route(1) == "strip");
  CHECK(route(2'001) == "disk");
}

}  // namespace
}  // namespace confinv::test
