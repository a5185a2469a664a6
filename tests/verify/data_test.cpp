// data/independent.json holds true values. data/reference.json is confinv's own work, and proves nothing.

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
