#include "digits/agreement.hpp"
#include "verify/support.hpp"

namespace confinv::test {
namespace {

using verify::Json;

Json compared(const std::string& words, int status = 0) {
  return verify::parse_json(expect(status, Scratch(), "confinv compare --format json " + words).out,
                            "output");
}

const Json& first_result(const Json& run) { return run["results"].items.at(0); }
int count(const Json& run, const char* field) { return std::stoi(first_result(run)[field].text); }

TEST_CASE("compare counts the digits that are truly right in each precision") {
  const Json table = compared("special mu 0.9 --precision double,dd,quad,45");
  CHECK(table["source"].text == "closed form");
  REQUIRE(table["runs"].items.size() == 4);
  for (const Json& run : table["runs"].items) {
    const int right =
        verify::agreeing_digits(first_result(run)["raw"].text, independent("mu-0.9")["value"].text);
    CHECK(count(run, "agree") == right);
    CHECK(right >= Precision(run["precision"].text).digits() - 2);
  }
}

TEST_CASE("compare tells the mesh from the arithmetic") {
  const std::vector<Json> runs =
      compared("radius ellipse:2,1 --at 0 --precision double,dd --nodes 32,256")["runs"].items;
  REQUIRE(runs.size() == 4);
  for (const std::size_t coarse : {0, 2}) {
    CHECK(runs[coarse]["limited-by"].text == "mesh");
    CHECK(runs[coarse + 1]["limited-by"].text == "arithmetic");
  }
  CHECK(count(runs[0], "agree") == count(runs[2], "agree"));
  CHECK(count(runs[3], "agree") > count(runs[1], "agree") + 10);
}

TEST_CASE("With no closed form, compare measures against the most precise run") {
  const Json table =
      compared("radius " + independent("l-shape-radius")["domain"].text + " --at 0 --digits 20,4");
  CHECK(table["source"].text == "most precise run");
  const std::vector<Json>& runs = table["runs"].items;
  CHECK_FALSE(first_result(runs.at(0)).has("agree"));
  CHECK(count(runs.at(1), "agree") == verify::agreeing_digits(first_result(runs[1])["raw"].text,
                                                              independent("l-shape-radius")["value"].text));
}

TEST_CASE("compare runs each solver at the default tolerance") {
  const std::vector<Json> runs = compared("radius disk --at 0.5 --solver fmm,dense,lu")["runs"].items;
  REQUIRE(runs.size() == 3);
  CHECK(runs[2]["solver"].text == "lu");
  for (const Json& run : runs) {
    CHECK(first_result(run)["value"].text == "0.750000000000");
    CHECK(run["limited-by"].text == "tolerance");
  }
}

TEST_CASE("compare runs each route, and names it in every view") {
  const std::string words =
      "modulus polygon:0,1,1+15i,15i --vertices 1,2,3,4 --precision double --route disk,strip";
  const std::vector<Json> runs = compared(words)["runs"].items;
  REQUIRE(runs.size() == 2);
  CHECK(runs[0]["route"].text == "disk");
  CHECK(runs[1]["route"].text == "strip");
  CHECK(count(runs[1], "agree") > count(runs[0], "agree") + 3);

  const Scratch scratch;
  const auto csv =
      lines_of(expect(0, scratch, "confinv compare " + words + " --format csv --plot a.svg").out);
  CHECK(csv.at(0).ends_with(",notes,route,engine"));
  CHECK(csv.at(2).ends_with(",strip,bie"));
  for (const char* label : {"route disk: agree", "route strip: agree"})
    CHECK_THAT(scratch.read("a.svg"), has(label));
  CHECK_THAT(lines_of(expect(0, scratch, "confinv compare " + words).out).at(2), has(" strip "));
}

TEST_CASE("compare runs each engine, with the options that are its own") {
  const std::string words =
      "modulus " + independent("l-shape-modulus")["domain"].text + " --vertices 6,1,3,4 --engine bie,sc";
  const std::vector<Json> runs = compared(words + " --digits 10 --solver fmm,dense --prove")["runs"].items;
  REQUIRE(runs.size() == 3);
  for (const Json& run : runs) {
    const bool by_sc = &run == &runs.back();
    CHECK(run["engine"].text == (by_sc ? "sc" : "bie"));
    CHECK(first_result(run).has("enclosure") == by_sc);
    CHECK(verify::agreeing_digits(first_result(run)["value"].text,
                                  independent("l-shape-modulus")["value"].text) == 10);
  }

  const Scratch scratch;
  const auto csv =
      lines_of(expect(0, scratch, "confinv compare " + words + " --format csv --plot a.svg").out);
  CHECK(csv.at(1).ends_with(",bie"));
  CHECK(csv.at(2).ends_with(",sc"));
  for (const char* label : {"engine bie: claimed", "engine sc: claimed"})
    CHECK_THAT(scratch.read("a.svg"), has(label));
}

TEST_CASE("compare keeps to the integral equation unless it is told otherwise") {
  const std::string words = "radius regular:4 --at 0 --digits 5,25";
  const std::vector<Json> runs = compared(words)["runs"].items;
  CHECK(runs.at(0)["engine"].text == "bie");
  CHECK(runs.at(1)["engine"].text == "bie");
  CHECK(compared(words + " --engine sc")["runs"].items.at(0)["engine"].text == "sc");
  CHECK(compared("radius regular:4 --at 0 --prove")["runs"].items.size() == 1);
}

TEST_CASE("An engine that does not apply is noted under the comparison") {
  const Outcome outcome = expect(0, Scratch(), "confinv compare radius ellipse:2,1 --at 0 --engine bie,sc");
  CHECK_THAT(outcome.out, has("\nengine sc: "));
  expect(2, Scratch(), "confinv compare radius regular:4 --at 0 --engine sc --precision double,dd");
  expect(2, Scratch(), "confinv compare radius regular:4 --at 0 --engine bie,fem");
}

TEST_CASE("A run that fails is a row of the comparison, unless all do") {
  const std::string strip = "modulus polygon:0,1,1+30i,30i --vertices 1,2,3,4 --precision double";
  const std::vector<Json> runs = compared(strip + ",dd")["runs"].items;
  CHECK_FALSE(first_result(runs.at(0)).has("value"));
  CHECK_THAT(runs[0]["notes"].items.at(0).text, has("crowding"));
  CHECK(count(runs.at(1), "digits") > 5);
  compared(strip, 3);
  CHECK_THAT(expect(2, Scratch(), "confinv compare radius disk --at 2").err, has("outside"));
  CHECK_THAT(expect(2, Scratch(), "confinv compare radius disk --at 0 --precision dd,half").err, has("half"));
}

TEST_CASE("compare writes CSV and draws the convergence") {
  const Scratch scratch;
  const Outcome outcome = expect(
      0, scratch,
      "confinv compare hyperbolic disk --from 0 --to 0.1,0.2 --nodes 16,32,64 --format csv --plot a.svg");
  CHECK(lines_of(outcome.out).size() == 1 + 2 * 3);
  for (const char* label : {">nodes<", ">agree<", ">claimed<"}) CHECK_THAT(scratch.read("a.svg"), has(label));
}

}  // namespace
}  // namespace confinv::test
