#include "plot/channel.hpp"
#include "curves.hpp"
#include "plot/pictures.hpp"

#include <confinv/confinv.hpp>

#include <cmath>
#include <numbers>

using namespace confinv;
using namespace confinv::plot;
using std::numbers::pi;

namespace {

constexpr const char* straight_channel = "polygon:0,1000,1000+i,i";

std::optional<Channel> channel_of(const Domain& domain, bool exterior = false) {
  return find_channel(domain_sheet(domain, exterior, {}));
}

Figure quadrilateral_figure(const Domain& domain, const std::array<int, 4>& order) {
  Corners corners;
  std::ranges::transform(order, corners.begin(), [&](int k) { return domain.vertex(k); });
  return map_figure({domain, OntoRectangle{corners}});
}

bool shows_point(const Chart& chart, Point z) {
  REQUIRE((chart.x.range && chart.y.range));
  return Box{{chart.x.range->low, chart.y.range->low}, {chart.x.range->high, chart.y.range->high}}.overlaps(
      {z, z});
}

Point place_of_label(const Chart& chart, const std::string& text) {
  const auto label = std::ranges::find(chart.annotations, text, &Annotation::text);
  REQUIRE(label != chart.annotations.end());
  return {label->at.x, label->at.y};
}

}  // namespace

TEST_CASE("A channel is found though its walls are probed at the joints of their chords") {
  const confinv::Domain bent = "polygon:0,100,100+i,1+i,1+100i,100i";
  CHECK(confinv::plot::find_channel(confinv::plot::domain_sheet(bent, false, {})));
}

TEST_CASE("a channel is told from an ordinary domain by its outline") {
  CHECK_FALSE(channel_of("disk"));
  CHECK_FALSE(channel_of("polygon:0,20,20+i,i"));
  CHECK_FALSE(channel_of(straight_channel, true));
  CHECK_FALSE(channel_of("polygon:0,100,100+i,i,0.5i,50+0.5i,0.5i"));
  const auto step = channel_of("polygon:-200+i,-200,300,300+2i,2i,i");
  REQUIRE(step);
  CHECK(std::abs(step->width_near(-200) - 1) < 1e-9);
  CHECK(std::abs(step->width_near(300) - 2) < 1e-9);
  const auto clockwise_ring = channel_of("polygon:1,ccw(0),-1,-1.01,cw(0),1.01");
  REQUIRE(clockwise_ring);
  CHECK(std::abs(clockwise_ring->width_near({0, 1}) - 0.01) < 1e-4);
}

TEST_CASE("a line is cut at a box, and a loop closed along it") {
  const Box box{{0, 0}, {1, 1}};
  const Polyline line = clip_line({{-1, 0.5}, {3, 0.5}, {3, 0.25}, {0.5, 0.25}}, box);
  CHECK(line.size() == 5);
  CHECK(without_gaps(line) == Polyline{{0, 0.5}, {1, 0.5}, {1, 0.25}, {0.5, 0.25}});
  const Polyline loop = clip_loop({{-1, -1}, {0.5, -1}, {0.5, 3}, {-1, 3}, {-1, -1}}, box);
  CHECK(loop.front() == loop.back());
  CHECK(box_of(loop).low == Point(0, 0));
  CHECK(box_of(loop).high == Point(0.5, 1));
}

TEST_CASE("a long rectangle has an overview that states its stretch, and squares at both ends") {
  const auto [order, along, across, label] = GENERATE(
      table<std::array<int, 4>, std::string, std::string, std::string>({{{4, 1, 2, 3}, "Re", "Im", "30"},
                                                                        {{1, 2, 3, 4}, "Im", "Re", "0.3"},
                                                                        {{1, 4, 3, 2}, "Re", "Im", "−30"}}));
  const Figure figure = quadrilateral_figure("polygon:0,100,100+i,i", order);
  REQUIRE(figure.charts.size() == 4);
  CHECK(figure.charts[0].title == "Domain, drawn 76 times too high");
  CHECK(std::abs(place_of_label(figure.charts[0], label).real() - 30) < 1e-2);
  CHECK(box_of(curve(figure.charts[0], along + " w constant")).width() > 99.99);
  CHECK(shows_point(figure.charts[2], 0));
  CHECK(shows_point(figure.charts[3], 100));
  for (const Chart& detail : {figure.charts[2], figure.charts[3]}) {
    CHECK(detail.equal_scales);
    const Polyline uprights = without_gaps(curve(detail, across + " w constant"));
    CHECK(box_of(uprights).width() > 2.9);
    CHECK(vanishes(uprights, 1e-3, [](Point z) { return std::remainder(z.real(), 0.25); }));
    CHECK(vanishes(without_gaps(curve(detail, along + " w constant")), 1e-3,
                   [](Point z) { return std::remainder(z.imag(), 0.25); }));
  }
}

