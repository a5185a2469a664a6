#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace confinv::plot {

/// Text made safe as the content or an attribute of an XML or HTML element. Bytes that are not UTF-8, and
/// characters that XML forbids, become U+FFFD.
std::string escape_markup(std::string_view text);

/// The text cut to at most this many characters, with an ellipsis as the last if it was longer.
std::string abbreviate(std::string_view text, std::size_t characters);

/// The width of a line in ems. The reader's font is unknown, so this errs on the wide side.
double text_width(std::string_view text);

/// The text in lines of at most this many ems, broken at spaces where there are any.
std::vector<std::string> wrap(std::string_view text, double ems);

}  // namespace confinv::plot
