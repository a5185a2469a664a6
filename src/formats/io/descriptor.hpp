#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string_view>
#include <system_error>

// Files as the system has them. What fails here throws std::system_error, and the caller names the file.
namespace confinv::io {

/// Throws the error in errno if a system call returned a negative number.
void check_call(long returned);

/// Writes every byte, and waits for room if the descriptor does not block.
[[nodiscard]] std::error_code write_all(int descriptor, std::string_view content) noexcept;

/// An open file. It never has the number of standard input, output or error, even if those are closed.
class Descriptor {
 public:
  /// The flags and the mode are those of open(2).
  Descriptor(const std::filesystem::path& path, int flags, mode_t mode = 0666);
  ~Descriptor();
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int number() const { return number_; }

  void write(std::string_view content) const;
  /// Returns when the disk has all that was written.
  void sync() const;
  /// Unlike the destructor, it reports a failure, which is how some file systems report a full disk.
  void close();

 private:
  int number_;
};

}  // namespace confinv::io
