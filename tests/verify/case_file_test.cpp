#include "support/errors.hpp"
#include "verify/support.hpp"

namespace confinv::test {
namespace {

using verify::parse_case_file;

TEST_CASE("Version 1 is read as a bare array and under a header") {
  const std::string entry = R"({"id": "a", "quantity": "mu", "args": {"x": "0.5"}, "mine": [1, null, true]})";
  for (const std::string& text :
       {"[\n" + entry + "\n]\n",
        "{\n\"schema\": 1,\n\"about\": \"b\",\n\"cases\": [\n" + entry + "\n]\n}\n"}) {
    const verify::CaseFile file = parse_case_file(text, "f");
    CHECK(file.cases.at(0)["args"]["x"].text == "0.5");
    CHECK(to_json(file) == text);
  }
}

TEST_CASE("A JSON number keeps its text") {
  for (const std::string number : {"0.1", "1.50", "-1E-400", "1e400", "123456789012345678901234567890",
                                   "0.1000000000000000000000000000001"})
    CHECK(parse_case_file("[" + number + "]", "f").cases.at(0).text == number);
}

TEST_CASE("A JSON number may lie past the range of every floating type") {
  for (const std::string& number :
       {std::string("1e5000"), std::string("-2.5E+9999999"), std::string(6000, '9')}) {
    const std::string text = "[\n[1, \"\\\"2e999\", " + number + ", -0, 3]\n]\n";
    CHECK(to_json(parse_case_file(text, "f")) == text);
  }
  for (const std::string malformed : {"01e5000", "1.e5000", "--1e5000", "1e5000.5", "1e5000e1", "+1e5000"})
    check_throws<ParseError>([&] { parse_case_file("[\n" + malformed + "]", "f"); },
                             {"not valid JSON", "line 2"});
}

TEST_CASE("A line end inside a JSON string is kept, and one outside is a blank") {
  const Scratch scratch;
  const auto file = scratch.write("cases.json", "[\u2028\uFEFF\"a\u0085\u2028\u2029\uFEFF\"\r]\x1A");
  CHECK(verify::read_case_file(file).cases.at(0).text == "a\u0085\u2028\u2029\uFEFF");
  check_throws<ParseError>([] { parse_case_file("[\r1,\r\n}", "f"); }, {"line 3"});
}

TEST_CASE("A case file is read in any encoding") {
  const std::u16string text = u"\uFEFF[\r\n{\"id\": \"Gr\u00F6tzsch\", \"args\": {\"x\": 0.1}}\r\n]";
  std::string little;
  std::string big;
  std::string legacy;
  for (const char16_t unit : text) {
    const auto low = static_cast<char>(unit & 0xFFU);
    const auto high = static_cast<char>(unit >> 8U);
    little += {low, high};
    big += {high, low};
    if (high == 0) legacy += low;
  }
  const Scratch scratch;
  const std::string marked = "\xEF\xBB\xBF[{\"id\": \"Gr\u00F6tzsch\", \"args\": {\"x\": 0.1}}]";
  for (const std::string& bytes : {little, big, little.substr(2), legacy, marked}) {
    const verify::CaseFile file = verify::read_case_file(scratch.write("cases.json", bytes));
    CHECK(case_in(file, "Gr\u00F6tzsch")["args"]["x"].text == "0.1");
  }
}

TEST_CASE("What is no case file is refused with the cause") {
  const auto refused = [](const std::string& text, const std::vector<std::string>& parts) {
    check_throws<InputError>([&] { parse_case_file(text, "f.json"); }, parts);
  };
  refused("[\n{},\n{]", {"f.json", "line 3"});
  refused("", {"f.json", "not valid JSON"});
  refused(R"([{"id": "a", "id": "b"}])", {"\"id\" appears twice"});
  refused(R"({"id": "a"})", {"not a case file"});
  refused(R"({"schema": 2, "cases": []})", {"schema 2", "newer"});
  refused(R"({"schema": 1})", {"no array \"cases\""});
  refused(std::string(100'000, '['), {"limit of 200"});
}

}  // namespace
}  // namespace confinv::test
