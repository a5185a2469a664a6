#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// Reading for formats whose strings may hold any character, so that no line end may be changed unseen.
namespace confinv::files {

/// The bytes of a file, or of standard input for "-". Throws FileError, and LimitError past
/// `limits::file_bytes`.
std::string read_file_bytes(const std::filesystem::path& path);

/// UTF-8 from UTF-8, UTF-16 or UTF-32, marked or not, or else from Windows-1252. Every character is kept but
/// a byte-order mark at the start and DOS's end-of-file mark. Throws ParseError for damaged UTF-16 or UTF-32.
std::string decode_verbatim(std::string_view bytes, std::string_view source);

/// Throws ParseError for an archive, such as a spreadsheet's own file, or for anything with a zero byte.
void check_is_text(std::string_view text, std::string_view source);

}  // namespace confinv::files
