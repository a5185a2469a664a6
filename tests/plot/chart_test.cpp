#include "plot/chart.hpp"
#include "plot/markup.hpp"
#include "plot/scale.hpp"
#include "plot/trace.hpp"
#include "support/catch.hpp"

#include <algorithm>
#include <cmath>

using namespace confinv::plot;

namespace {

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

std::vector<std::string> tick_labels(Scale scale) {
  scale.set_pixels(400);
  std::vector<std::string> labels;
  for (const Tick& tick : scale.ticks(60)) {
    if (!tick.label.empty())
      labels.push_back(tick.exponent.empty() ? tick.label : tick.label + "^" + tick.exponent);
  }
  return labels;
}

double distance_to_line(Point point, const Polyline& line) {
  double least = HUGE_VAL;
  for (std::size_t k = 1; k < line.size(); ++k)
    least = std::min(least, distance_to_segment(point, line[k - 1], line[k]));
  return least;
}

using Texts = std::vector<std::string>;

}  // namespace

TEST_CASE("text stays text wherever a chart shows it") {
  const std::string text = "<b>\"&'";
  const Chart chart{.title = text,
                    .x = {text},
                    .y = {text},
                    .series = {{.label = text, .points = {{0, 0}, {1, 1}}, .colour = text, .fill = text}},
                    .annotations = {{text, {0.5, 0.5}}}};
  const std::string svg = to_svg(Figure{.title = text, .charts = {chart}, .notes = {text}});
  CHECK(occurrences(svg, "<b>") == 0);
  CHECK(occurrences(svg, ">&lt;b&gt;&quot;&amp;&#39;</text>") == 7);
}

TEST_CASE("markup holds only characters that XML allows") {
  CHECK(escape_markup("θ₂ 𝜋") == "θ₂ 𝜋");
  CHECK(escape_markup(std::string("a\0b\x1b", 4)) == "a\uFFFDb\uFFFD");
  CHECK(escape_markup("caf\xe9") == "caf\uFFFD");
  CHECK(escape_markup("\xc0\xbc") == "\uFFFD\uFFFD");
  CHECK(escape_markup("\xed\xa0\x80") == "\uFFFD\uFFFD\uFFFD");
  CHECK(abbreviate("ααααα", 3) == "αα…");
  CHECK(abbreviate("ααα", 3) == "ααα");
  CHECK(wrap("one two three", 5) == Texts{"one two", "three"});
}

TEST_CASE("ticks are round numbers") {
  CHECK(tick_labels({{}, {-1, 1}}) == Texts{"−1", "−0.5", "0", "0.5", "1"});
  CHECK(tick_labels({{}, {0, 4e-9}}) == Texts{"0", "1e−9", "2e−9", "3e−9", "4e−9"});
  CHECK(tick_labels({{.log = true}, {1e-16, 0, -1, 1}}) == Texts{"10^−15", "10^−10", "10^−5", "10^0"});
  CHECK(tick_labels({{.log = true}, {300, 500}}) == Texts{"10^2", "10^3"});
}

TEST_CASE("an axis far from zero counts from an origin that its label names") {
  const Scale scale({"x"}, {-1e6 - 1, -1e6 + 1});
  CHECK(scale.label() == "x + 1000000");
  CHECK(tick_labels(scale) == Texts{"−1", "−0.5", "0", "0.5", "1"});
}

TEST_CASE("a chart with nothing to span still has axes") {
  const auto points =
      GENERATE(std::vector<ChartPoint>{}, std::vector<ChartPoint>{{3, 3}},
               std::vector<ChartPoint>{{0, 0}, {0, 0}}, std::vector<ChartPoint>{{NAN, 1}, {1, HUGE_VAL}});
  const bool log = GENERATE(false, true);
  const std::string svg =
      to_svg(Chart{.y = {"y", log}, .series = {{.points = points, .marker = Marker::circle}}});
  CHECK(occurrences(svg, "<text") >= 5);
  CHECK(occurrences(svg, "nan") + occurrences(svg, "inf") == 0);
}

TEST_CASE("charts share a legend, and skip what a log axis cannot show") {
  const Chart chart{
      .y = {"y", true},
      .series = {{.label = "error", .points = {{1, 1}, {2, 0}, {3, 0.1}}, .marker = Marker::circle}}};
  const std::string svg = to_svg(Figure{.charts = {chart, chart}});
  CHECK(occurrences(svg, ">error<") == 1);
  CHECK(occurrences(svg, "<circle") == 2 * 2 + 1);
}

TEST_CASE("simplifying keeps corners and gaps") {
  const Polyline line = simplify({0, 1, 2, {2, 1}, gap, 5, 6, 7}, 0.01);
  REQUIRE(line.size() == 6);
  CHECK(Polyline(line.begin(), line.begin() + 3) == Polyline{0, 2, {2, 1}});
  CHECK_FALSE(is_finite(line[3]));
  CHECK(Polyline(line.begin() + 4, line.end()) == Polyline{5, 7});
}

TEST_CASE("a traced image is within a fraction of a pixel of the true one, after few batches") {
  // This map of the disk onto itself crowds half of the circle into a thousandth of it.
  const auto moebius = [](Point w) { return (w - 0.999) / (1.0 - 0.999 * w); };
  int batches = 0;
  const auto map = [&](Polyline points) {
    ++batches;
    std::ranges::transform(points, points.begin(), moebius);
    return points;
  };
  const double pixel = 0.004;
  const Polyline line = trace({circle_path(1)}, map, {pixel, pixel}).front();
  double worst = 0;
  for (const double angle : evenly(0, 6.28, 1000))
    worst = std::max(worst, distance_to_line(std::polar(1.0, angle), line));
  CHECK(worst < 0.15 * pixel);
  CHECK(batches <= 8);
  CHECK(line.size() < 1000);
}
