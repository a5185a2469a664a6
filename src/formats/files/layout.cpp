#include "formats/files/layout.hpp"

#include "formats/files/header.hpp"
#include "formats/files/text.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace confinv::files {
namespace {

/// Whether the column counts up in ones. A closing vertex may repeat the first number.
bool is_index(Rows rows, std::size_t column) {
  const std::string_view first = rows.front().at(column).text;
  if (rows.size() > 2 && rows.back().at(column).text == first) rows = rows.first(rows.size() - 1);
  const auto counts_from = [&](std::size_t next) {
    return std::ranges::all_of(
        rows, [&](const Row& row) { return decimal_in(row.at(column)) == static_cast<double>(next++); });
  };
  return rows.size() > 1 && (counts_from(0) || counts_from(1));
}

bool is_zero(Rows rows, std::size_t column) {
  return std::ranges::all_of(rows, [&](const Row& row) {
    const Cell cell = row.at(column);
    return cell.kind == Kind::real && cell.text.find_first_not_of("0.,+-eEdD") == std::string_view::npos;
  });
}

bool has_complex(Rows rows, std::size_t column) {
  return std::ranges::any_of(rows, [&](const Row& row) { return row.at(column).kind == Kind::complex; });
}

/// Removes a third column of the marks that grid generators give to corners: 1, 0 or -1, with * at the first.
/// Where only the corners have one, the marks must add up to 4, as the turns of a closed outline do.
bool take_marks(Sheet& sheet, std::size_t first) {
  const auto rows = std::span(sheet.rows).subspan(first);
  double turns = 0;
  std::size_t marked = 0;
  for (const Row& row : rows) {
    if (row.cells.size() > 3 || row.at(0).kind != Kind::real || row.at(1).kind != Kind::real) return false;
    if (row.cells.size() == 2) continue;
    const std::optional<double> mark = row.at(2).text == "1*" ? 1 : decimal_in(row.at(2));
    if (!mark || *mark != std::round(*mark) || std::abs(*mark) > 2) return false;
    turns += *mark;
    ++marked;
  }
  // No closed outline has an x that never falls, so such a column numbers the points or the rings.
  const auto lead = [](const Row& row) { return decimal_in(row.at(0)).value_or(0); };
  const bool may_number =
      is_index(rows, 0) ||
      (std::ranges::is_sorted(rows, {}, lead) &&
       std::ranges::all_of(rows, [&](const Row& row) { return lead(row) == std::round(lead(row)); }) &&
       std::abs(turns) != 4);
  if (may_number || is_zero(rows, 2) || is_index(rows, 2) || (marked < rows.size() && std::abs(turns) != 4))
    return false;
  for (Row& row : rows) row.cells.resize(2);
  sheet.note(rows.front().line, "the third column is read as marks and left out; x and y are the first two");
  return true;
}

/// A comment that has the cells of a row, in a table whose rows start with names, may be a row named "#3".
void check_comments(Sheet& sheet, const Row& sample, const Columns& chosen, std::size_t header_line) {
  if (sample.at(0).kind != Kind::text) return;
  bool noted = false;
  for (const Row& comment : sheet.comments) {
    const Row row{comment.line, comment.text, split_cells(comment.text, sheet.delimiter)};
    const auto has_number = [&](std::size_t k) { return is_number(row.at(k).kind); };
    if (row.line < header_line || !std::ranges::all_of(chosen, has_number)) continue;
    const std::size_t name = row.text.find_first_not_of("#%!/");
    if (row.text[name] != ' ')
      sheet.fail(row, fmt::format("{} may be a comment or a named point; put a space after the mark of a "
                                  "comment, or quotes round a name",
                                  quote(row.text)));
    if (!std::exchange(noted, true))
      sheet.note(row.line, fmt::format("{} is read as a comment, not as a point", quote(row.text)));
  }
}

/// The one or two columns that hold the points.
Columns choose_columns(const Sheet& sheet, Rows rows, Columns columns, const Header& header) {
  const Columns x = columns_of(header, Role::x);
  const Columns y = columns_of(header, Role::y);
  if (x.size() == 1 && y.size() == 1) return {x[0], y[0]};
  if (!x.empty() && !y.empty())
    sheet.fail(rows.front(), "the header names several x or y columns; keep one of each");
  if (!columns_of(header, Role::angle).empty())
    sheet.fail(rows.front(), "the header names an angle, but points must be given by x and y");
  Columns z = columns_of(header, Role::z);
  if (z.size() == 1 && has_complex(rows, z[0])) return z;
  for (const std::size_t index : columns_of(header, Role::index)) std::erase(columns, index);

  const bool complex = std::ranges::any_of(columns, [&](std::size_t k) { return has_complex(rows, k); });
  if (columns.size() == 1 && (complex || rows.front().cells.size() == 1 || columns == z)) return columns;
  if (columns.size() == 2 && x == Columns{columns[1]}) columns.clear();
  if (columns.size() == 2 && (!complex || !has_complex(rows, columns[1]) || !is_index(rows, columns[0])))
    return columns;
  if (columns.size() == 2) return {columns[1]};
  if (columns.size() == 3) {
    const bool leading = is_index(rows, columns[0]);
    const bool trailing = is_zero(rows, columns[2]) || is_index(rows, columns[2]);
    if (leading != trailing) return {columns[leading ? 1 : 0], columns[leading ? 2 : 1]};
  }
  sheet.fail(rows.front(),
             fmt::format("cannot tell which columns of {} are x and y; name them in a header{}",
                         quote(rows.front().text),
                         sheet.delimiter == ',' ? ", and with decimal commas put ';' between columns" : ""));
}

/// Whether a line above the points is a mistyped point sooner than a title, such as "NACA 0012" or "6 corners
/// of L".
bool may_be_a_point(const Row& row, const Row& sample, const Columns& chosen, char delimiter) {
  const auto valued = std::ranges::count_if(chosen, [&](std::size_t k) { return holds_a_value(row.at(k)); });
  const Cell lead = row.at(0);
  if (lead.kind != Kind::text && lead.kind != Kind::empty && !has_word(row.text))
    return std::ranges::any_of(row.text, is_digit) || (valued > 0 && lead.kind != Kind::complex);
  if (valued == std::ssize(chosen) && (chosen.size() == 2 || row.cells.size() == 1))
    return std::ranges::any_of(chosen, [&](std::size_t k) { return is_number(row.at(k).kind); }) ||
           std::ranges::none_of(row.text, [](char c) { return c == ' '; });
  const bool ends_in_a_pair = row.cells.size() == sample.cells.size() + 1 && row.cells.size() > 2 &&
                              std::ranges::all_of(std::span(row.cells).last(2), is_number, &Cell::kind);
  if (ends_in_a_pair) return true;  // "about 6.5 1"
  const bool starts_with_name = lead.kind == Kind::text && is_letter(lead.text[0]) &&
                                !(lead.text.size() == 1 && is_one_of(lead.text[0], "Ool"));
  if (delimiter == ' ' && starts_with_name && sample.at(0).kind != Kind::text) return false;
  if (delimiter == ' ' && has_word(row.text) && std::ranges::none_of(row.cells, is_number, &Cell::kind))
    return false;
  return valued > 0 && row.cells.size() <= sample.cells.size();
}

bool is_rule(const Row& row) { return row.text.find_first_not_of("-=+|:,; \t") == std::string_view::npos; }

}  // namespace

