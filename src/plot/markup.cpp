#include "plot/markup.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace confinv::plot {
namespace {

constexpr std::string_view replacement = "\uFFFD";

/// The length of the character that starts the text, or 0 if that is not UTF-8 or not allowed in XML.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t k) { return static_cast<unsigned>(static_cast<unsigned char>(text[k])); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return lead >= 0x20 || lead == '\t' || lead == '\n' || lead == '\r' ? 1 : 0;
  const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(lead)));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  unsigned code = lead & (0x7FU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if ((byte(k) & 0xC0U) != 0x80) return 0;
    code = (code << 6U) | (byte(k) & 0x3FU);
  }
  constexpr std::array<unsigned, 3> smallest{0x80, 0x800, 0x10000};
  const bool forbidden = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
  return code < smallest[length - 2] || code > 0x10FFFF || forbidden ? 0 : length;
}

/// Removes the first character from the text and returns it.
std::string_view take_character(std::string_view& text) {
  const std::size_t length = character_length(text);
  const std::string_view character = length == 0 ? replacement : text.substr(0, length);
  text.remove_prefix(std::max<std::size_t>(length, 1));
  return character;
}

/// Rounded up from DejaVu Sans, the widest of the usual fonts.
double character_width(std::string_view character) {
  const auto among = [&](std::string_view set) { return set.find(character) != std::string_view::npos; };
  if (among(" ijlI.,:;'|")) return 0.32;
  if (among("frt()[]-/!₀₁₂₃₄₅₆₇₈₉")) return 0.41;
  if (among("mwMW+=<>^−×·…ωΦ")) return 0.9;
  return 0.64;
}

}  // namespace

std::string escape_markup(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  std::string escaped;
  while (!text.empty()) {
    const std::string_view character = take_character(text);
    const std::size_t place = special.find(character);
    escaped += place == std::string_view::npos ? character : entities[place];
  }
  return escaped;
}

std::string abbreviate(std::string_view text, std::size_t characters) {
  std::string kept;
  for (std::size_t count = 1; !text.empty(); ++count) {
    const std::string_view character = take_character(text);
    if (count >= characters && !text.empty()) return kept + "…";
    kept += character;
  }
  return kept;
}

double text_width(std::string_view text) {
  double width = 0;
  while (!text.empty()) width += character_width(take_character(text));
  return width;
}

std::vector<std::string> wrap(std::string_view text, double ems) {
  std::vector<std::string> lines;
  std::string line;
  while (!text.empty()) {
    const std::string_view character = take_character(text);
    if (!line.empty() && character != " " && text_width(line) + character_width(character) > ems) {
      const std::size_t space = line.rfind(' ');
      lines.push_back(line.substr(0, space));
      line.erase(0, space == std::string::npos ? space : space + 1);
    }
    line += character;
  }
  if (!line.empty()) lines.push_back(line);
  return lines;
}

}  // namespace confinv::plot
