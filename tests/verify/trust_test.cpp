// The marks and enclosures that `reference` writes, and what `verify` makes of them.

#include "cases/trust.hpp"

#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"
#include "formats/files/csv.hpp"
#include "verify/support.hpp"

namespace confinv::test {
namespace {

using verify::Json;

/// A folder with a case of each kind: with a closed form, a polygon, a curve and a complex value.
struct Marked : Scratch {
  Marked() {
    write("cases.json", R"json([
      {"id": "mu", "quantity": "mu", "args": {"x": 0.5}},
      {"id": "polygon", "quantity": "harmonic", "domain": "polygon:2-2i,2+i,2i,-2,-1-3i", "args": {"at": 0, "side": 1}},
      {"id": "curve", "quantity": "radius", "domain": "curve:exp(i*t)+exp(2*i*t)/4", "args": {"at": 0, "prove": false}},
      {"id": "map", "quantity": "map", "domain": "disk", "args": {"at": 0.5, "points": "0.5i"}}])json");
  }

  /// Fills in the cases with these options, as values.json.
  verify::CaseFile fill(const std::string& options, int status = 0) const {
    expect(status, *this, "confinv reference cases.json --out values.json " + options);
    return verify::read_case_file(path() / "values.json");
  }

  /// The verdict on one case.
  [[nodiscard]] Json verdict(const Json& entry, int status, const std::string& options = "") const {
    write_cases(*this, "one.json", {entry});
    const Outcome outcome = expect(status, *this, "confinv verify one.json --format json " + options);
    return verify::parse_case_file(outcome.out, "output").cases.at(0);
  }
};

Json bounds(const char* low, const char* high) {
  return Json::array({Json::string(low), Json::string(high)});
}

/// An independent case, with the arguments changed.
Json with_argument(const std::string& id, const std::string& name, const Json& value) {
  Json entry = independent(id);
  Json args = entry["args"];
  return entry.set("args", args.set(name, value));
}

TEST_CASE("reference marks a value as agreed only if a second engine gave it too") {
  const Marked study;
  const verify::CaseFile values = study.fill("--digits 10");
  for (const char* id : {"mu", "polygon", "map"}) {
    CAPTURE(id);
    CHECK(case_in(values, id)["trust"].text == "agreed");
    CHECK(case_in(values, id)["agreed-digits"].text == "10");
    CHECK_FALSE(case_in(values, id).has("enclosure"));
  }
  CHECK_THAT(case_in(values, "polygon")["method"].text,
             has("integral equation") && has("Schwarz-Christoffel"));
  CHECK(case_in(values, "curve")["trust"].text == "estimated");
  CHECK_FALSE(case_in(values, "curve").has("agreed-digits"));

  for (const char* options : {"--digits 6 --engine bie", "--digits 6 --solver dense"})
    CHECK(case_in(study.fill(options), "polygon")["trust"].text == "estimated");
}

TEST_CASE("The integral equation confirms a long value only to the digits to check") {
  const Marked study;
  write_cases(study, "cases.json", {independent("l-shape-modulus")});
  const Json entry = study.fill("--digits 60 --check-digits 9").cases.at(0);
  CHECK(verify::agreeing_digits(entry["value"].text, independent("l-shape-modulus")["value"].text) == 60);
  CHECK(entry["trust"].text == "agreed");
  CHECK(entry["agreed-digits"].text == "9");

  const Json verdict = study.verdict(entry, 0, "--check-digits 7");
  CHECK(verdict["right"].text == "60");
  CHECK(verdict["engine"].text == "sc");
  CHECK(verdict["second-engine"].text == "bie");
  CHECK(verdict["agreed-digits"].text == "7");
  CHECK(verdict["proved"].text == "false");
  CHECK(study.verdict(entry, 0, "--engine sc")["second-engine"].text.empty());
}

TEST_CASE("reference --prove stores enclosures that hold the truth") {
  const verify::CaseFile values = Marked().fill("--digits 20 --check-digits 8 --prove");
  // The map is (z − 1/2) / (1 − z/2), which takes i/2 to (−10 + 6i)/17.
  const Decimal image{verify::decimal_value("-10/17", 60).raw.real,
                      verify::decimal_value("6/17", 60).raw.real};
  for (const auto& [id, truth] : {std::pair{"mu", Decimal{independent("mu-0.5")["value"].text}},
                                  {"polygon", {independent("5-gon-side-1")["value"].text}},
                                  {"map", image}}) {
    const Json entry = case_in(values, id);
    CAPTURE(to_line(entry));
    CHECK(entry["trust"].text == "proved");
    const Enclosure enclosure = verify::enclosure_of(entry).value();
    CHECK(verify::overlap(enclosure, verify::around(truth, "1e-58")));
    CHECK(verify::within(enclosure.low, enclosure.high, "2e-19"));
  }
  CHECK(case_in(values, "curve")["trust"].text == "estimated");
}

TEST_CASE("Where no proof is offered, reference --prove writes no estimate in its place") {
  const Marked study;
  study.write("cases.json", R"json([{"quantity": "mu", "args": {"x": 0.5}},
    {"quantity": "radius", "domain": "curve:exp(i*t)+exp(2*i*t)/4", "args": {"at": 0}}])json");
  const verify::CaseFile values = study.fill("--prove", 2);
  CHECK(values.cases.at(0)["trust"].text == "proved");
  CHECK(values.cases.at(1).has("failure"));
  CHECK_FALSE(values.cases.at(1).has("value"));
  CHECK_FALSE(values.cases.at(1).has("trust"));
  // The proof that the journal holds is of other options.
  CHECK(study.fill("").cases.at(0)["trust"].text == "agreed");
}