Layout find_layout(Sheet& sheet) {
  Columns usual = usual_columns(sheet.rows);
  if (usual.empty() && sheet.rows.empty()) throw ParseError(fmt::format("{} holds no points", sheet.source));
  if (usual.empty())
    sheet.fail(sheet.rows.back(), fmt::format("found no points; {} is neither x and y nor a complex number",
                                              quote(sheet.rows.back().text)));
  const std::size_t first = first_full_row(sheet.rows, usual);
  const Row& sample = sheet.rows[first];
  const auto [header, next_row] = find_header(sheet, first);
  const bool names_all =
      !columns_of(header, Role::index).empty() ||
      (header.size() > 2 && !columns_of(header, Role::x).empty() && !columns_of(header, Role::y).empty());
  if (!names_all && take_marks(sheet, first)) usual = {0, 1};
  const Rows rows = Rows(sheet.rows).subspan(first);
  const Columns chosen = choose_columns(sheet, rows, usual, header);
  check_comments(sheet, sample, chosen, next_row == 0 ? 0 : sheet.rows[next_row - 1].line);

  Layout layout{.first_row = first,
                .x = chosen[0],
                .known = std::vector<bool>(std::max(header.size(), usual.back() + 1), !header.empty())};
  if (chosen.size() == 2) layout.y = chosen[1];
  for (const std::size_t k : usual) layout.known[k] = true;
  for (std::size_t k = next_row; k < first; ++k) {
    const Row& row = sheet.rows[k];
    const bool is_count = layout.y && trim(row.text) == std::to_string(rows.size());
    if (is_count || is_rule(row) || !may_be_a_point(row, sample, chosen, sheet.delimiter)) continue;
    const bool has_point =
        std::ranges::all_of(chosen, [&](std::size_t c) { return is_number(row.at(c).kind); });
    if (!has_point && next_row == 0)
      sheet.fail(row,
                 fmt::format("{} is not a point; if it is a title, put # before it", quote(trim(row.text))));
    layout.first_row = k;
    break;
  }
  return layout;
}

}  // namespace confinv::files
