#pragma once

#include <filesystem>
#include <string_view>

namespace confinv::io {

/// Replaces the file whole or not at all, even if the disk fills or the program is interrupted.
/// A device or a pipe is written in place, and "-" is standard output. Throws FileError.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Throws the FileError that `write_file` would for a missing or read-only folder, before long work starts.
void check_writable(const std::filesystem::path& path);

/// Writes to standard output at once. Throws FileError for a full disk or a closed pipe.
void print(std::string_view text);

/// Writes "confinv: MESSAGE" to standard error as one line.
void print_error(std::string_view message);

}  // namespace confinv::io
