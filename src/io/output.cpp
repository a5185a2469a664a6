#include "io/output.hpp"

#include <confinv/errors.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <random>
#include <string>

namespace confinv::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path, int cause) {
  throw FileError(fmt::format("cannot write {}: {}", path.string(), std::generic_category().message(cause)));
}

/// Holds back the signals that end a program until its scope is left. A signal mask would not do: another
/// thread would take the signal.
class DeferredInterrupts {
 public:
  DeferredInterrupts() {
    struct sigaction defer {};
    defer.sa_handler = [](int number) { pending_ = number; };
    defer.sa_flags = SA_RESTART;
    for (std::size_t k = 0; k < signals.size(); ++k) sigaction(signals[k], &defer, &previous_[k]);
  }
  ~DeferredInterrupts() {
    for (std::size_t k = 0; k < signals.size(); ++k) sigaction(signals[k], &previous_[k], nullptr);
    if (const int number = pending_.exchange(0)) std::raise(number);
  }
  DeferredInterrupts(const DeferredInterrupts&) = delete;
  DeferredInterrupts& operator=(const DeferredInterrupts&) = delete;

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};
  static inline std::atomic<int> pending_ = 0;
  static inline std::mutex mutex_;
  std::scoped_lock<std::mutex> lock_{mutex_};
  std::array<struct sigaction, signals.size()> previous_{};
};

/// Returns 0 or the cause of failure.
int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return errno;
    content.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return 0;
}

void write_in_place(const fs::path& path, std::string_view content) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_write(path, errno);
  const int cause = write_all(descriptor, content);
  ::close(descriptor);
  if (cause != 0) fail_to_write(path, cause);
}

/// The file that a symbolic link names, so that the link survives.
fs::path target_of(const fs::path& path) {
  std::error_code failure;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, failure), failure);
  return failure ? path : target;
}

bool is_stream(const fs::path& path) {
  std::error_code missing;
  return fs::is_other(path, missing);
}

}  // namespace

void check_writable(const fs::path& path) {
  if (path == "-" || is_stream(path)) return;
  const fs::path target = target_of(path);
  std::error_code missing;
  if (fs::is_directory(target, missing)) fail_to_write(path, EISDIR);
  if (::access((target.parent_path() / "").c_str(), W_OK) != 0) fail_to_write(path, errno);
  if (::access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail_to_write(path, errno);
}

void write_file(const fs::path& path, std::string_view content) {
  if (path == "-") return print(content);
  if (is_stream(path)) return write_in_place(path, content);
  check_writable(path);
  const fs::path target = target_of(path);
  const fs::path draft = target.parent_path() / fmt::format(".confinv-{:08x}.tmp", std::random_device{}());

  const DeferredInterrupts deferred;
  const int descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) fail_to_write(path, errno);
  if (struct stat old{}; ::stat(target.c_str(), &old) == 0) ::fchmod(descriptor, old.st_mode);
  int cause = write_all(descriptor, content);
  if (cause == 0 && ::fsync(descriptor) != 0) cause = errno;
  if (::close(descriptor) != 0 && cause == 0) cause = errno;
  if (cause == 0 && std::rename(draft.c_str(), target.c_str()) != 0) cause = errno;
  if (cause == 0) return;
  ::unlink(draft.c_str());
  fail_to_write(path, cause);
}

void print(std::string_view text) {
  if (const int cause = write_all(STDOUT_FILENO, text)) fail_to_write("standard output", cause);
}

void print_error(std::string_view message) {
  std::string line = fmt::format("confinv: {}", message);
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < ' '; }, ' ');
  write_all(STDERR_FILENO, line + '\n');
}

}  // namespace confinv::io
