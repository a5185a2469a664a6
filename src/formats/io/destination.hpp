#pragma once

#include <filesystem>
#include <variant>

namespace confinv::io {

/// A descriptor that the program was started with, as named by "-", /dev/stdout or /dev/fd/3. Opening such a
/// name again would lose the place in the file, and with it the meaning of the shell's ">>".
struct InheritedStream {
  int number = 0;
};

/// A pipe, a device, or another program's descriptor.
struct NamedStream {
  std::filesystem::path path{};
};

/// A regular file, a folder, or a name that is still free.
struct StoredFile {
  std::filesystem::path path{};  ///< absolute, and through no symbolic link
};

using Destination = std::variant<InheritedStream, NamedStream, StoredFile>;

/// Where output to this name goes. Symbolic links are followed, also to a file that is not there yet.
/// Throws std::system_error for a missing folder or a loop of links.
Destination destination_of(const std::filesystem::path& name);

}  // namespace confinv::io
