#include "formats/files/points.hpp"
#include "formats/files/text.hpp"
#include "formats/io/report.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

#include <confinv/invariants.hpp>

#include <fmt/format.h>

#include <random>

namespace confinv::files {
namespace {

PointTable read_back_csv(const Report& report, const Map& map) {
  return parse_table(decode(io::to_csv(report, map), "f"), "f", 1000, Purpose::list);
}

TEST_CASE("The CSV of a map reads back as its images, whatever its notes hold") {
  std::mt19937 random(9);
  const std::vector<std::string> pieces{",",  "\"", "\n", "\r\n", "#", "%",      ";",
                                        "\t", " ",  "=",  "[",    "(", "\u00E9", "\nmap,0,,1,1"};
  const auto awkward = [&] {
    std::string text;
    for (auto count = random() % 8; count > 0; --count) text += pieces[random() % pieces.size()];
    return text;
  };
  const auto decimal = [&] {
    return fmt::format("{:.11e}", (static_cast<double>(random() % 20001) - 10000) / 7);
  };
  for (int round = 0; round < 200; ++round) {
    Map map{.domain = "disk", .derivative = random() % 2 == 0};
    Report report{.notes = {awkward(), awkward()}};
    std::vector<std::complex<double>> images;
    std::size_t empty = 0;
    for (auto count = 1 + random() % 6; count > 0; --count) {
      map.points.emplace_back("-0.1+0.2i");
      Result result{.name = "map"};
      if (images.empty() || random() % 4 != 0) {
        result.value = Decimal{decimal(), decimal()};
        images.push_back(Number(result.value->real + "+(" + *result.value->imag + ")*i").to_complex());
      } else {
        ++empty;
      }
      report.results.push_back(result);
      if (map.derivative)
        report.results.push_back({.name = "derivative", .value = Decimal{decimal(), decimal()}});
    }
    CAPTURE(io::to_csv(report, map));
    const PointTable table = read_back_csv(report, map);
    REQUIRE(table.points.size() == images.size());
    for (std::size_t k = 0; k < images.size(); ++k) CHECK(table.points[k].number.to_complex() == images[k]);
    CHECK(table.notes.size() == 1U + (map.derivative ? 1 : 0) + (empty > 0 ? 1 : 0));
    if (empty > 0)
      test::check_message(table.notes.back(), {fmt::format("skipped {} row", empty), "no value"});
  }
}

TEST_CASE("The inverse map undoes the CSV of a map") {
  std::mt19937 random(3);
  Map map{.domain = "regular:4", .onto = OntoDisk{"0.1i"}, .derivative = true};
  const auto coordinate = [&] { return static_cast<int>(random() % 81) - 40; };
  for (int k = 0; k < 20; ++k)
    map.points.emplace_back(fmt::format("({}+({})*i)/100", coordinate(), coordinate()));
  const std::vector<Number> images = numbers_of(read_back_csv(compute({map}), map).points);
  const Report back = compute({Map{map.domain, map.onto, images, true}});
  REQUIRE(back.results.size() == map.points.size());
  for (std::size_t k = 0; k < map.points.size(); ++k)
    CHECK(std::abs(back.results[k].raw.to_complex() - map.points[k].to_complex()) < 1e-10);
}

TEST_CASE("A report that holds no images is refused") {
  const auto [rows, cause] = GENERATE(table<std::string, std::string>({
      {"radius,0,,1.5,\n", "line 2: a result named \"radius\""},
      {"map,0,,1.5\n", "line 2: the row is cut short"},
      {"map,0,,1.5,\n", "line 2: the value_im"},
      {"map,0,,,\n", "no points"},
      {"map,\"0,,1,1\n", "quote"},
  }));
  const std::string text = "name,point,side,value,value_im\n" + rows;
  test::check_throws<ParseError>([&] { parse_table(text, "f", 10, Purpose::list); }, {cause});
}

}  // namespace
}  // namespace confinv::files
