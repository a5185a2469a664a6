#include "digits/agreement.hpp"
#include "verify/support.hpp"

namespace confinv::test {
namespace {

using verify::Json;

/// The case without its answer.
Json question(const std::string& id) {
  Json entry = independent(id);
  for (const char* field : {"value", "digits", "source"}) entry.erase(field);
  return entry;
}

/// A folder with a small study in cases.json.
struct Study : Scratch {
  Study() {
    write_cases(*this, "cases.json",
                {question("mu-0.5"), question("5-gon-side-1"), question("regular-4"), question("table2-Q2"),
                 question("crowding-50")});
  }
  [[nodiscard]] verify::CaseFile load(const std::string& name) const {
    return verify::read_case_file(path() / name);
  }
};

TEST_CASE("reference fills in true values, and says where each came from") {
  const Study study;
  expect(0, study, "confinv reference cases.json --digits 10 --out values.json");
  for (const Json& entry : study.load("values.json").cases) {
    CAPTURE(to_line(entry));
    const Decimal truth{independent(entry["id"].text)["value"].text};
    const bool solved = entry["id"].text == "5-gon-side-1";
    CHECK(verify::agreeing_digits(entry["value"].text, truth.real) == 10);
    CHECK(verify::within({entry["value"].text}, truth, entry["error"].text));
    CHECK(entry["digits"].text == "10");
    CHECK(entry["source"].text == (solved ? "solver" : "closed form"));
    CHECK_THAT(entry["method"].text, has(solved ? "integral equation" : "cross-checked to 10 digits"));
    CHECK(entry["program"].text == "confinv " CONFINV_VERSION);
  }
  expect(0, study, "confinv verify values.json");
  CHECK(study.names() == std::vector<std::string>{"cases.json", "values.json"});
}

TEST_CASE("A JSON number in a case is exact") {
  const Study study;
  study.write("tenth.json", R"([{"quantity": "mu", "args": {"x": 0.1}}])");
  expect(0, study, "confinv reference tenth.json --digits 60 --out tenth.json");
  CHECK(study.load("tenth.json").cases.at(0)["value"].text == independent("mu-0.1")["value"].text);
}

TEST_CASE("reference writes the same bytes on any number of threads", "[slow]") {
  const Study study;
  expect(0, study,
         "for n in 1 3; do confinv reference cases.json --digits 18 --threads $n --out $n.json; done");
  CHECK(study.read("1.json") == study.read("3.json"));
  CHECK_THAT(study.read("1.json"), has("integral equation"));
}

TEST_CASE("A reference run that is killed resumes") {
  const Study study;
  // The third case waits for its vertices on a pipe, so the kill always finds two cases done.
  std::vector<Json> cases = study.load("cases.json").cases;
  cases[2].set("domain", Json::string("square.txt"));
  write_cases(study, "cases.json", cases);
  study.write("values.json", "earlier");
  const std::string command = "confinv reference cases.json --digits 8 --out ";
  expect(128 + 9, study,
         "mkfifo square.txt\n" + command +
             "values.json &\n"
             "timeout 60 bash -c \"exec 3>square.txt; kill -9 $!\"; wait $!");
  CHECK(study.read("values.json") == "earlier");

  const std::string torn = R"(printf '{"confinv-journal": "0' >>values.json.journal; )";
  const Outcome resumed = expect(
      0, study, torn + "rm square.txt; printf '1\\ni\\n-1\\n-i\\n' >square.txt; " + command + "values.json");
  CHECK_THAT(resumed.out, has("3 computed, 2 resumed"));
  expect(0, study, command + "unbroken.json");
  CHECK(study.read("values.json") == study.read("unbroken.json"));
}

TEST_CASE("One bad case loses no other, and other digits are not resumed") {
  const Study study;
  write_cases(study, "cases.json",
              {question("mu-0.1"), question("regular-4").set("domain", Json::string("regular:2")),
               question("mu-0.5").set("note", Json::string("mine"))});
  const std::string command = "confinv reference cases.json --out values.json";
  CHECK_THAT(expect(2, study, command).err, has("regular-4: "));
  const verify::CaseFile values = study.load("values.json");
  CHECK(values.cases.at(0)["value"].text == "3.68636923755");
  CHECK(values.cases.at(1).has("failure"));
  CHECK_FALSE(values.cases.at(1).has("value"));
  CHECK(values.cases.at(2)["note"].text == "mine");
  CHECK_THAT(expect(2, study, command).out, has("0 computed, 2 resumed, 1 failed"));
  CHECK_THAT(expect(2, study, command + " --digits 13").out, has("2 computed, 0 resumed"));
}

TEST_CASE("Merged shards are the bytes of one run") {
  const Study study;
  const std::string command = "confinv reference cases.json --digits 6 ";
  expect(0, study,
         command + "--out whole.json && for k in 1 2 3; do " + command + "--shard $k/3 --out $k.json; done");
  const auto merge = [&](int status, const std::string& parts) {
    return expect(status, study, "confinv reference --merge --out merged.json " + parts).err;
  };
  merge(0, "3.json 1.json 2.json");
  CHECK_THAT(merge(2, "1.json 3.json"), has("shard 2/3 is missing"));
  CHECK_THAT(merge(2, "1.json 2.json 3.json 2.json"), has("both shard 2/3"));
  expect(0, study, "confinv reference cases.json --digits 5 --shard 3/3 --out 3.json");
  CHECK_THAT(merge(2, "1.json 2.json 3.json"), has("not shards of one study"));
  CHECK(study.read("merged.json") == study.read("whole.json"));
  expect(2, study, command + "--shard 4/3 --out 4.json");
}

TEST_CASE("The exports keep a user's text as text", "[slow]") {
  const Study study;
  const std::string id = "=a\",\\ */ ?\?/ \u00F6\n";
  write_cases(study, "cases.json", {question("mu-0.5").set("id", Json::string(id))});
  study.write("main.cpp",
              "#include \"values.hpp\"\n#include <cstdio>\n"
              "static_assert(confinv_reference::find(\"none\") == nullptr);\n"
              "int main() { for (auto c : confinv_reference::cases) std::printf(\"%s%s %d\", c.id, c.value, "
              "c.digits); }\n");
  const Outcome outcome =
      expect(0, study,
             "confinv reference cases.json --quiet --out values.hpp --out values.csv && '" CONFINV_COMPILER
             "' -std=c++17 -Wall -Werror main.cpp && ./a.out");
  CHECK(outcome.out == id + "2.00945937701 12");
  CHECK_THAT(study.read("values.csv"), has("\n\"'=a\"\",\\ */ ?\?/ \u00F6\n\",mu,"));
}

TEST_CASE("reference refuses an output that it cannot write, or that would destroy its input") {
  const Study study;
  const std::string before = study.read("cases.json");
  expect(2, study, "confinv reference cases.json --out missing/values.json");
  expect(2, study, "confinv reference cases.json --out cases.json --format csv");
  expect(2, study, "confinv reference cases.json --out cases.json --shard 1/2");
  CHECK(study.read("cases.json") == before);
}

}  // namespace
}  // namespace confinv::test
