#include "formats/io/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

namespace confinv::io {

void check_call(long returned) {
  if (returned < 0) throw std::system_error(errno, std::generic_category());
}

std::error_code write_all(int descriptor, std::string_view content) noexcept {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(written);
    } else if (errno == EAGAIN) {
      // Other programs share the descriptor's flags, so it is not ours to make it block.
      pollfd room{.fd = descriptor, .events = POLLOUT, .revents = 0};
      if (::poll(&room, 1, -1) < 0 && errno != EINTR) return {errno, std::generic_category()};
    } else if (errno != EINTR) {
      return {errno, std::generic_category()};
    }
  }
  return {};
}

Descriptor::Descriptor(const std::filesystem::path& path, int flags, mode_t mode)
    : number_(::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode)) {
  check_call(number_);
  if (number_ > STDERR_FILENO) return;
  const int standard = std::exchange(number_, ::fcntl(number_, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  const int cause = errno;
  ::close(standard);
  if (number_ < 0) throw std::system_error(cause, std::generic_category());
}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

void Descriptor::write(std::string_view content) const {
  if (const std::error_code cause = write_all(number_, content)) throw std::system_error(cause);
}

void Descriptor::sync() const {
  // EINVAL means that the file system has no way to do it.
  if (::fsync(number_) != 0 && errno != EINVAL) check_call(-1);
}

void Descriptor::close() { check_call(::close(std::exchange(number_, -1))); }

}  // namespace confinv::io
