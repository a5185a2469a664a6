#include "reproduce/reproduce.hpp"
#include "support/catch.hpp"
#include "support/process.hpp"

#include <confinv/detail/scalar/parallel.hpp>

#include <algorithm>
#include <set>

using namespace confinv;
using namespace confinv::plot;
using namespace confinv::verify;
using Catch::Matchers::Predicate;

namespace {

auto holds(const std::string& part) {
  return Predicate<std::string>([=](const std::string& text) { return text.find(part) != std::string::npos; },
                                "holds " + part);
}

std::vector<std::string> exhibit_names() {
  std::vector<std::string> names;
  for (const Section& section : paper_sections()) {
    for (const Exhibit& exhibit : section.exhibits) names.push_back(exhibit.name);
  }
  return names;
}

Findings make(const std::string& name) {
  const detail::ThreadScope threads(1);
  Workbench bench;
  Findings findings = paper_sections({name}).at(0).exhibits.at(0).make(bench);
  CHECK(bench.shortfalls().empty());
  return findings;
}

}  // namespace

TEST_CASE("every table and figure of results has an exhibit") {
  const std::vector<std::string> list = exhibit_names();
  const std::set<std::string> names(list.begin(), list.end());
  CHECK(names.size() == list.size());
  CHECK(names.contains("table-1"));
  CHECK(names.contains("table-2"));
  for (int k = 1; k <= 22; ++k) CHECK(names.contains("figure-" + std::to_string(k)) == (k != 9 && k != 18));
}

TEST_CASE("reproduce marks where the printed digits part from ours") {
  const test::Scratch scratch;
  const test::Outcome outcome =
      scratch.run("confinv reproduce --out a/b --only figure-22,table-1,crowding-numbers");
  REQUIRE(outcome.status == 0);
  CHECK(outcome.out == "a/b/index.html\n");
  // The true digits are from a Schwarz–Christoffel map and from theta series.
  CHECK_THAT(scratch.read("a/b/table-1.csv"), holds("2i,5,9.66456147776192,9.66456331497227035"));
  CHECK_THAT(scratch.read("a/b/table-1.csv"), holds(",15,6,9.66456[1]"));
  const std::string page = scratch.read("a/b/index.html");
  CHECK_THAT(page, holds("<td>9.66456<mark>147776192</mark></td><td>9.66456<mark>331497227035"));
  CHECK_THAT(page, holds("<td>1.<mark>776</mark>e-15</td><td>1.<mark>35716837856514527"));
  CHECK_THAT(page, holds("<td>32.3663<mark>566817311</mark></td><td>32.3663<mark>62238"));
  CHECK_THAT(page, holds("<img src=\"figure-22.svg\""));
  CHECK_THAT(scratch.read("a/b/figure-22.svg"), holds("</svg>"));
  CHECK_THAT(scratch.read("a/b/figure-22.csv"), holds(",1/50,1.9334470650637021"));
}

TEST_CASE("reproduce refuses a bad name or folder before any work") {
  const test::Scratch scratch;
  const test::Outcome name = scratch.run("confinv reproduce --out paper --only figure-99");
  CHECK(name.status == 2);
  CHECK_THAT(name.err, holds("figure-99"));
  CHECK_FALSE(std::filesystem::exists(scratch.path() / "paper"));
  scratch.write("file", "kept");
  CHECK(scratch.run("confinv reproduce --out file").status == 2);
  CHECK(scratch.read("file") == "kept");
}

TEST_CASE("an exhibit that fails costs no other") {
  const test::Scratch scratch;
  const Section section{"<s>",
                        {{"bad", "Bad", "", [](Workbench&) -> Findings { throw InputError("a < b"); }},
                         {"good", "Good", "", [](Workbench&) {
                            return Findings{{{{"x"}}, {{"<td>"}}}};
                          }}}};
  CHECK(reproduce({section}, {.folder = scratch.path(), .quiet = true}) ==
        std::vector<std::string>{"bad: a < b"});
  CHECK(scratch.read("good.csv") == "x\n<td>\n");
  CHECK_THAT(scratch.read("index.html"),
             holds("a &lt; b") && holds("<td>&lt;td&gt;</td>") && !holds("<s>") && !holds("bad.csv"));
}

TEST_CASE("the first iterate for Q2 puts the fourth corner where a square has it") {
  // The cross-ratio of a square's corners is 2, which with z₁ = −i and z₂, z₃ = exp(∓iπ/4) fixes the fourth.
  const Findings findings = make("figure-12");
  const auto& series = findings.figure->charts.at(0).series;
  const auto point = [](ChartPoint p) { return std::complex(p.x, p.y); };
  const auto& given = series.at(series.size() - 2).points;
  const auto fourth = point(series.back().points.at(0));
  CHECK(std::abs((point(given[0]) - point(given[2])) * (point(given[1]) - fourth) /
                     ((point(given[0]) - point(given[1])) * (point(given[2]) - fourth)) -
                 2.0) < 1e-10);
}

TEST_CASE("both meshes meet the closed form inside the ellipses", "[slow]") {
  const Findings findings = make("figure-6");
  CHECK_THAT(findings.table.rows.at(0).at(2), holds("-0.2177038190364408157879"));
  for (const Series& errors : findings.figure->charts.at(1).series) {
    CHECK(errors.points.size() == findings.table.rows.size());
    for (const ChartPoint& error : errors.points) CHECK(error.y < 1e-13);
  }
}

TEST_CASE("the paper is reproduced, and the page links only to what was written", "[slow]") {
  std::vector<std::string> names = exhibit_names();
  // These are Figures 10 and 20 again, with more sides and more nodes.
  std::erase(names, "figure-11");
  std::erase(names, "figure-19");
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ",") + name;
  const test::Scratch scratch;
  const test::Outcome outcome = scratch.run("confinv reproduce --out . --only " + list);
  CHECK(outcome.err.empty());
  REQUIRE(outcome.status == 0);
  const std::string page = scratch.read("index.html");
  for (const std::string& name : names) {
    CAPTURE(name);
    CHECK_THAT(page, holds("href=\"" + name + ".csv\""));
    CHECK(std::ranges::count(scratch.read(name + ".csv"), '\n') > 3);
    const std::string svg = scratch.read(name + ".svg");
    CHECK(svg.ends_with("</svg>\n") == (page.find(name + ".svg") != std::string::npos));
    CHECK_THAT(svg, !holds("nan") && !holds("left out"));
  }
  // Q2 has the modulus √2, and Q3's is by the paper's formula in μ.
  CHECK_THAT(scratch.read("table-2.csv"), holds("Q2,1.41421356237738,1.4142135623730950488,15,12,") &&
                                              holds("Q3,4.99266938932358,4.992669383940920471"));
}
