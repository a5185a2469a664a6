#pragma once

#include "expression/text.hpp"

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

using detail::quote;
using detail::trim;

}  // namespace confinv::files
