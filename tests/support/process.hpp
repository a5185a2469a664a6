#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>

namespace confinv::test {

/// What a shell command did. A command that a signal ended has the status 128 + signal.
struct Outcome {
  int status = 0;
  std::string out{};
  std::string err{};
};

inline std::string contents(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

/// An empty folder that goes away with the object.
class Scratch {
 public:
  Scratch() {
    std::string pattern = std::filesystem::temp_directory_path() / "confinv-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot create " + pattern);
    root_ = pattern;
    std::filesystem::create_directory(path());
  }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::filesystem::path path() const { return root_ / "work"; }
  [[nodiscard]] std::string read(const std::string& name) const { return contents(path() / name); }

  std::filesystem::path write(const std::string& name, std::string_view bytes) const {
    std::ofstream(path() / name, std::ios::binary) << bytes;
    return path() / name;
  }

  /// Runs a bash script in the folder, with the confinv that was built first on the PATH.
  [[nodiscard]] Outcome run(const std::string& script) const {
    std::ofstream(root_ / "script") << "PATH='" CONFINV_BINARY_DIR "':$PATH\n" << script << "\nexit\n";
    const std::string command = "cd '" + path().string() + "' && bash ../script </dev/null >../out 2>../err";
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents(root_ / "out"),
            contents(root_ / "err")};
  }

 private:
  std::filesystem::path root_;
};

}  // namespace confinv::test