TEST_CASE("A case names its own engine, or asks for its own proof") {
  const Marked study;
  write_cases(study, "cases.json",
              {with_argument("5-gon-side-1", "engine", Json::string("sc")),
               with_argument("5-gon-side-2", "engine", Json::string("bie")),
               with_argument("5-gon-side-3", "prove", Json::boolean(true))});
  const std::vector<Json> cases = study.fill("--digits 8").cases;
  CHECK_THAT(cases.at(0)["method"].text, has("Schwarz-Christoffel") && !has("integral equation"));
  CHECK_THAT(cases.at(1)["method"].text, !has("Schwarz-Christoffel") && has("integral equation"));
  CHECK(cases.at(2)["trust"].text == "proved");
  CHECK(study.verdict(cases[0], 0, "--engine bie")["engine"].text == "sc");
  CHECK(study.verdict(cases[0], 2, "--precision double")["status"].text == "bad-case");
  CHECK_THAT(study.verdict(with_argument("5-gon-side-1", "engine", Json::string("fem")), 2)["detail"].text,
             has("fem"));
}

TEST_CASE("A mark and an enclosure do not outlive their value") {
  const Marked study;
  study.fill("--digits 6 --prove");
  const std::string theirs = "echo polygon,0.1942 | confinv verify values.json --values - --format json";
  CHECK(verify::parse_case_file(expect(0, study, theirs).out, "output").cases.at(0)["proved"].text ==
        "false");

  expect(0, study, "mv values.json cases.json");
  const Json entry = case_in(study.fill("--digits 8 --engine bie"), "polygon");
  CHECK(entry["trust"].text == "estimated");
  CHECK_FALSE(entry.has("enclosure"));
  CHECK_FALSE(entry.has("agreed-digits"));
}

TEST_CASE("The CSV export has the marks and the enclosures, and is still a table of values") {
  const Marked study;
  const verify::CaseFile values = study.fill("--digits 8 --prove --out values.csv");
  const auto records = files::read_csv(study.read("values.csv")).value();
  const auto cell = [&](std::size_t row, const char* column) {
    const auto& header = records.front().fields;
    return records.at(row).fields.at(std::ranges::find(header, column) - header.begin());
  };
  for (std::size_t row = 1; row <= values.cases.size(); ++row) {
    const Json& entry = values.cases[row - 1];
    CAPTURE(to_line(entry));
    const auto [low, high] = verify::enclosure_of(entry).value_or(Enclosure{});
    CHECK(cell(row, "trust") == entry["trust"].text);
    CHECK(cell(row, "agreed_digits") == entry["agreed-digits"].text);
    CHECK(cell(row, "low") == low.real);
    CHECK(cell(row, "high") == high.real);
    CHECK(cell(row, "low_im") == low.imag.value_or(""));
    CHECK(cell(row, "high_im") == high.imag.value_or(""));
  }
  CHECK(cell(4, "low_im").starts_with("0.3529411"));  // 6/17
  CHECK_THAT(expect(0, study, "confinv verify cases.json --values values.csv --digits 8").out, has("4 ok"));
}

