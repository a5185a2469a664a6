#pragma once

#include <filesystem>
#include <string_view>

namespace confinv::io {

/// For the start of main(). Fills the place of a closed standard input, output or error, so that no file
/// takes its descriptor. Reading or writing it still fails.
void reserve_standard_descriptors() noexcept;

/// Replaces a regular file whole or not at all, even if the disk fills or the program is interrupted.
/// A stream is written to, and never truncated or replaced. Symbolic links are followed. Throws FileError.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Whether the path leads to a pipe, a device or an open descriptor; "-" is standard output.
/// Throws FileError if it leads nowhere.
bool is_stream(const std::filesystem::path& path);

/// Throws the FileError that `write_file` would for a missing or read-only folder or a closed descriptor,
/// before long work starts.
void check_writable(const std::filesystem::path& path);

/// Writes to standard output at once. Throws FileError for a full disk or a closed pipe.
void print(std::string_view text);

/// Writes "confinv: MESSAGE" to standard error as one line.
void print_error(std::string_view message);

}  // namespace confinv::io
