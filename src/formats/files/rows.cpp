#include "formats/files/rows.hpp"
#include "formats/files/tuning.hpp"

#include "formats/files/bracket_lists.hpp"
#include "formats/files/text.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>

namespace confinv::files {
namespace {

using namespace std::string_view_literals;

/// Lines that a file may have beyond its points, for titles and headers.
constexpr std::size_t spare_lines = 1000;

/// Whether numbers follow the quoted cell that starts the line.
bool has_values_after_quote(std::string_view line) {
  std::size_t close = line.find('"', 1);
  while (close != none && line.substr(close + 1).starts_with('"')) close = line.find('"', close + 2);
  if (close == none) return false;
  const std::string_view rest = line.substr(close + 1, tuning::line_start);
  return std::ranges::any_of(",;\t| "sv, [&](char delimiter) {
    return std::ranges::any_of(split_cells(rest, delimiter), holds_a_value);
  });
}

bool is_comment(std::string_view line) {
  constexpr std::array spreadsheet_errors{"#N/A"sv,  "#VALUE!"sv, "#DIV/0!"sv, "#REF!"sv,
                                          "#NUM!"sv, "#NAME?"sv,  "#NULL!"sv};
  if (line.starts_with("\"#")) {  // a spreadsheet quotes a comment that has a comma in it
    if (has_values_after_quote(line)) return false;
    line.remove_prefix(1);
  }
  if (std::ranges::any_of(spreadsheet_errors, [&](auto error) { return line.starts_with(error); }))
    return false;
  return is_one_of(line.front(), "#%!") || line.starts_with("//") || line.starts_with("```");
}

/// Whether a delimiter in the text is followed by a number, as in the rest of "Lot #1,0,0".
bool goes_on_with_numbers(std::string_view text) {
  return std::ranges::any_of(",;\t"sv, [&](char delimiter) {
    const std::size_t start = text.find(delimiter);
    return start != none &&
           std::ranges::any_of(split_cells(text.substr(start), delimiter), is_number, &Cell::kind);
  });
}

/// A comment at the end of a line stands after a blank, or with '#' after a digit.
std::string_view without_comment(std::string_view line) {
  bool quoted = false;
  for (std::size_t k = 0; k + 2 < line.size(); ++k) {
    if (line[k] == '"') quoted = !quoted;
    const std::string_view rest = line.substr(k + 1);
    const bool may_precede = is_one_of(line[k], " \t") || (is_digit(line[k]) && rest.starts_with("# "));
    if (quoted || !may_precede || !is_comment(rest) || is_one_of(rest[1], ",;\t")) continue;
    return goes_on_with_numbers(rest) ? line : line.substr(0, k + 1);
  }
  return line;
}

/// The first line, with those after it that a quoted cell runs over.
std::string_view first_record(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  if (std::ranges::count(line, '"') % 2 == 0 || (is_comment(trim(line)) && !line.starts_with('"')))
    return line;
  bool quoted = false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const std::string_view rest = text.substr(k + 1);
    if (text[k] == '\n' && !quoted) return text.substr(0, k);
    if (text[k] != '"') continue;
    if (!quoted) {
      if ((k > 0 && !is_one_of(text[k - 1], ",;\t")) || rest.starts_with('\n')) return line;
      quoted = true;
    } else if (rest.starts_with('"')) {
      ++k;
    } else {
      if (!rest.empty() && !is_one_of(rest[0], ",;\t\n")) return line;
      quoted = false;
    }
  }
  return quoted ? line : text;
}

Sheet split_lines(std::string_view text, std::string_view source, std::size_t most) {
  Sheet sheet{.source = source};
  std::size_t gap = 0;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = first_record(text);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const bool commented = !trim(line).empty() && is_comment(trim(line));
    if (!commented && add_row(sheet, number, without_comment(line), most))
      sheet.rows.back().gap = std::exchange(gap, 0);
    else
      ++gap;
    if (commented && sheet.rows.empty() && sheet.preface.size() < spare_lines)
      sheet.preface.push_back(trim(line));
    if (commented && std::ranges::any_of(line, is_digit) && sheet.comments.size() < most + spare_lines)
      sheet.comments.push_back({number, trim(line)});
    number += std::ranges::count(line, '\n');
  }
  return sheet;
}

Cell make_cell(std::string_view text) {
  text = trim(text);
  if (text.starts_with("=\"")) text.remove_prefix(1);
  if (text.size() >= 2 && is_one_of(text.front(), "\"'") && text.back() == text.front())
    text = trim(text.substr(1, text.size() - 2));
  if (text.starts_with('\'')) text.remove_prefix(1);  // a spreadsheet's mark for text
  return {text, classify(text)};
}

std::size_t cell_length(std::string_view line, char delimiter) {
  std::size_t k = line.find_first_not_of(' ');
  while (k < line.size() && line[k] == '"') {
    const std::size_t close = line.find('"', k + 1);
    if (close == none) break;
    k = close + 1;
  }
  return std::min(line.find(delimiter, k), line.size());
}

