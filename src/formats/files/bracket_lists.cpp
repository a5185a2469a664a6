#include "formats/files/bracket_lists.hpp"

#include "formats/files/text.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace confinv::files {
namespace {

using namespace std::string_view_literals;

/// Whether the text starts with a bracket that opens a list or a pair, not one that groups an expression.
bool opens_list(std::string_view text) {
  if (!text.starts_with('(')) return text.starts_with('[') || text.starts_with('{');
  const std::size_t next = text.find_first_of("(),;[", 1);
  return next != none && text[next] != ')' && (text[next] != '(' || next == 1) &&
         (text[next] != '(' || text.substr(0, text.find(')')).find(',') != none);
}

/// The line from its first list on, past any "z = " and "np.array"; nothing if it starts no list.
std::string_view list_in(std::string_view line) {
  if (const std::size_t sign = line.find('='); sign < line.find_first_of(",;")) line.remove_prefix(sign + 1);
  line = trim(line);
  for (const std::string_view maker : {"np.array("sv, "array("sv})
    if (line.starts_with(maker)) line.remove_prefix(maker.size());
  return opens_list(line) ? line : "";
}

/// Cuts the lines of a bracketed list at its brackets, and at MATLAB's semicolons.
class ListCutter {
 public:
  ListCutter(Sheet& sheet, std::size_t most) : sheet_(sheet), most_(most) {}

  void cut(const Row& row) {
    const std::string_view text = row.text.substr(0, row.text.find("dtype="));
    std::size_t start = 0;
    for (std::size_t k = 0; k <= text.size(); ++k) {
      if (k < text.size() && !cuts_at(text, k)) continue;
      if (open_ > limits::nesting)
        throw LimitError(fmt::format("{}, line {}: lists are nested deeper than the limit of {}",
                                     sheet_.source, row.line, limits::nesting));
      const std::string_view piece = text.substr(start, k - start);
      const std::size_t first = std::min(piece.find_first_not_of(" \t,"), piece.size());
      if (add_row(sheet_, row.line, piece.substr(first), most_) && std::exchange(ring_ended_, false))
        sheet_.rows.back().divider = row.line;
      if (k < text.size()) follow_rings(text[k]);
      start = k + 1;
    }
    if (grouping_ > 0) sheet_.fail(row, "a bracket is not closed");
  }

  [[nodiscard]] bool is_open() const { return open_ > 0; }
  [[nodiscard]] bool is_flat() const { return lists_ == 1; }

 private:
  /// A list of three or more rows is a ring, and what follows it starts another.
  void follow_rings(char cut) {
    if (is_one_of(cut, "([{")) first_rows_.push_back(sheet_.rows.size());
    if (!is_one_of(cut, ")]}") || first_rows_.empty()) return;
    ring_ended_ = ring_ended_ || sheet_.rows.size() >= first_rows_.back() + 3;
    first_rows_.pop_back();
  }

  bool cuts_at(std::string_view text, std::size_t k) {
    const char c = text[k];
    if (is_one_of(c, "([{")) {
      const bool opens = grouping_ == 0 && !(k > 0 && is_letter(text[k - 1])) && opens_list(text.substr(k));
      ++(opens ? open_ : grouping_);
      if (opens && lists_++ == 0) is_matrix_ = c == '[';
      return opens;
    }
    if (!is_one_of(c, ")]}")) return c == ';' && is_matrix_ && is_flat();
    if (grouping_ > 0) return --grouping_ < 0;
    if (open_ > 0) --open_;
    return true;
  }

  Sheet& sheet_;
  std::size_t most_;
  long open_ = 0;
  long grouping_ = 0;
  long lists_ = 0;
  bool is_matrix_ = false;
  std::vector<std::size_t> first_rows_;  ///< of each open list
  bool ring_ended_ = false;
};

}  // namespace

void unwrap_lists(Sheet& sheet, std::size_t most) {
  const bool is_table = std::ranges::count_if(sheet.rows, [](const Row& row) {
                          return row.text.find_first_not_of("0123456789.,;+-eEdD \t") == none;
                        }) >= 3;
  const auto starts_list = [&](const Row& row) {
    const std::string_view list = list_in(row.text);
    const bool is_prose = has_word(row.text) && list.find_first_of(")]}") != none;  // "[1] Selig, 1995"
    if (is_table && is_prose) return false;
    return !list.empty() && (list.size() < 2 || !is_letter(list[1]) || std::ranges::any_of(list, is_digit));
  };
  const auto first = std::ranges::find_if(sheet.rows, starts_list);
  if (first == sheet.rows.end()) return;
  std::vector<Row> lines(first, sheet.rows.end());
  sheet.rows.erase(first, sheet.rows.end());
  lines.front().text = list_in(lines.front().text);
  ListCutter cutter(sheet, most);
  bool closed_early = false;
  for (const Row& line : lines) {
    closed_early = closed_early || (&line != lines.data() && !cutter.is_open());
    const std::size_t next = sheet.rows.size();
    cutter.cut(line);
    if (next < sheet.rows.size()) sheet.rows[next].gap = line.gap;
  }
  if (cutter.is_open()) sheet.fail(lines.back(), "the list ends without its closing bracket");
  sheet.is_flat_list = cutter.is_flat() && !closed_early;
}

}  // namespace confinv::files
