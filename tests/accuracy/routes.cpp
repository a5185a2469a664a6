// The disk and the strip share the operator but not the data, the mesh or the formulas' errors. They must
// agree wherever both reach.

#include "support/truth.hpp"

#include <fmt/ranges.h>

#include <random>

namespace confinv::test {
namespace {

void check_routes_agree(const Quantity& quantity, int digits) {
  const std::vector<Result> disk = results(quantity, {.digits = digits, .route = Route::disk});
  const std::vector<Result> strip = results(quantity, {.digits = digits, .route = Route::strip});
  REQUIRE(disk.size() == strip.size());
  for (std::size_t k = 0; k < disk.size(); ++k) check_overlap(disk[k], strip[k]);
}

/// A channel of a few widths along the real axis, with walls of random heights, some of them arcs.
class RandomChannel {
 public:
  explicit RandomChannel(unsigned seed) : random_(seed) {
    std::vector<std::string> items;
    for (const int wall : {-1, 1}) {
      for (int k = 0; k < posts; ++k) {
        const double x = -wall * (2.0 * k - posts + 1) + draw(-0.3, 0.3);
        items.push_back(fmt::format("{:.3f}{:+.3f}i", x, wall * draw(0.4, 0.9)));
        if (k + 1 < posts && random_() % 3 == 0)
          items.push_back(fmt::format("via({:.3f}{:+.3f}i)", x - wall, wall * draw(0.6, 0.8)));
      }
    }
    domain = fmt::format("polygon:{}", fmt::join(items, ","));
  }

  Number inside() { return fmt::format("{:.3f}{:+.3f}i", draw(-2.4, 2.4), draw(-0.2, 0.2)); }
  Number outside() { return fmt::format("{:.3f}{:+.3f}i", draw(-4, 4), draw(1.3, 3)); }
  [[nodiscard]] Corners ends() const {
    return {domain.vertex(2 * posts), domain.vertex(1), domain.vertex(posts), domain.vertex(posts + 1)};
  }

  Domain domain = "disk";

 private:
  static constexpr int posts = 4;

  double draw(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() % 1000) / 1000;
  }

  std::mt19937 random_;
};

void check_channel(unsigned seed) {
  RandomChannel channel(seed);
  const int digits = 4 + static_cast<int>(3 * seed % 8);
  const bool exterior = seed % 3 == 2;
  CAPTURE(seed, digits);
  const auto point = [&] { return exterior ? channel.outside() : channel.inside(); };
  const Domain& domain = channel.domain;
  const Corners ends = channel.ends();
  check_routes_agree(Modulus{domain, ends, ModulusMethod::direct, exterior}, digits);
  check_routes_agree(Radius{domain, point(), exterior}, digits);
  check_routes_agree(Hyperbolic{domain, point(), {point(), exterior ? "inf" : point()}, false, exterior},
                     digits);
  check_routes_agree(Harmonic{.domain = domain, .at = {point()}, .exterior = exterior}, digits);

  Map map{domain, OntoDisk{point()}, {point(), point()}, false, true, false, exterior};
  if (seed % 4 == 1) map.onto = OntoRectangle{ends};
  if (seed % 4 == 3) map.strip = Triple{ends[0], domain.vertex(2), ends[2]};
  if (seed % 6 == 2) map.onto = OntoExterior{};
  check_routes_agree(map, digits);
  map.inverse = true;
  const std::vector<Result> images =
      results(Map{domain, map.onto, map.points, false, false, false, exterior, {}, map.strip});
  map.points = {number(*images[0].value), number(*images[1].value)};
  check_routes_agree(map, digits);
}

TEST_CASE("The two routes agree on random channels") { check_channel(GENERATE(1U, 2U, 3U)); }

TEST_CASE("The two routes agree on more random channels", "[slow]") {
  check_channel(GENERATE(range(4U, 16U)));
}

TEST_CASE("The two routes agree on smooth, slit, cusped and unbounded domains", "[slow]") {
  const auto [domain, from, to] = GENERATE(table<const char*, const char*, const char*>(
      {{"ellipse:4,1", "-3", "2+0.5i"},
       {"polygon:0,1,1+i,0.5+i,0.5+0.5i,0.5+i,i", "0.25+0.75i", "0.75+0.9i"},
       {"curve:cos(t)^3+i*sin(t)^3", "0.5", "0.3i"},
       {"polygon:0,i,0,inf(1,-1)", "-1+0.5i", "0.5+2i"},
       {"spline:0,2-0.3i,4,4.5+0.5i,4+i,2+0.8i,i,-0.5+0.5i", "0.5i", "4+0.5i"}}));
  CAPTURE(domain);
  check_routes_agree(Hyperbolic{domain, from, {to}}, 10);
  check_routes_agree(Harmonic{domain, {from, to}}, 10);
  check_routes_agree(Radius{domain, to}, 10);
}

}  // namespace
}  // namespace confinv::test
