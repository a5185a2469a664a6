#pragma once

#include <confinv/report.hpp>

#include <string>
#include <string_view>

// Pieces of JSON output, which is simple enough to spare its writers a JSON library's compile time.
namespace confinv::io {

/// The text in quotes, escaped so that it stays on one line for any reader. Bytes that are not UTF-8 become
/// U+FFFD.
std::string json_string(std::string_view text);

/// The members "value", "digits", "error" and "raw" of a result, without braces.
std::string json_members(const Result& result);

/// ["lo", "hi"], or for a complex number a pair of these.
std::string json_enclosure(const Enclosure& enclosure);

}  // namespace confinv::io
