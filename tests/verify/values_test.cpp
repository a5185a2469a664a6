#include "check/values.hpp"

#include "support/errors.hpp"
#include "verify/support.hpp"

namespace confinv::test {
namespace {

using Texts = std::vector<std::string>;

/// Case K, from 0, has the Kth id and asks for mu(K).
verify::TabledCases read_table(const Texts& ids, const std::string& table) {
  using verify::Json;
  std::vector<Json> cases;
  for (const std::string& id : ids) {
    const Json args = Json::object().set("x", Json::integer(std::ssize(cases)));
    cases.push_back(
        Json::object().set("id", Json::string(id)).set("quantity", Json::string("mu")).set("args", args));
  }
  return verify::with_values(cases, Scratch().write("table", table));
}

/// "K=VALUE" for each row.
Texts pairs_in(const verify::TabledCases& tabled) {
  Texts pairs;
  for (const verify::Json& entry : tabled.cases)
    pairs.push_back(entry["args"]["x"].text + "=" + entry["value"].text);
  return pairs;
}

void check_both_rows(const Texts& ids, const std::string& table) {
  CAPTURE(table);
  const verify::TabledCases tabled = read_table(ids, table);
  CHECK(pairs_in(tabled) == Texts{"0=1.5", "1=-2"});
  CHECK(tabled.notes.empty());
}

TEST_CASE("A table of values is read as people and spreadsheets write it") {
  for (const char* table :
       {"a , 1.5\r\r\n,,\r\r\nb , -2\r\r\n\x1A", "a\t1,5\rb\t-2", "a 1,5\n# 2 rows\n\"b\" -2\n",
        "'a';=\"1.5\"\n'b;'-2\n", "a,1.5\u2028b,-2\u2028", "\uFEFFa,1.5\n\uFEFF# more\n\uFEFFb,-2\n",
        "a\u00A0,1.5\u00A0\nb,\u22122\n",
        "\"A title\nof two lines\"\n\"value\",\"note\",\"id\"\n\"1,5\",\"x\n#y\",\"a\"\n-2,5\" wide,b\n"})
    check_both_rows({"a", "b"}, table);
}

TEST_CASE("An id in a table is matched exactly before it is matched loosely") {
  check_both_rows({"#1", "%2"}, "# mine\n#1 1.5\n%2 -2\n");
  check_both_rows({" a", "a"}, "\" a\",1.5\na,-2\n");
  check_both_rows({"'a", "a"}, "'a,1.5\na,-2\n");
  check_both_rows({"a;b", "id"}, "a;b,1.5\nid,-2\n");
  check_both_rows({"a\nb", "a\rb"}, "\"a\nb\",1.5\n\"a\rb\",-2\n");
  check_both_rows({"a\nb", "=c"}, "\"a\r\nb\",1.5\r\n'=c,-2\r\n");
  check_both_rows({"1.0", "1"}, "1.0,1.5\n1,-2\n");
  CHECK(pairs_in(read_table({"a\u2028b"}, "a\u2028b,1.5\n")) == Texts{"0=1.5"});
}

TEST_CASE("An export of release 1.0, which quoted less, is read whole") {
  const std::string header =
      "id,quantity,domain,args,value,value_im,digits,error,source,method,program,failure\n";
  const auto rows = [](const std::string& first, const std::string& second) {
    return first + ",mu,,\"{\"\"x\"\": 0}\",1.5,,2,,,,confinv 1.0.0,\n" + second +
           ",mu,,\"{\"\"x\"\": 1}\",-2,,1,,,,confinv 1.0.0,\n";
  };
  check_both_rows({"#1", "x\u2028y"}, header + rows("#1", "x\u2028y"));
  check_both_rows({"", ""}, header + rows("", ""));
  check_both_rows({"'=a", "=a"}, header + rows("'=a", "'=a"));
}

TEST_CASE("Cases that share an id are told apart by their questions, or refused") {
  const std::string table = "id;quantity;domain;args;value\na;mu;;{\"x\": 1};7\na;mu;;{\"x\": 0};8\n";
  CHECK(pairs_in(read_table({"a", "a"}, table)) == Texts{"1=7", "0=8"});
  check_throws<ParseError>([] { read_table({"a", "a"}, "a,7\na,8\n"); }, {"line 1", "more than one case"});
}

TEST_CASE("No row and no case is passed over in silence") {
  const Texts notes = read_table({"a", "b", "c"}, "Run,2\nid,value\n#b,1\na,1\n").notes;
  REQUIRE(notes.size() == 2);
  check_message(notes[0], {"lines 1, 3", "comments or titles"});
  check_message(notes[1], {"2 of the 3 cases", R"("b", "c")"});
  check_throws<ParseError>([] { read_table({"a\nb"}, "\"a\nb\",1\n\"#c\",2\n"); },
                           {"line 3", "no case", "#c"});
  check_throws<ParseError>([] { read_table({"a"}, "id,value\na,1,5\n"); }, {"line 2", R"("1" or "1,5")"});

  const Scratch scratch;
  write_cases(scratch, "cases.json", {independent("mu-0.1"), independent("mu-0.5")});
  CHECK_THAT(expect(0, scratch, "echo mu-0.5,2 | confinv verify cases.json --values -").err,
             has("no row for 1 of the 2 cases: \"mu-0.1\""));
}

}  // namespace
}  // namespace confinv::test

TEST_CASE("a reference file is a table of values too, under any name that a file may have") {
  const confinv::test::Scratch scratch;
  scratch.write("cases.json", R"([{"id": "#1", "quantity": "mu", "args": {"x": 0.5}}])");
  const std::string out = std::string(248, 'a') + ".json";
  const auto outcome = scratch.run("confinv reference cases.json --out " + out +
                                   " && confinv verify cases.json --values " + out);
  CHECK(outcome.status == 0);
  CHECK(outcome.out.find("1 case: 1 ok") != std::string::npos);
}
