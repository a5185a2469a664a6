#include "formats/io/replace.hpp"

#include "formats/io/descriptor.hpp"

#include <confinv/errors.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <map>
#include <mutex>
#include <random>
#include <string>
#include <utility>

namespace confinv::io {
namespace {

namespace fs = std::filesystem;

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

/// Extended attributes by name. Access control lists are among them.
std::map<std::string, std::string> attributes_of([[maybe_unused]] const fs::path& path) {
  std::map<std::string, std::string> attributes;
#ifdef __linux__
  std::string names(XATTR_LIST_MAX, '\0');
  names.resize(std::max<ssize_t>(::listxattr(path.c_str(), names.data(), names.size()), 0));
  for (std::size_t start = 0; start < names.size();) {
    const std::string name = &names[start];
    std::string value(XATTR_SIZE_MAX, '\0');
    value.resize(std::max<ssize_t>(::getxattr(path.c_str(), name.c_str(), value.data(), value.size()), 0));
    attributes[name] = std::move(value);
    start += name.size() + 1;
  }
#endif
  return attributes;
}

/// A new file under a hidden name, which is removed unless it is released.
class Draft {
 public:
  Draft(const fs::path& folder, mode_t mode)
      : path_(folder / fmt::format(".confinv-{:08x}.tmp", std::random_device{}())),
        file_(path_, O_WRONLY | O_CREAT | O_EXCL, mode) {}
  ~Draft() {
    if (!path_.empty()) ::unlink(path_.c_str());
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  Descriptor& file() { return file_; }
  fs::path release() { return std::exchange(path_, {}); }

  /// Takes the owner and mode of a file, and says whether it can then stand in for it with nothing lost.
  [[nodiscard]] bool imitate(const fs::path& original, const struct stat& old) const {
    struct stat own {};
    // A change of owner clears some bits of the mode, so it comes first.
    return old.st_nlink <= 1 && ::fchown(file_.number(), old.st_uid, old.st_gid) == 0 &&
           ::fchmod(file_.number(), old.st_mode & ALLPERMS) == 0 && ::fstat(file_.number(), &own) == 0 &&
           own.st_uid == old.st_uid && own.st_gid == old.st_gid && own.st_mode == old.st_mode &&
           attributes_of(path_) == attributes_of(original);
  }

  /// False if the name cannot be given to another file, as when a container has the file mounted.
  bool rename_to(const fs::path& target) {
    const int returned = std::rename(path_.c_str(), target.c_str());
    if (returned != 0 && errno == EBUSY) return false;
    check_call(returned);
    release();
    return true;
  }

 private:
  fs::path path_;
  Descriptor file_;
};

/// Adds the part of the content that lies past the file's end, or else leaves the file as it was.
void extend(const Descriptor& file, std::string_view content) {
  const off_t size = ::lseek(file.number(), 0, SEEK_END);
  check_call(size);
  if (size >= std::ssize(content)) return;
  try {
    file.write(content.substr(size));
    file.sync();
  } catch (const std::system_error&) {
    check_call(::ftruncate(file.number(), size));
    throw;
  }
}

/// The room is taken before an old byte is touched, and the draft outlives any failure after that.
void overwrite(const fs::path& path, std::string_view content, Draft& draft) {
  Descriptor file(path, O_WRONLY);
  extend(file, content);
  try {
    check_call(::lseek(file.number(), 0, SEEK_SET));
    file.write(content);
    check_call(::ftruncate(file.number(), std::ssize(content)));
    file.sync();
    file.close();
  } catch (const std::system_error& error) {
    throw FileError(fmt::format("cannot write {}: {}; it may be damaged, and its new content is in {}",
                                path.string(), error.code().message(), draft.release().string()));
  }
}

/// A new name is on disk only when its folder is.
void sync_folder(const fs::path& folder) {
  if (::access(folder.c_str(), R_OK) != 0) return ::sync();  // a drop box cannot be opened
  Descriptor(folder, O_RDONLY | O_DIRECTORY).sync();
}

}  // namespace

void replace_file(const fs::path& path, std::string_view content) {
  const DeferredInterrupts deferred;
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  Draft draft(path.parent_path(), exists ? S_IRUSR | S_IWUSR : DEFFILEMODE);
  draft.file().write(content);
  const bool stands_in = !exists || draft.imitate(path, old);
  draft.file().sync();
  draft.file().close();
  if (stands_in && draft.rename_to(path))
    sync_folder(path.parent_path());
  else
    overwrite(path, content, draft);
}

}  // namespace confinv::io
