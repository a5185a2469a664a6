#include "formats/io/output.hpp"

#include "formats/io/descriptor.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/replace.hpp"

#include <confinv/errors.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <string>
#include <tuple>

namespace confinv::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path, std::error_code cause) {
  throw FileError(
      fmt::format("cannot write {}: {}", path == "-" ? "standard output" : path.string(), cause.message()));
}

[[noreturn]] void refuse(std::errc cause) { throw std::system_error(std::make_error_code(cause)); }

void check_access(const InheritedStream& stream) {
  const int flags = ::fcntl(stream.number, F_GETFL);
  if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) refuse(std::errc::bad_file_descriptor);
}

void check_access(const NamedStream& stream) { check_call(::access(stream.path.c_str(), W_OK)); }

void check_access(const StoredFile& file) {
  if (fs::is_directory(file.path)) refuse(std::errc::is_a_directory);
  check_call(::access((file.path.parent_path() / "").c_str(), W_OK));
  if (fs::exists(file.path)) check_call(::access(file.path.c_str(), W_OK));
}

void deliver(const InheritedStream& stream, std::string_view content) {
  if (const std::error_code cause = write_all(stream.number, content)) throw std::system_error(cause);
}

void deliver(const NamedStream& stream, std::string_view content) {
  // Another program's descriptor may lead to a regular file, whose content must stay.
  Descriptor file(stream.path, O_WRONLY | (fs::is_regular_file(stream.path) ? O_APPEND : 0));
  file.write(content);
  file.close();
}

void deliver(const StoredFile& file, std::string_view content) {
  check_access(file);
  replace_file(file.path, content);
}

/// Acts on the place that the path leads to, and names the path in any failure.
template <class Action>
auto at_destination(const fs::path& path, Action action) {
  try {
    return std::visit(action, destination_of(path));
  } catch (const std::system_error& error) {
    fail_to_write(path, error.code());
  }
}

}  // namespace

void reserve_standard_descriptors() noexcept {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(number, F_GETFD) >= 0) continue;
    // A new descriptor gets the lowest free number. It is opened the wrong way round, so that its use fails.
    if (::open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) ::open("/", O_RDONLY);
  }
}

void write_file(const fs::path& path, std::string_view content) {
  at_destination(path, [&](const auto& place) { deliver(place, content); });
}

bool is_stream(const fs::path& path) {
  return at_destination(path, []<class Place>(const Place&) { return !std::is_same_v<Place, StoredFile>; });
}

void check_writable(const fs::path& path) {
  at_destination(path, [](const auto& place) { check_access(place); });
}

void print(std::string_view text) {
  if (const std::error_code cause = write_all(STDOUT_FILENO, text)) fail_to_write("-", cause);
}

void print_error(std::string_view message) {
  std::string line = fmt::format("confinv: {}", message);
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < ' '; }, ' ');
  std::ignore = write_all(STDERR_FILENO, line + '\n');  // there is nowhere left to report a failure
}

}  // namespace confinv::io