TEST_CASE("The C++ export has the marks and the enclosures", "[slow]") {
  const Marked study;
  const Json entry = case_in(study.fill("--digits 8 --prove --out values.hpp"), "polygon");
  study.write("main.cpp", R"(#include "values.hpp"
    #include <cstdio>
    int main() {
      const auto& c = *confinv_reference::find("polygon");
      std::printf("%s %d %s %s\n%s\n", c.trust, c.agreed_digits, c.low, c.high,
                  confinv_reference::find("curve")->trust);
    })");
  const auto& ends = entry["enclosure"].items;
  CHECK(expect(0, study, "'" CONFINV_COMPILER "' -std=c++17 -Wall -Werror main.cpp && ./a.out").out ==
        "proved 8 " + ends.at(0).text + ' ' + ends.at(1).text + "\nestimated\n");
}

TEST_CASE("verify proves a proved value again, and refuses an enclosure that misses the truth") {
  const Marked study;
  Json entry = independent("5-gon-side-1");  // 0.194172044278877…
  entry.set("value", Json::string("0.194172"))
      .set("digits", Json::integer(6))
      .set("trust", Json::string("proved"));
  const auto detail = [&](const Json& enclosure, int status, const std::string& options = "") {
    return study.verdict(entry.set("enclosure", enclosure), status, options)["detail"].text;
  };
  CHECK(study.verdict(entry.set("enclosure", bounds("0.1941720442", "0.1941720443")), 0)["proved"].text ==
        "true");
  CHECK(study.verdict(entry, 0, "--engine bie")["proved"].text == "false");
  for (const char* options : {"", "--engine bie"})
    CHECK_THAT(detail(bounds("0.1941720443", "0.1941720444"), 1, options), has("does not hold"));
  CHECK_THAT(detail(bounds("0.1941720443", "0.1941720442"), 1), has("wrong order"));
  CHECK_THAT(detail(bounds("0.19", "high"), 2), has("pair of decimal numbers"));
}

TEST_CASE("The built-in checks pass with the second engine and with proofs", "[slow]") {
  const Outcome by_sc = expect(0, Scratch(), "confinv verify --engine sc");
  CHECK_THAT(by_sc.out, has("regular-40") && has("segment-capacity") && !has("ellipse-interior"));
  const Outcome proved = expect(0, Scratch(), "confinv verify --prove --check-digits 5");
  CHECK_THAT(proved.out, has("regular-40") && has("ellipse-interior") && !has("hypocycloid"));
  CHECK_THAT(proved.out, has("recomputed with proof"));
}

TEST_CASE("A file of release 1.0 gets marks only with new values, and keeps its other members") {
  const Marked study;
  const std::string old = CONFINV_SOURCE_DIR "/tests/release/1.0/";
  expect(0, study, "cp '" + old + "square.csv' . && cp '" + old + "reference.json' cases.json");
  for (const studies::Case& given : studies::read_cases(study.path() / "cases.json")) {
    CHECK(given.value);
    CHECK_FALSE(given.trust);
  }
  expect(0, study, "confinv reference --merge cases.json --out same.json");
  CHECK(study.read("same.json") == study.read("cases.json"));

  const verify::CaseFile values = study.fill("--digits 8");
  CHECK(values.header.value()["schema"].text == "1");
  CHECK(case_in(values, "radius")["remark"].text == "kept");
  CHECK(case_in(values, "radius")["trust"].text == "agreed");
  CHECK(case_in(values, "mesh")["trust"].text == "estimated");
}

TEST_CASE("A user's own members are not taken for a mark or an enclosure") {
  Json entry = independent("mu-0.5");
  entry.set("trust", Json::string("high")).set("enclosure", bounds("7", "8"));
  CHECK(Marked().verdict(entry, 0)["proved"].text == "false");
}

}  // namespace
}  // namespace confinv::test
