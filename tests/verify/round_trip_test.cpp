#include "check/values.hpp"
#include "formats/files/csv.hpp"
#include "formats/io/table.hpp"
#include "reference/exports.hpp"
#include "verify/support.hpp"

#include <nlohmann/json.hpp>

#include <random>

namespace confinv::test {
namespace {

using verify::Json;

/// A few pieces that mean something to a reader of JSON, CSV or C++, or to a spreadsheet.
std::string awkward_text(std::mt19937& random) {
  using namespace std::string_literals;
  static const std::vector<std::string> pieces{
      "#",      "%",      "!",      "//",     "\"",     "'",      ",",      ";",          "\n",   "\r",
      "\r\n",   "\t",     " ",      "\\",     "=",      "+",      "-",      "@",          "id",   "value",
      "case 2", "1",      "1.50",   "1e5000", "a",      "\0"s,    "\x01",   "\x1A",       "\x7F", "\u0085",
      "\u00A0", "\u00E9", "\u201C", "\u2212", "\u2028", "\u2029", "\uFEFF", "\U0001D6CD", "?\?/", "*/"};
  std::string text;
  for (auto count = random() % 4; count > 0; --count) text += pieces[random() % pieces.size()];
  return text;
}

/// Some have no id, and some share one. No two ask the same question.
std::vector<Json> awkward_cases(std::mt19937& random, std::size_t count) {
  std::vector<Json> cases;
  for (std::size_t k = 0; k < count; ++k) {
    Json entry = Json::object();
    const auto choice = random() % 10;
    if (choice == 0 && k > 0) entry.set("id", cases[random() % k]["id"]);
    if (choice == 1) entry.set("id", Json::integer(-static_cast<long>(k)));
    if (choice > 2) entry.set("id", Json::string(awkward_text(random)));
    entry.set("quantity", Json::string("mu-inverse"))
        .set("args", Json::object().set("x" + awkward_text(random), Json::integer(static_cast<long>(k) + 1)))
        .set("note" + awkward_text(random), Json::string(awkward_text(random)));
    cases.push_back(entry);
  }
  return cases;
}

TEST_CASE("Any text in a case comes back from JSON, and its row from CSV") {
  const Scratch scratch;
  for (unsigned seed = 1; seed <= 300; ++seed) {
    std::mt19937 random(seed);
    verify::CaseFile file{.cases = awkward_cases(random, 1 + random() % 12)};
    for (std::size_t k = 0; k < file.cases.size(); ++k) {
      file.cases[k]
          .set("domain", Json::string(awkward_text(random)))
          .set("failure", Json::string(awkward_text(random)))
          .set("value", Json::string("-0." + std::to_string(k + 1)));
    }
    const std::string json = to_json(file);
    CAPTURE(seed, json);
    REQUIRE(to_json(verify::read_case_file(scratch.write("cases.json", json))) == json);
    const auto records = files::read_csv(to_csv(file));
    REQUIRE(records.value().size() == file.cases.size() + 1);
    const auto [cases, notes] = verify::with_values(file.cases, scratch.write("cases.csv", to_csv(file)));
    CHECK(notes.empty());
    REQUIRE(cases.size() == file.cases.size());
    for (std::size_t k = 0; k < cases.size(); ++k) {
      Json expected = file.cases[k];
      CHECK((*records)[k + 1].fields.at(0) == io::guarded(expected["id"].text));
      CHECK(to_line(cases[k]) == to_line(expected.set("id", Json::string(case_name(expected, k)))));
    }
  }
}

TEST_CASE("What reference writes, verify reads, whatever the cases are called") {
  const Scratch scratch;
  std::mt19937 random(2024);
  write_cases(scratch, "cases.json", awkward_cases(random, 60));
  expect(0, scratch, R"(set -e
    confinv reference cases.json --out values.json --out values.csv
    for k in 1 2; do confinv reference cases.json --shard $k/2 --out $k.json; done
    confinv reference --merge 2.json 1.json --out merged.json
    cmp values.json merged.json)");
  CHECK(nlohmann::json::accept(scratch.read("values.json")));
  for (const std::string words : {"values.json", "cases.json --values values.csv --digits 11"}) {
    const Outcome outcome = expect(0, scratch, "confinv verify " + words);
    CHECK_THAT(outcome.out, has("\n60 cases: "));
    CHECK(outcome.err.empty());
  }
}

TEST_CASE("The C++ header compiles whatever the cases are called", "[slow]") {
  const Scratch scratch;
  std::mt19937 random(7);
  verify::CaseFile file{.cases = awkward_cases(random, 200)};
  for (Json& entry : file.cases) entry.set("value", Json::string("1"));
  scratch.write("values.hpp", to_cpp_header(file));
  scratch.write("main.cpp",
                "#include \"values.hpp\"\nstatic_assert(confinv_reference::cases.size() == 200);\n");
  expect(0, scratch, "'" CONFINV_COMPILER "' -std=c++17 -Wall -Werror -fsyntax-only main.cpp");
}

TEST_CASE("A folder whose name is not UTF-8 spoils no output") {
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path() / "caf\xE9");
  scratch.write("caf\xE9/empty.txt", "");
  scratch.write("caf\xE9/cases.json", R"([{"id": "\u03bc", "quantity": "mu", "args": {"x": 0.5}},
    {"quantity": "radius", "domain": "empty.txt", "args": {"at": 0}}])");
  expect(2, scratch, "confinv reference caf*/cases.json --out values.json --out values.csv");
  CHECK(nlohmann::json::accept(scratch.read("values.json")));
  CHECK_THAT(scratch.read("values.csv"), has("caf\uFFFD/empty.txt"));
  CHECK_THAT(expect(2, scratch, "confinv verify caf*/cases.json --values values.csv").out,
             has("1 ok, 1 bad-case"));
  CHECK_THAT(expect(2, scratch, "confinv reference caf*/cases.json --out values.json").out, has("1 resumed"));
}

}  // namespace
}  // namespace confinv::test
