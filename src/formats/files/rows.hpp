#pragma once

#include "formats/files/spelling.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace confinv::files {

struct Cell {
  std::string_view text{};  ///< without quotes or blanks round it
  Kind kind = Kind::empty;
};

inline bool holds_a_value(const Cell& cell) { return is_number(cell.kind) || cell.kind == Kind::damaged; }

struct Row {
  std::size_t line = 0;
  std::string_view text{};
  std::vector<Cell> cells{};  ///< up to the last that is not empty
  std::size_t gap = 0;        ///< the empty rows and comment lines just above it
  std::size_t divider = 0;    ///< the line of a row above it that parts two outlines, if there is one

  /// An empty cell past the end.
  [[nodiscard]] Cell at(std::size_t column) const { return column < cells.size() ? cells[column] : Cell{}; }
};

/// Delimited text. It points into the text that it was read from.
struct Sheet {
  std::string_view source{};
  char delimiter = ' ';                     ///< ' ' stands for any run of blanks
  std::vector<std::string_view> preface{};  ///< the comments before the first row, which may name the columns
  std::vector<Row> rows{};                  ///< without comments and empty rows
  bool is_flat_list = false;                ///< all of it stood in one pair of brackets
  std::vector<Row> comments{};              ///< those with digits, which may be rows whose name starts with #
  std::vector<std::string> notes{};         ///< what has been guessed or left out

  void note(std::size_t line, std::string_view guess);
  /// Throws ParseError, naming the file and the row's line.
  [[noreturn]] void fail(const Row& row, std::string_view cause) const;
};

/// Finds the delimiter and splits text that has been through `plain_characters`. A bracketed list gives a row
/// for each inner list. Throws LimitError at once for far more than `most` rows.
Sheet split_rows(std::string_view text, std::string_view source, std::size_t most);

/// Adds the row unless it is empty, and says whether it did.
bool add_row(Sheet& sheet, std::size_t line, std::string_view text, std::size_t most);

std::vector<Cell> split_cells(std::string_view line, char delimiter);

/// Throws the LimitError of a file with more than `most` points.
[[noreturn]] void fail_too_many(std::string_view source, std::size_t most);

}  // namespace confinv::files
