// data/independent.json holds true values. data/reference.json and data/proved.json are confinv's own work,
// and are checked against those and against closed forms.

#include "cases/trust.hpp"
#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"
#include "verify/support.hpp"

namespace confinv::test {
namespace {

using verify::Json;

TEST_CASE("The solver gives every independent value to 12 digits", "[slow]") {
  const Outcome outcome =
      expect(0, Scratch(), "confinv verify --digits 12 " + data_folder + "independent.json");
  CHECK(lines_of(outcome.out).back() == "67 cases: 67 ok");
}

TEST_CASE("The closed forms give the independent values to all 60 digits", "[slow]") {
  std::vector<Json> cases = verify::read_case_file(data_folder + "independent.json").cases;
  std::erase_if(cases, [](const Json& entry) {
    return entry["domain"].text.starts_with("polygon") && entry["id"].text != "rectangle-10-end";
  });
  const Scratch scratch;
  write_cases(scratch, "cases.json", cases);
  expect(0, scratch, "confinv reference cases.json --digits 70 --check-digits 3 --out values.json");
  for (const Json& entry : verify::read_case_file(scratch.path() / "values.json").cases) {
    CAPTURE(entry["id"].text);
    CHECK(entry["source"].text == "closed form");
    CHECK(verify::agreeing_digits(entry["value"].text, independent(entry["id"].text)["value"].text) == 60);
  }
}

TEST_CASE("Our reference set agrees with the independent values, and is kept apart from them") {
  const verify::CaseFile ours = verify::read_case_file(data_folder + "reference.json");
  for (const Json& truth : verify::read_case_file(data_folder + "independent.json").cases) {
    const Json entry = case_in(ours, truth["id"].text);
    CAPTURE(to_line(entry));
    CHECK_FALSE(truth.has("program"));
    CHECK(entry.has("program"));
    const Decimal value{entry["value"].text};
    CHECK(verify::places_of(value).digits() == 25);
    CHECK(verify::agreeing_place(value, {truth["value"].text}) == verify::places_of(value).last);
    CHECK(verify::within(value, {truth["value"].text}, entry["error"].text));
  }
}

TEST_CASE("The solver still gives its own values where there is no independent one", "[slow]") {
  std::vector<Json> cases = verify::read_case_file(data_folder + "reference.json").cases;
  cases.erase(cases.begin(),
              cases.begin() + std::ssize(verify::read_case_file(data_folder + "independent.json").cases));
  const Scratch scratch;
  write_cases(scratch, "cases.json", cases);
  expect(0, scratch, "confinv verify cases.json --digits 8");
}

const verify::CaseFile& proved_set() {
  static const verify::CaseFile file = verify::read_case_file(data_folder + "proved.json");
  return file;
}

TEST_CASE("Each value of the proved set has 100 digits, which its enclosure pins down") {
  REQUIRE(proved_set().cases.size() == 72);
  for (const Json& entry : proved_set().cases) {
    CAPTURE(to_line(entry));
    const Decimal value{entry["value"].text};
    const verify::Places places = verify::places_of(value);
    CHECK(places.digits() == 100);
    CHECK(entry.has("program"));
    CHECK_FALSE(entry.has("failure"));
    CHECK(std::stoi(entry["agreed-digits"].text) >= 30);
    const Enclosure enclosure = verify::enclosure_of(entry).value();
    const Enclosure digits = verify::around(value, "1e" + std::to_string(places.last));
    for (const Decimal& bound : {enclosure.low, enclosure.high})
      CHECK(verify::overlap(digits, {bound, bound}));
  }
}

TEST_CASE("The proved set has the independent values of the paper's polygons") {
  int compared = 0;
  for (const Json& truth : verify::read_case_file(data_folder + "independent.json").cases) {
    const std::string& id = truth["id"].text;
    const std::string& domain = truth["domain"].text;
    const bool is_polygon = domain.starts_with("polygon") || domain.starts_with("regular");
    if ((!is_polygon && !id.starts_with("table2")) || id == "rectangle-10-end") continue;
    CAPTURE(id);
    const Json entry = case_in(proved_set(), id);
    for (const char* field : {"quantity", "domain", "args"})
      CHECK(to_line(entry[field]) == to_line(truth[field]));
    CHECK(verify::agreeing_digits(entry["value"].text, truth["value"].text) == 60);
    ++compared;
  }
  CHECK(compared == 37);
}

TEST_CASE("The enclosures of the proved set hold the closed forms and identities") {
  for (int sides = 3; sides <= 40; ++sides) {
    CAPTURE(sides);
    const std::string count = std::to_string(sides);
    const Decimal exact = verify::closed_form(Radius{"regular:" + count, 0}, 200).value().results.back().raw;
    CHECK(verify::overlap(verify::enclosure_of(case_in(proved_set(), "regular-" + count)).value(),
                          {exact, exact}));
  }
  // The harmonic measures of all the sides of a polygon add up to 1.
  for (const std::string polygon : {"5-gon", "13-gon"}) {
    std::string low = "-1";
    std::string high = "-1";
    for (const Json& entry : proved_set().cases) {
      if (!entry["id"].text.starts_with(polygon)) continue;
      const Enclosure enclosure = verify::enclosure_of(entry).value();
      low.append("+").append(enclosure.low.real);
      high.append("+").append(enclosure.high.real);
    }
    CAPTURE(polygon);
    CHECK(Number(low).to_complex().real() <= 0);
    CHECK(Number(high).to_complex().real() >= 0);
  }
}

TEST_CASE("Values of the proved set are proved again to all their digits", "[slow]") {
  std::vector<Json> cases;
  for (const char* id : {"table1-2i-to-5", "l-shape-modulus", "l-shape-capacity", "5-gon-side-2",
                         "13-gon-side-9", "regular-7", "table2-Q4"})
    cases.push_back(case_in(proved_set(), id));
  const Scratch scratch;
  write_cases(scratch, "cases.json", cases);
  CHECK_THAT(expect(0, scratch, "confinv verify cases.json --check-digits 8").out,
             has("recomputed with proof: 7 cases"));
}

TEST_CASE("The files of domains are the domains of the cases") {
  const verify::CaseFile ours = verify::read_case_file(data_folder + "reference.json");
  const std::filesystem::path folder = data_folder + "domains";
  for (const std::string name : {"amoeba", "half-circles", "seven-arcs"})
    CHECK(contents(folder / (name + ".txt")) == case_in(ours, name + "-radius")["domain"].text + '\n');
  std::vector<Json> cases;
  for (const auto& [name, id] : {std::pair{"l-shape.csv", "l-shape-radius"},
                                 {"5-gon.csv", "5-gon-side-2"},
                                 {"13-gon.csv", "13-gon-side-9"}})
    cases.push_back(independent(id).set("domain", Json::string(folder / name)));
  const Scratch scratch;
  write_cases(scratch, "cases.json", cases);
  expect(0, scratch, "confinv verify cases.json --digits 5");
}

}  // namespace
}  // namespace confinv::test
