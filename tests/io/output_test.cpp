#include "formats/io/output.hpp"

#include "support/errors.hpp"
#include "support/process.hpp"

#include <confinv/errors.hpp>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

namespace confinv::io {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

/// The exit status of a copy of this process that runs the action: what it returns, or 2 for a FileError.
int status_in_child(const auto& action) {
  const pid_t child = fork();
  if (child == 0) {
    try {
      _exit(action());
    } catch (const FileError&) {
      _exit(2);
    }
  }
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  return test::shell_status(status);
}

struct stat facts_of(const fs::path& path) {
  struct stat facts {};
  REQUIRE(stat(path.c_str(), &facts) == 0);
  return facts;
}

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
  if (GENERATE(false, true)) fs::create_hard_link(file, scratch.path() / "twin");
  const Names before = scratch.names();
  CHECK(status_in_child([&] {
          const rlimit room{.rlim_cur = 1000, .rlim_max = 1000};
          setrlimit(RLIMIT_FSIZE, &room);
          std::signal(SIGXFSZ, SIG_IGN);
          write_file(file, std::string(2000, 'n'));
          return 0;
        }) == 2);
  CHECK(scratch.read("file") == "old");
  CHECK(scratch.names() == before);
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

TEST_CASE("A chain of links is followed to a file that is not there yet") {
  const test::Scratch scratch;
  fs::create_directory(scratch.path() / "in");
  fs::create_symlink("in/second", scratch.path() / "first");
  fs::create_symlink("../file", scratch.path() / "in/second");
  write_file(scratch.path() / "first", "new");
  CHECK(scratch.read("file") == "new");
  CHECK(fs::is_symlink(scratch.path() / "first"));
  CHECK(fs::is_symlink(scratch.path() / "in/second"));

  fs::create_symlink("loop", scratch.path() / "loop");
  fs::create_symlink("no/file", scratch.path() / "astray");
  test::check_throws<FileError>([&] { write_file(scratch.path() / "loop", ""); }, {"loop", "symbolic links"});
  test::check_throws<FileError>([&] { write_file(scratch.path() / "astray", ""); },
                                {"astray", "No such file"});
}

TEST_CASE("A file keeps its other names") {
  const test::Scratch scratch;
  const fs::path file = scratch.write("file", "old");
  fs::create_hard_link(file, scratch.path() / "twin");
  for (const char* content : {"a longer text", "short", ""}) {
    write_file(file, content);
    CHECK(scratch.read("twin") == content);
    CHECK(scratch.names() == Names{"file", "twin"});
  }
}

TEST_CASE("A file keeps its extended attributes") {
  const test::Scratch scratch;
  const fs::path file = scratch.write("file", "old");
  const ssize_t length = setxattr(file.c_str(), "user.mark", "kept", 4, 0) == 0 ? 4 : -1;
  write_file(file, "new");
  CHECK(scratch.read("file") == "new");
  CHECK(getxattr(file.c_str(), "user.mark", nullptr, 0) == length);
}

TEST_CASE("A file keeps its owner and group, whoever writes it") {
  const test::Scratch scratch;
  const fs::path file = scratch.write("file", "old");
  constexpr uid_t owner = 12345;
  constexpr uid_t colleague = 12346;
  // Only the superuser can give a file away, or act as someone else.
  const bool is_given_away = chown(file.c_str(), owner, owner) == 0;
  for (const fs::path& path : {file, scratch.path(), scratch.path().parent_path()})
    fs::permissions(path, fs::perms::all);
  const struct stat old = facts_of(file);
  const bool as_colleague = GENERATE(false, true) && is_given_away;
  CHECK(status_in_child([&] {
          if (as_colleague && (setgid(colleague) != 0 || setuid(colleague) != 0)) return 1;
          write_file(file, "new");
          return 0;
        }) == 0);
  const struct stat now = facts_of(file);
  CHECK(scratch.read("file") == "new");
  CHECK(now.st_uid == old.st_uid);
  CHECK(now.st_gid == old.st_gid);
  CHECK(now.st_mode == old.st_mode);
  CHECK(scratch.names() == Names{"file"});
}

TEST_CASE("A slow pipe that does not block gets everything") {
  const int stream = GENERATE(STDOUT_FILENO, STDERR_FILENO);
  const std::string text(1U << 19U, 'n');
  const std::string expected = stream == STDOUT_FILENO ? text : "confinv: " + text + '\n';
  CHECK(status_in_child([&] {
          std::array<int, 2> ends{};
          if (pipe(ends.data()) != 0 || fcntl(ends[1], F_SETFL, O_NONBLOCK) != 0) return 1;
          dup2(ends[1], stream);
          close(ends[1]);
          std::string received;
          std::thread reader([&] {
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
            std::array<char, 4096> buffer{};
            for (ssize_t count = 0; (count = read(ends[0], buffer.data(), buffer.size())) > 0;)
              received.append(buffer.data(), count);
          });
          stream == STDOUT_FILENO ? print(text) : print_error(text);
          close(stream);
          reader.join();
          return received == expected ? 0 : 1;
        }) == 0);
}

TEST_CASE("A closed standard stream keeps its descriptor, and still fails") {
  CHECK(status_in_child([] {
          for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) close(stream);
          reserve_standard_descriptors();
          char byte = 0;
          if (open("/dev/null", O_RDONLY) <= STDERR_FILENO || read(STDIN_FILENO, &byte, 1) >= 0) return 1;
          print("lost");
          return 0;
        }) == 2);
}

}  // namespace
}  // namespace confinv::io
