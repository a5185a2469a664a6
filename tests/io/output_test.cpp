#include "io/output.hpp"

#include "support/errors.hpp"
#include "support/process.hpp"

#include <confinv/errors.hpp>

#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

namespace confinv::io {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

TEST_CASE("A file is replaced, and keeps its permissions and its links") {
  const test::Scratch scratch;
  const fs::path file = scratch.write("file", "old");
  const fs::perms private_file = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(file, private_file);
  fs::create_symlink("file", scratch.path() / "link");
  write_file(scratch.path() / "link", "new");
  CHECK(scratch.read("file") == "new");
  CHECK(fs::status(file).permissions() == private_file);
  CHECK(scratch.names() == Names{"file", "link"});
}

TEST_CASE("A place that cannot be written is named with the cause") {
  const test::Scratch scratch;
  const fs::path file = scratch.write("file", "");
  test::check_throws<FileError>([&] { check_writable(scratch.path() / "no/a"); }, {"no/a", "No such file"});
  test::check_throws<FileError>([&] { check_writable(file / "a"); }, {"file/a", "Not a directory"});
  test::check_throws<FileError>([&] { check_writable(scratch.path()); }, {"Is a directory"});
  test::check_throws<FileError>([] { write_file("/dev/full", "text"); }, {"/dev/full", "No space"});
}

TEST_CASE("A write that runs out of room leaves the old file") {
  const test::Scratch scratch;
  const fs::path file = scratch.write("file", "old");
  const pid_t writer = fork();
  if (writer == 0) {
    const rlimit room{.rlim_cur = 1000, .rlim_max = 1000};
    setrlimit(RLIMIT_FSIZE, &room);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
      write_file(file, std::string(2000, 'n'));
    } catch (const FileError&) {
      _exit(2);
    }
    _exit(0);
  }
  int status = 0;
  REQUIRE(waitpid(writer, &status, 0) == writer);
  CHECK(test::shell_status(status) == 2);
  CHECK(scratch.read("file") == "old");
  CHECK(scratch.names() == Names{"file"});
}

TEST_CASE("A signal in the middle of a write leaves a whole file and no draft") {
  const int number = GENERATE(SIGINT, SIGTERM, SIGHUP);
  const test::Scratch scratch;
  const fs::path file = scratch.write("file", "old");
  const std::string content(1U << 22U, 'n');
  const pid_t writer = fork();
  if (writer == 0) {
    std::signal(number, SIG_DFL);
    try {
      for (;;) write_file(file, content);
    } catch (const FileError&) {
      _exit(2);
    }
  }
  int status = 0;
  while (scratch.names().size() < 2) REQUIRE(waitpid(writer, &status, WNOHANG) == 0);
  kill(writer, number);
  REQUIRE(waitpid(writer, &status, 0) == writer);
  CHECK(test::shell_status(status) == 128 + number);
  CHECK((scratch.read("file") == content));
  CHECK(scratch.names() == Names{"file"});
}

}  // namespace
}  // namespace confinv::io
