#pragma once

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace confinv::test {

/// What a shell command did. A command that a signal ended has the status 128 + signal.
struct Outcome {
  int status = 0;
  std::string out{};
  std::string err{};
};

/// The status that a shell would report for what `waitpid` gives.
inline int shell_status(int status) {
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

inline std::string contents(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

inline std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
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

  /// Of all that the folder holds, in order.
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> found;
    for (const auto& entry : std::filesystem::directory_iterator(path()))
      found.push_back(entry.path().filename());
    std::ranges::sort(found);
    return found;
  }

  std::filesystem::path write(const std::string& name, std::string_view bytes) const {
    std::ofstream(path() / name, std::ios::binary) << bytes;
    return path() / name;
  }

  /// Runs a bash script in the folder, with the confinv that was built first on the PATH.
  [[nodiscard]] Outcome run(const std::string& script) const {
    std::ofstream(root_ / "script") << "PATH='" CONFINV_BINARY_DIR "':$PATH\n" << script << "\nexit\n";
    const std::string command = "cd '" + path().string() + "' && bash ../script </dev/null >../out 2>../err";
    return {shell_status(std::system(command.c_str())), contents(root_ / "out"), contents(root_ / "err")};
  }

 private:
  std::filesystem::path root_;
};

}  // namespace confinv::test
