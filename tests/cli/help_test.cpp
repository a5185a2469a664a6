#include "support/catch.hpp"
#include "support/process.hpp"

namespace confinv::test {
namespace {

/// The indented lines under a heading of the help.
std::vector<std::string> section(const std::string& words, const std::string& heading) {
  const Outcome help = Scratch().run("confinv " + words);
  REQUIRE(help.status == 0);
  REQUIRE(help.err.empty());
  const std::vector<std::string> lines = lines_of(help.out);
  std::vector<std::string> found;
  auto line = std::ranges::find(lines, heading);
  while (line != lines.end() && ++line != lines.end() && line->starts_with("  "))
    found.push_back(line->substr(2));
  return found;
}

std::vector<std::string> command_names() {
  std::vector<std::string> names = section("--help", "Commands:");
  for (std::string& name : names) name.erase(name.find(' '));
  REQUIRE(names.size() >= 6);
  return names;
}

TEST_CASE("Help is given however it is asked for") {
  const Scratch scratch;
  const std::string help = scratch.run("confinv radius --help").out;
  CHECK(help.find("--exterior") != std::string::npos);
  for (const char* words : {"radius -h", "help radius", "--help radius", "radius disk --at 0 --help"})
    CHECK(scratch.run(std::string("confinv ") + words).out == help);
  CHECK_THAT(scratch.run("confinv --version").out, Catch::Matchers::Matches("confinv \\d+\\.\\d+\\.\\d+\n"));
}

TEST_CASE("Each command's help has an example that runs", "[slow]") {
  for (const std::string& name : command_names()) {
    const std::vector<std::string> examples = section(name + " --help", "Example:");
    CAPTURE(name);
    CHECK_FALSE(examples.empty());
    const Scratch scratch;
    scratch.write("cases.json", R"([{"quantity": "mu", "args": {"x": 0.1}},
                                    {"quantity": "radius", "domain": "regular:5", "args": {"at": 0}}])");
    for (const std::string& example : examples) {
      const Outcome outcome = scratch.run(example);
      CAPTURE(example, outcome.err);
      CHECK(outcome.status == 0);
    }
  }
}

TEST_CASE("The manual names every option of every command") {
  std::string manual;
  for (const auto& page : std::filesystem::directory_iterator(CONFINV_SOURCE_DIR "/docs"))
    manual += contents(page);
  for (const std::string& name : command_names()) {
    for (const std::string& line : section(name + " --help", "Options:")) {
      const std::string option = line.substr(0, line.find(' '));
      CAPTURE(name, option);
      CHECK((!option.starts_with("--") || manual.find(option) != std::string::npos));
    }
  }
}

}  // namespace
}  // namespace confinv::test
