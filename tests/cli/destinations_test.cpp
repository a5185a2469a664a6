#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/process.hpp"

namespace confinv::test {
namespace {

/// A folder with one case, and with its values as a regular file gets them.
struct OneCase : Scratch {
  OneCase() {
    write("cases.json", R"([{"id": "a", "quantity": "mu", "args": {"x": 0.5}}])");
    REQUIRE(run(command + "plain.json").status == 0);
  }
  const std::string command = "confinv reference cases.json --out ";
};

TEST_CASE("Output to a descriptor's name goes on where the shell has got to") {
  const OneCase folder;
  std::filesystem::create_symlink("/dev/fd/1", folder.path() / "link");
  for (const std::string name : {"/dev/stdout", "/dev/stderr", "/dev/fd/3", "/proc/self/fd/3", "link", "-"}) {
    for (const std::string arrow : {">", ">>"}) {
      CAPTURE(name, arrow);
      folder.write("log", "old\n");
      std::string script = "{ echo before; " + folder.command;
      script.append(name).append(" || exit; echo after; } ").append(arrow).append("log 2>&1 3>&1");
      CHECK(folder.run(script).status == 0);
      CHECK(folder.read("log") ==
            (arrow == ">" ? "before\n" : "old\nbefore\n") + folder.read("plain.json") + "after\n");
    }
  }
  CHECK(folder.names() == std::vector<std::string>{"cases.json", "link", "log", "plain.json"});
}

TEST_CASE("Output to the shell's own descriptor is added to its file") {
  const OneCase folder;
  folder.write("log", "old\n");
  CHECK(folder.run("exec 3>>log; " + folder.command + "/proc/$$/fd/3").status == 0);
  CHECK(folder.read("log") == "old\n" + folder.read("plain.json"));
}

TEST_CASE("A named pipe is written, and stays a pipe") {
  const OneCase folder;
  const Outcome outcome = folder.run("mkfifo pipe; timeout 60 cat pipe & " + folder.command + "pipe; wait");
  CHECK(outcome.out == folder.read("plain.json"));
  CHECK(std::filesystem::is_fifo(folder.path() / "pipe"));
}

TEST_CASE("A descriptor that is not open for writing is refused") {
  const OneCase folder;
  for (const std::string words : {"/dev/fd/3 --out more.json 3>&-", "/dev/fd/3 3<plain.json", "- >&-"}) {
    const Outcome outcome = folder.run(folder.command + words);
    CHECK(outcome.status == 2);
    check_message(lines_of(outcome.err).at(0), {"cannot write", "Bad file descriptor"});
  }
}

TEST_CASE("The journal takes the place of no closed stream") {
  const Scratch scratch;
  scratch.write("cases.json", R"([{"id": "bad"}, {"quantity": "mu", "args": {"x": 0.5}}])");
  const std::string command = "confinv reference cases.json --out values.json ";
  const std::string afresh = "rm -f values.json*; " + command;
  for (const std::string closed : {">&-", "2>&-", "<&- >&- 2>&-"}) {
    CAPTURE(closed);
    CHECK(scratch.run(afresh + closed).status == 2);
    CHECK(lines_of(scratch.read("values.json.journal")).size() == 1);
    CHECK(scratch.run(command).out == "cases: 0 computed, 1 resumed, 1 failed\n");
  }
  const OneCase folder;
  CHECK(folder.run(folder.command + "values.json >&-").status == 2);
  CHECK(folder.read("values.json") == folder.read("plain.json"));
}

TEST_CASE("reproduce makes the folder that a link names") {
  const Scratch scratch;
  CHECK(scratch.run("ln -s made link; confinv reproduce --out link/ --only figure-1").status == 0);
  CHECK(std::filesystem::is_regular_file(scratch.path() / "made/index.html"));
}

}  // namespace
}  // namespace confinv::test
