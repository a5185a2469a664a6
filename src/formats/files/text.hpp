#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace confinv::files {

/// The text of a file, or of standard input for "-", as `decode` gives it.
/// Throws FileError, ParseError, and LimitError past `limits::file_bytes`.
std::string read_text(const std::filesystem::path& path);

/// UTF-8 with no byte-order mark and "\n" for every line end, from UTF-8, UTF-16 or UTF-32, marked or not.
/// Other text is taken as Windows-1252. Throws ParseError, naming `source`, for what is not text.
std::string decode(std::string_view bytes, std::string_view source);

/// What messages call the file.
std::string source_name(const std::filesystem::path& path);

/// The text without blanks at either end.
std::string_view trim(std::string_view text);

/// A user's text in quotes for a one-line message: cut short if long, and with no control characters.
std::string quote(std::string_view text);

}  // namespace confinv::files
