#pragma once

#include <string>
#include <vector>

namespace confinv::io {

using Row = std::vector<std::string>;

/// One line of CSV (RFC 4180, ending in "\n"). A cell that a spreadsheet would run as a formula gets a
/// leading apostrophe; a plain number such as -1.5e-3 does not.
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
