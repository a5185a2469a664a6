#include "expression/text.hpp"

#include <algorithm>

namespace confinv::detail {

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;  // bytes, which leave room on the line for the rest of the message
  std::size_t shown = std::min(text.size(), longest);
  const auto continues_a_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; };
  while (shown > 0 && shown < text.size() && continues_a_character(text[shown])) --shown;
  std::string result = "\"";
  for (const char c : text.substr(0, shown))
    result += static_cast<unsigned char>(c) < ' ' || c == '\x7F' ? '?' : c;
  return result + (shown < text.size() ? "…\"" : "\"");
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\r\v\f";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string quote(std::string_view text) {
  std::string row(text);
  std::ranges::replace(row, '\t', ' ');
  return in_quotes(row);
}

}  // namespace confinv::detail
