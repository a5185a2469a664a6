// Runs the examples in README.md and docs/, as docs/building.md describes.

#include "support/catch.hpp"
#include "support/process.hpp"

#include <fmt/format.h>

#include <regex>
#include <span>

namespace confinv::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

const fs::path source_folder = CONFINV_SOURCE_DIR;

std::vector<fs::path> pages() {
  std::vector<fs::path> found;
  for (const fs::path& folder : {source_folder, source_folder / "docs"})
    for (const auto& entry : fs::directory_iterator(folder))
      if (entry.path().extension() == ".md") found.push_back(entry.path());
  std::ranges::sort(found);
  return found;
}

bool line_matches(std::string_view shown, std::string_view printed) {
  const std::size_t gap = shown.find("...");
  if (gap == std::string_view::npos) return shown == printed;
  if (!printed.starts_with(shown.substr(0, gap))) return false;
  for (std::size_t k = gap; k <= printed.size(); ++k)
    if (line_matches(shown.substr(gap + 3), printed.substr(k))) return true;
  return false;
}

/// A line of "..." stands for any lines, and "..." in a line for any part of it.
bool matches(std::span<const std::string> shown, std::span<const std::string> printed) {
  if (shown.empty()) return printed.empty();
  if (shown[0] != "...")
    return !printed.empty() && line_matches(shown[0], printed[0]) &&
           matches(shown.subspan(1), printed.subspan(1));
  for (std::size_t k = 0; k <= printed.size(); ++k)
    if (matches(shown.subspan(1), printed.subspan(k))) return true;
  return false;
}

struct Example {
  std::size_t line = 0;
  std::string command{};
  Lines output{};
};

std::vector<Example> examples_in(const std::string& markdown, const std::string& stem) {
  std::vector<Example> examples;
  std::string fence;
  std::size_t number = 0;
  int programs = 0;
  bool takes_output = false;
  for (const std::string& line : lines_of(markdown)) {
    ++number;
    if (line.starts_with("```")) {
      takes_output = (line == "```" && fence == "```cpp") || (line == "```text" && takes_output);
      fence = fence.empty() ? line : "";
      if (fence == "```cpp")
        examples.push_back(
            {number, fmt::format("'{}/examples/{}_{}'", CONFINV_BINARY_DIR, stem, ++programs)});
    } else if (fence == "```console" && line.starts_with("$ ")) {
      examples.push_back({number, line.substr(2)});
      takes_output = true;
    } else if (takes_output && examples.back().command.ends_with('\\')) {
      examples.back().command += '\n' + line;
    } else if (takes_output && (fence == "```console" || fence == "```text")) {
      examples.back().output.push_back(line);
    }
  }
  return examples;
}

/// Gives the folder what examples may use of a clone that has been built.
void furnish(const fs::path& folder) {
  if (fs::exists(source_folder / "data"))
    fs::copy(source_folder / "data", folder / "data", fs::copy_options::recursive);
  for (const fs::path name : {"scripts/run", "build/confinv"}) {
    fs::create_directory(folder / name.parent_path());
    fs::create_symlink(CONFINV_BINARY_DIR "/confinv", folder / name);
  }
}

TEST_CASE("Output must be as shown, but for the gaps") {
  const Lines printed{"one", "took 0.3 s", "three"};
  for (const Lines& shown : {printed, Lines{"...", "three"}, {"one", "...", "took ... s", "..."}})
    CHECK(matches(shown, printed));
  for (const Lines& shown : {Lines{}, {"one"}, {"...", "one"}, {"one", "took ... ms", "three"}, {"o...e"}})
    CHECK_FALSE(matches(shown, printed));
}

TEST_CASE("Commands and programs are found with their output") {
  const std::vector<Example> examples = examples_in(
      "```sh\n$ not run\n```\n```console\n$ a \\\n  b\nc\n$ d\n```\n```text\nno output\n```\n"
      "```cpp\nint main() {}\n```\nprints\n```text\ne\n```\n",
      "page");
  REQUIRE(examples.size() == 3);
  CHECK(examples[0].command == "a \\\n  b");
  CHECK(examples[0].output == Lines{"c"});
  CHECK(examples[1].output.empty());
  CHECK(examples[2].command.ends_with("/examples/page_1'"));
  CHECK(examples[2].output == Lines{"e"});
}

TEST_CASE("The manual's examples print what it shows", "[slow]") {
  for (const fs::path& page : pages()) {
    const Scratch scratch;
    furnish(scratch.path());
    for (const Example& example : examples_in(contents(page), page.stem())) {
      const Outcome outcome = scratch.run("exec 2>&1\n" + example.command);
      INFO(fmt::format("{}:{}\n$ {}\n{}", page.string(), example.line, example.command, outcome.out));
      CHECK(matches(example.output, lines_of(outcome.out)));
      const bool shows_output = std::ranges::any_of(example.output, [](auto& line) { return line != "..."; });
      CHECK(outcome.status <= (shows_output ? 3 : 0));
    }
  }
}

TEST_CASE("The manual's links lead to files") {
  const std::regex link(R"(\]\(([\w./-]+)[#)])");
  for (const fs::path& page : pages()) {
    const std::string text = contents(page);
    for (auto found = std::sregex_iterator(text.begin(), text.end(), link); found != std::sregex_iterator();
         ++found) {
      CAPTURE(page, found->str(1));
      CHECK(fs::exists(page.parent_path() / found->str(1)));
    }
  }
}

}  // namespace
}  // namespace confinv::test
