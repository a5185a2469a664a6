#pragma once

#include "formats/files/parts.hpp"
#include "target.hpp"

#include <optional>

namespace confinv::fuzz {

/// Checks what any reader of shapes promises, on the first few parts.
inline void check_outlines(const std::optional<files::Parts>& parts) {
  if (!parts) return;
  const auto is_one_line = [](const std::string& text) {
    return !text.empty() && text.find_first_of("\n\r") == std::string::npos;
  };
  require(!parts->list.empty(), "a file of shapes has a part");
  for (const std::string& note : parts->notes) require(is_one_line(note), "a note is one line");
  for (std::size_t k = 0; k < parts->list.size() && k < 3; ++k) {
    require(is_one_line(parts->list[k].name), "a part's name is one line");
    const Domain domain = parts->list[k].domain();
    require(read_back(domain).sides() == domain.sides(), "a part's text has the same sides");
  }
}

}  // namespace confinv::fuzz
