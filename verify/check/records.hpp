#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// The rows of a table of values: RFC 4180 with any delimiter, and with room for text that ignores its rules.
namespace confinv::verify {

struct Record {
  /// Exactly as they are meant: quotes are undone, and blanks stay. Empty cells at the end are left out.
  std::vector<std::string> cells{};
  std::size_t length = 0;  ///< of its text, with the line end

  /// An empty cell past the end.
  [[nodiscard]] std::string_view at(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

/// The record at the start of the text. A quoted cell may run over lines, and a quote that breaks the rules
/// is an ordinary character. The delimiter ' ' stands for any run of blanks.
Record first_record(std::string_view text, char delimiter);

/// The first line with its end, which is LF, CR or CR LF.
std::string_view first_line(std::string_view text);

/// A cell without blanks round it, and without what marks it as text for a spreadsheet: 'a, 'a' or ="a".
std::string_view unmarked(std::string_view cell);

}  // namespace confinv::verify
