#include "formats/io/destination.hpp"

#include <unistd.h>

#include <charconv>
#include <optional>
#include <string>
#include <system_error>

namespace confinv::io {
namespace {

namespace fs = std::filesystem;

/// As many as Linux follows.
constexpr int most_links = 40;

/// The number in /dev/fd/N, /proc/PID/fd/N or /proc/PID/task/TID/fd/N.
std::optional<int> descriptor_in(const fs::path& path) {
  const fs::path folder = path.parent_path();
  if (folder != "/dev/fd" && !(folder.string().starts_with("/proc/") && folder.filename() == "fd"))
    return std::nullopt;
  const std::string name = path.filename();
  int number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return std::to_string(number) == name ? std::optional(number) : std::nullopt;
}

bool is_own_descriptor(const fs::path& path) {
  return path.parent_path() == "/dev/fd" ||
         path.string().starts_with(fs::canonical("/proc/self").string() + '/');
}

}  // namespace

Destination destination_of(const fs::path& name) {
  if (name == "-") return InheritedStream{STDOUT_FILENO};
  // The system may decline to follow a link, such as another user's in /tmp, and then so do we.
  if (std::error_code cause; fs::status(name, cause).type() == fs::file_type::none)
    throw std::system_error(cause);
  fs::path path = fs::absolute(name);
  for (int links = 0; links <= most_links; ++links) {
    path = fs::canonical(path.parent_path() / "") / path.filename();
    if (const auto number = descriptor_in(path)) {
      if (is_own_descriptor(path)) return InheritedStream{*number};
      return NamedStream{path};
    }
    const fs::file_status status = fs::symlink_status(path);
    if (fs::is_other(status)) return NamedStream{path};
    if (!fs::is_symlink(status)) return StoredFile{path};
    path = path.parent_path() / fs::read_symlink(path);
  }
  throw std::system_error(std::make_error_code(std::errc::too_many_symbolic_link_levels));
}

}  // namespace confinv::io
