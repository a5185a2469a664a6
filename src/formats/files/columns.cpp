#include "formats/files/columns.hpp"

#include <algorithm>
#include <charconv>
#include <map>

namespace confinv::files {
namespace {

struct Majority {
  Columns columns{};
  std::size_t rows = 0;
};

/// In a tie the later row wins, since titles come first.
Majority majority_among(Rows rows, auto has_a_vote) {
  std::map<Columns, std::size_t> votes;
  Majority most;
  for (const Row& row : rows) {
    if (!has_a_vote(row)) continue;
    const Columns columns = columns_with_values(row);
    if (const std::size_t count = ++votes[columns]; count >= most.rows) most = {columns, count};
  }
  return most;
}

}  // namespace

Columns columns_with_values(const Row& row) {
  Columns columns;
  for (std::size_t k = 0; k < row.cells.size(); ++k)
    if (holds_a_value(row.cells[k])) columns.push_back(k);
  return columns;
}

bool is_bare(const Row& row) {
  const auto is_name = [](const Cell& cell) {
    return cell.text.size() == 1 && is_letter(cell.text[0]);
  };  // e, i
  const auto numbers = std::ranges::count_if(row.cells, is_number, &Cell::kind);
  return numbers >= 2 &&
         numbers + std::ranges::count(row.cells, Kind::empty, &Cell::kind) == std::ssize(row.cells) &&
         std::ranges::none_of(row.cells, is_name);
}

Columns usual_columns(Rows rows) {
  // Notes with numbers in them may outnumber the points of a short table.
  if (Majority bare = majority_among(rows, is_bare); bare.rows >= 3) return std::move(bare.columns);
  return majority_among(rows,
                        [](const Row& row) { return std::ranges::any_of(row.cells, is_number, &Cell::kind); })
      .columns;
}

std::size_t first_full_row(Rows rows, const Columns& usual) {
  const auto is_full = [&](const Row& row) {
    return std::ranges::all_of(usual, [&](std::size_t k) { return holds_a_value(row.at(k)); }) &&
           std::ranges::any_of(usual, [&](std::size_t k) { return is_number(row.at(k).kind); }) &&
           (row.cells.size() == 1 || usual.size() > 1 || columns_with_values(row) != usual ||
            !has_word(row.text) || rows.back().cells.size() > 1);
  };
  return std::min<std::size_t>(std::ranges::find_if(rows, is_full) - rows.begin(), rows.size() - 1);
}

std::optional<double> decimal_in(const Cell& cell) {
  const std::optional<Spelling> spelling = cell.kind == Kind::real ? respell(cell.text) : std::nullopt;
  if (!spelling) return std::nullopt;
  const char* end = spelling->expression.data() + spelling->expression.size();
  double value = 0;
  const auto [stop, failure] = std::from_chars(spelling->expression.data(), end, value);
  return stop == end && failure == std::errc{} ? std::optional(value) : std::nullopt;
}

}  // namespace confinv::files
