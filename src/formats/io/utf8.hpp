#pragma once

#include <array>
#include <string>
#include <string_view>

namespace confinv::io {

/// The text with U+FFFD for each byte that is not part of a UTF-8 character. A file's name may have such
/// bytes, and one of them in a message would make a reader refuse or misread the whole output.
std::string valid_utf8(std::string_view text);

inline constexpr std::string_view byte_order_mark = "\uFEFF";

/// What some readers take for the end of a line, besides CR and LF.
inline constexpr std::array<std::string_view, 3> unicode_line_ends{"\u0085", "\u2028", "\u2029"};

/// The length of the byte-order mark or Unicode line end at the start of the text, or 0. Readers are apt to
/// drop or change these.
std::size_t fragile_length(std::string_view text);

}  // namespace confinv::io
