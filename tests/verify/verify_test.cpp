#include "verify/support.hpp"

namespace confinv::test {
namespace {

using verify::Json;

/// An independent case with one significant digit, counted from 1, moved by 5.
Json altered(const std::string& id, std::size_t digit) {
  Json entry = independent(id);
  std::string value = entry["value"].text;
  value.at(digit) =
      static_cast<char>('0' + (value.at(digit) - '0' + 5) % 10);  // there is one before the point
  return entry.set("value", Json::string(value));
}

TEST_CASE("verify with no file passes its built-in suite", "[slow]") {
  const Outcome outcome = expect(0, Scratch(), "confinv verify");
  for (const char* name : {"ellipse-interior", "slit-G3", "regular-40", "Q4", "mu-landen", "ellipk-landen",
                           "segment-capacity", "ideal-3", "hypocycloid-4", "rectangle-exterior-modulus"})
    CHECK_THAT(outcome.out, has(name));
}

TEST_CASE("reference and verify take a route, and a case's own route wins") {
  const Scratch scratch;
  scratch.write("cases.json", R"json([
    {"quantity": "modulus", "domain": "polygon:0,1,1+30i,30i", "args": {"vertices": [1, 2, 3, 4]}},
    {"quantity": "modulus", "domain": "polygon:0,1,1+2i,2i", "args": {"vertices": [1, 2, 3, 4], "route": "disk"}}])json");
  expect(0, scratch, "confinv reference cases.json --digits 8 --route strip --out values.json");
  const std::vector<Json> cases = verify::read_case_file(scratch.path() / "values.json").cases;
  CHECK_THAT(cases.at(0)["method"].text, has("route strip"));
  CHECK_THAT(cases.at(1)["method"].text, !has("route strip"));
  // In double only the strip has a digit of the longer rectangle.
  expect(0, scratch, "confinv verify values.json --precision double --digits 8 --route strip");
  expect(3, scratch, "confinv verify values.json --precision double --digits 8 --route disk");

  expect(0, scratch, "confinv reference cases.json --digits 3 --shard 1/2 --route strip --out 1.json");
  expect(0, scratch, "confinv reference cases.json --digits 3 --shard 2/2 --route disk --out 2.json");
  CHECK_THAT(expect(2, scratch, "confinv reference --merge 1.json 2.json --out all.json").err,
             has("one study"));
}

TEST_CASE("reference and verify keep the outside, the sides and the vertex numbers of a case") {
  const Scratch scratch;
  scratch.write("cases.json", R"json([
    {"id": "in", "quantity": "harmonic", "domain": "polygon:0,1,1+2i,2i", "args": {"at": "0.5+i", "side": [1, 3]}},
    {"id": "out", "quantity": "harmonic", "domain": "polygon:0,1,1+i,i",
     "args": {"at": "inf", "exterior": true, "arc": ["vertex(2)", "vertex(1)"]}},
    {"id": "strip", "quantity": "map", "domain": "disk", "args": {"strip": [-1, "-i", 1], "points": 0.5}}])json");
  expect(0, scratch, "confinv reference cases.json --digits 10 --out values.json");
  const verify::CaseFile file = verify::parse_case_file(scratch.run("cat values.json").out, "values.json");
  for (const Json& entry : file.cases) CHECK(entry["source"].text == "closed form");
  CHECK(case_in(file, "out")["value"].text == "0.7500000000");
  CHECK(case_in(file, "out")["args"]["arc"].items.at(0).text == "vertex(2)");
  CHECK(case_in(file, "strip")["value"].items.at(0).text == "1.098612289");
  CHECK_THAT(expect(0, scratch, "confinv verify values.json").out, has("3 ok"));
}

TEST_CASE("verify names a late digit that was altered") {
  const Scratch scratch;
  for (const std::size_t digit : {2, 31, 59, 60}) {
    write_cases(scratch, "cases.json", {independent("mu-0.1"), altered("mu-0.5", digit)});
    const Outcome outcome = expect(1, scratch, "confinv verify cases.json");
    CHECK_THAT(outcome.err, has("mu-0.5: first wrong digit is " + std::to_string(digit) + ":"));
    CHECK_THAT(outcome.out, has("2 cases: 1 ok, 1 mismatch"));
  }
}

TEST_CASE("verify checks a solver's value to the digits asked for", "[slow]") {
  const Scratch scratch;
  write_cases(scratch, "cases.json", {altered("l-shape-radius", 20)});
  CHECK_THAT(expect(1, scratch, "confinv verify cases.json --digits 20").out,
             has("first wrong digit is 20:"));
  expect(0, scratch, "confinv verify cases.json --digits 10");
}

