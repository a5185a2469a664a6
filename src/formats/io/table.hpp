#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace confinv::io {

using Row = std::vector<std::string>;

/// Whether a spreadsheet would run the cell as a formula. A plain number such as -1.5e-3 is none.
bool is_formula(std::string_view cell);

/// The cell, with a leading apostrophe if it is a formula.
std::string guarded(const std::string& cell);

/// One line of CSV in UTF-8, quoted as in RFC 4180 and ending in "\n". Each cell is `guarded`.
std::string csv_line(const Row& cells);

enum class Align { left, right };

struct Column {
  std::string heading{};
  Align align = Align::left;
};

/// Rows of text under headings. A row may be shorter than the list of columns.
struct Table {
  std::vector<Column> columns{};
  std::vector<Row> rows{};
};

/// Aligned columns for a terminal, two spaces apart. Headings that are all empty take no line.
std::string to_text(const Table& table);
std::string to_csv(const Table& table);

}  // namespace confinv::io
