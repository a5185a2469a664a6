#pragma once

#include <confinv/number.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace confinv::files {

/// A table of outlines may have rows that part them; in a list of points such a row is a mistake.
enum class Purpose { list, outline };

struct TablePoint {
  Number number{};
  std::size_t line = 0;
  bool after_gap = false;   ///< an empty row, a comment or a change of group, which may mean nothing
  std::size_t divider = 0;  ///< the line of a row above it that parts two outlines, if there is one
};

struct PointTable {
  std::vector<TablePoint> points{};  ///< at least one
  std::vector<std::string> notes{};
};

/// The points in decoded text, which messages call `source`. Throws ParseError, and LimitError past `most`.
PointTable parse_table(std::string_view text, std::string_view source, std::size_t most, Purpose purpose);

std::vector<Number> numbers_of(std::span<const TablePoint> points);

}  // namespace confinv::files