TEST_CASE("the details of a thin half-ring show its circles and rays") {
  const Figure figure = quadrilateral_figure("polygon:1,1.01,ccw(0),-1.01,-1,cw(0)", {1, 2, 3, 4});
  const double cell = std::log(1.01) / 4;
  REQUIRE(figure.charts.size() == 4);
  CHECK(std::abs(std::arg(place_of_label(figure.charts[0], "100")) - 400 * cell) < 1e-4);
  CHECK(vanishes(without_gaps(curve(figure.charts[3], "Im w constant")), 1e-5,
                 [&](Point z) { return std::remainder(std::arg(z), cell); }));
  Polyline circles = without_gaps(curve(figure.charts[3], "Re w constant"));
  std::erase_if(circles, [&](Point z) { return !shows_point(figure.charts[3], z); });
  CHECK(circles.size() > 15);
  CHECK(vanishes(circles, 1e-5, [&](Point z) { return std::remainder(std::log(std::abs(z)), cell); }));
}

TEST_CASE("a bend has a detail of its own") {
  const Figure figure = quadrilateral_figure("polygon:50+i,1+i,1+50i,50i,0,50", {6, 1, 3, 4});
  REQUIRE(figure.charts.size() == 5);
  CHECK(figure.charts[4].title == "Detail C, true to scale");
  CHECK(shows_point(figure.charts[4], 0));
  CHECK(shows_point(figure.charts[4], {1, 1}));
  const Point frame_corner(figure.charts[4].x.range->high, figure.charts[4].y.range->high);
  CHECK(place_of_label(figure.charts[0], "C") == frame_corner);
}

TEST_CASE("the strip of a channel is drawn along all of it", "[slow]") {
  const Figure figure = map_figure({.domain = straight_channel, .strip = Triple{"0.5i", "500", "1000+0.5i"}});
  // Far from the ends, w = π(z − 500).
  CHECK(std::abs(place_of_label(figure.charts.at(0), "1000").real() - 500 - 1000 / pi) < 1e-2);
  CHECK(box_of(curve(figure.charts.at(0), "Im w constant")).width() > 999.9);
}

TEST_CASE("levels of distance are drawn far down a channel, and in detail near their centre") {
  const Figure figure = hyperbolic_figure(straight_channel, {"100+0.5i"}, {});
  REQUIRE(figure.charts.size() == 2);
  const auto distance = [](Point z) {
    const double run = pi * std::abs(z.real() - 100);
    return run > 30 ? run - std::log(std::sin(pi * z.imag()))
                    : std::acosh(std::cosh(run) / std::sin(pi * z.imag()));
  };
  CHECK(std::abs(place_of_label(figure.charts[0], "2500") - Point(100 + 2500 / pi, 0.5)) < 1e-2);
  CHECK(vanishes(without_gaps(curve(figure.charts[0], "ρ as labelled")), 0.05,
                 [&](Point z) { return std::remainder(distance(z), 500); }));
  CHECK(vanishes(without_gaps(curve(figure.charts[1], "ρ = 2")), 1e-3,
                 [&](Point z) { return distance(z) - 2; }));
}

TEST_CASE("levels of harmonic measure run the whole length of a channel", "[slow]") {
  const std::size_t side = GENERATE(1, 3);
  const Figure figure = harmonic_figure({.domain = straight_channel, .side = side});
  REQUIRE(figure.charts.size() == 3);
  Polyline line = curve(figure.charts[0], "ω = 0.2");
  CHECK(std::ranges::all_of(line, is_finite));
  std::erase_if(line, [](Point z) { return std::abs(z.real() - 500) > 497; });
  CHECK(box_of(line).width() > 980);
  CHECK(vanishes(line, 1e-3, [&](Point z) { return z.imag() - (side == 1 ? 0.8 : 0.2); }));
}