/// 2 if the delimiter makes the line a row of numbers, 1 if it makes it a row with a point in it, or else 0.
int fit(std::string_view line, char delimiter) {
  const std::vector<Cell> cells = split_cells(line.substr(0, tuning::delimiter_bytes), delimiter);
  const auto reals = std::ranges::count(cells, Kind::real, &Cell::kind);
  const auto complexes = std::ranges::count(cells, Kind::complex, &Cell::kind);
  if (cells.size() == 1) {
    if (reals + complexes == 0) return 0;
    if (delimiter != ' ') return 1;
    return std::ranges::count(cells[0].text, ',') == 1 ? 1 : 2;  // "1,5" is two columns sooner than one
  }
  if (reals + complexes == std::ssize(cells) && (reals == 0) != (complexes == 0)) return 2;
  return reals >= 2 || complexes >= 1 ? 1 : 0;
}

/// The delimiter that fits the last lines best, since titles stand at the top. Lines with words may be
/// notes, and count only where there are too few others.
char find_delimiter(std::span<const Row> all) {
  constexpr std::size_t enough = tuning::delimiter_lines;
  std::vector<Row> wordless;
  for (std::size_t k = all.size(); k > 0 && wordless.size() < enough; --k)
    if (!has_word(all[k - 1].text) && std::ranges::any_of(all[k - 1].text, is_digit) &&
        trim(all[k - 1].text).find_first_of("\t;|, ") != none)
      wordless.push_back(all[k - 1]);
  const auto rows =
      wordless.size() >= 3 ? std::span<const Row>(wordless) : all.last(std::min(all.size(), enough));
  char best = ' ';
  int best_fit = 0;
  for (const char delimiter : "\t;|, "sv) {
    int total = 0;
    for (const Row& row : rows)
      if (delimiter == ' ' || is_one_of(delimiter, row.text)) total += fit(row.text, delimiter);
    if (total <= best_fit) continue;
    best = delimiter;
    best_fit = total;
  }
  return best;
}

/// Removes semicolons that end rows, as in MATLAB, and so part no columns.
void drop_terminators(std::vector<Row>& rows) {
  const auto parts_columns = [](const Row& row) {
    const std::size_t first = row.text.find(';');
    return first != none && !trim(row.text.substr(first + 1)).empty();
  };
  if (std::ranges::any_of(rows, parts_columns)) return;
  for (Row& row : rows) row.text = row.text.substr(0, row.text.find(';'));
}

/// Splits at blanks those rows of a table with tabs that only so come out like the others.
void mend_tabs(std::vector<Row>& rows) {
  const auto numbers = [](const std::vector<Cell>& cells) {
    std::vector<bool> pattern(cells.size());
    for (std::size_t k = 0; k < cells.size(); ++k) pattern[k] = is_number(cells[k].kind);
    return pattern;
  };
  std::map<std::vector<bool>, std::size_t> votes;
  std::size_t widest = 0;
  for (const Row& row : rows) {
    if (std::ranges::count_if(row.cells, is_number, &Cell::kind) < 2) continue;
    ++votes[numbers(row.cells)];
    widest = std::max(widest, row.cells.size() - std::ranges::count(row.cells, Kind::empty, &Cell::kind));
  }
  if (votes.empty()) return;
  const auto usual = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
  for (Row& row : rows) {
    // In a table with optional columns, an empty cell is a missing number and no stray tab.
    const bool has_hole = std::ranges::count(row.cells, Kind::empty, &Cell::kind) > 0;
    if (numbers(row.cells) == usual || (has_hole && widest > usual.size())) continue;
    if (std::vector<Cell> cells = split_cells(row.text, ' '); numbers(cells) == usual)
      row.cells = std::move(cells);
  }
}

}  // namespace

bool add_row(Sheet& sheet, std::size_t line, std::string_view text, std::size_t most) {
  if (text.find_first_not_of(" \t\v\f,;|\"") == none) return false;
  if (sheet.rows.size() > most + spare_lines) fail_too_many(sheet.source, most);
  sheet.rows.push_back({line, text});
  return true;
}

void Sheet::note(std::size_t line, std::string_view guess) {
  notes.push_back(fmt::format("{}, line {}: {}", source, line, guess));
}

void Sheet::fail(const Row& row, std::string_view cause) const {
  throw ParseError(fmt::format("{}, line {}: {}", source, row.line, cause));
}

void fail_too_many(std::string_view source, std::size_t most) {
  throw LimitError(fmt::format("{} has more than the limit of {} points", source, most));
}

std::vector<Cell> split_cells(std::string_view line, char delimiter) {
  std::vector<Cell> cells;
  if (delimiter == ' ') {
    for (const std::string_view word : split_at_blanks(line)) cells.push_back(make_cell(word));
  } else {
    while (!line.empty()) {
      const std::size_t length = cell_length(line, delimiter);
      cells.push_back(make_cell(line.substr(0, length)));
      line.remove_prefix(std::min(length + 1, line.size()));
    }
  }
  while (!cells.empty() && cells.back().kind == Kind::empty) cells.pop_back();
  return cells;
}

Sheet split_rows(std::string_view text, std::string_view source, std::size_t most) {
  Sheet sheet = split_lines(text, source, most);
  unwrap_lists(sheet, most);
  drop_terminators(sheet.rows);
  sheet.delimiter = find_delimiter(sheet.rows);
  for (Row& row : sheet.rows) {
    if (std::cmp_greater(std::ranges::count(row.text, sheet.delimiter), 8 * most))
      fail_too_many(source, most);
    row.cells = split_cells(row.text, sheet.delimiter);
  }
  if (sheet.delimiter == '\t') mend_tabs(sheet.rows);
  std::erase_if(sheet.rows, [](const Row& row) { return row.cells.empty(); });
  return sheet;
}

}  // namespace confinv::files