TEST_CASE("verify refuses too small a stated error") {
  const Scratch scratch;
  Json entry = independent("mu-0.5");  // 2.009459377…
  entry.set("value", Json::string("2.00946")).set("digits", Json::integer(6));
  write_cases(scratch, "fair.json", {entry.set("error", Json::string("7e-7"))});
  write_cases(scratch, "bold.json", {entry.set("error", Json::string("5e-7"))});
  expect(0, scratch, "confinv verify fair.json");
  CHECK_THAT(expect(1, scratch, "confinv verify bold.json").out, has("stated error"));
}

TEST_CASE("verify never passes digits that it could not recompute") {
  const Scratch scratch;
  write_cases(scratch, "cases.json", {independent("mu-0.5")});
  CHECK_THAT(expect(3, scratch, "confinv verify cases.json --precision double --digits 30").out,
             has("shortfall"));
}

TEST_CASE("verify grades another program's values") {
  const Scratch scratch;
  write_cases(scratch, "cases.json",
              {independent("table1-2i-to-5"), independent("crowding-12"), independent("mu-0.5")});
  for (const char* table :
       {"table1-2i-to-5,9.664561477\ncrowding-12,1.776e-15\n",
        "\xEF\xBB\xBFValue;ID\r\n9,664561477;table1-2i-to-5\r\n\r\n1,776D-15;crowding-12\r\n",
        "sep=;\nMy results, June\nid;value\ntable1-2i-to-5;9.664561477\ncrowding-12;1.776e-15",
        "# mine\ntable1-2i-to-5   9.664561477\ncrowding-12   1.776E-15"}) {
    scratch.write("theirs.csv", table);
    const Outcome outcome = expect(0, scratch, "confinv verify cases.json --values theirs.csv --format json");
    const std::vector<Json> grades = verify::parse_case_file(outcome.out, "output").cases;
    REQUIRE(grades.size() == 2);
    CHECK(grades[0]["right"].text == "6");
    CHECK(grades[1]["right"].text == "1");
  }
  expect(0, scratch, "confinv verify cases.json --values theirs.csv --digits 1");
  expect(1, scratch, "confinv verify cases.json --values theirs.csv --digits 2");
  CHECK_THAT(expect(2, scratch, "echo mu,1 | confinv verify cases.json --values -").err,
             has("no case has the id"));
  CHECK_THAT(expect(1, scratch, "echo mu-0.5,NaN | confinv verify cases.json --values - --digits 3").out,
             has("not finite"));
}

TEST_CASE("A short value is graded as if zeros followed") {
  const Scratch scratch;
  scratch.write("cases.json",
                R"([{"id": "a", "quantity": "radius", "domain": "disk", "args": {"at": 0.5}}])");
  const std::string grade = " | confinv verify cases.json --values - --digits 10";
  expect(0, scratch, "echo a,0.75" + grade);
  CHECK_THAT(expect(1, scratch, "echo a,0.7" + grade).out, has("first wrong digit is 2:"));
  CHECK_THAT(expect(2, scratch, R"(printf 'a,0.7\nid,value\na,0.75')" + grade).err, has("line 2"));
}

TEST_CASE("An exact zero is known to every place") {
  const auto verified = [](int status, const std::string& value) {
    expect(
        status, Scratch(),
        R"(echo '[{"quantity": "hyperbolic", "domain": "disk", "args": {"from": 0.5, "to": 0.5}, "value": )" +
            value + "}]' | confinv verify -");
  };
  verified(0, "0.00000");
  verified(1, "0.00025");
}

TEST_CASE("verify reports each bad case, and checks the rest") {
  const Scratch scratch;
  scratch.write("cases.json", R"([7,
    {"quantity": "area", "domain": "disk", "args": {}, "value": 1},
    {"quantity": "radius", "domain": "disk", "args": {"a": 0}, "value": 1},
    {"quantity": "radius", "domain": "disk", "args": {"at": 0}},
    {"quantity": "hyperbolic", "domain": "disk", "args": {"from": 0, "to": [0.1, 0.2]}, "value": 1},
    {"quantity": "radius", "domain": "disk", "args": {"at": 0.1}, "value": "1-0.1^2"}])");
  const Outcome outcome = expect(2, scratch, "confinv verify cases.json");
  for (const char* part :
       {"JSON object", "\"area\"", "no argument \"a\"", "no \"value\"", "2 values", "1 ok, 5 bad-case"})
    CHECK_THAT(outcome.out, has(part));
}

}  // namespace
}  // namespace confinv::test
