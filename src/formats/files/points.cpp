#include "formats/files/points.hpp"

#include "formats/files/layout.hpp"
#include "formats/files/lednicer.hpp"
#include "formats/files/map_output.hpp"
#include "formats/files/margins.hpp"
#include "formats/files/text.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

namespace confinv::files {
namespace {

using namespace std::string_view_literals;

/// Removes the "Columns 1 through 4" lines with which MATLAB and Octave fold a long complex vector.
void unfold_columns(Sheet& sheet) {
  const auto is_caption = [](const Row& row) {
    return (row.at(0).text == "Column" || row.at(0).text == "Columns") && row.at(1).kind != Kind::text;
  };
  if (sheet.rows.empty() || sheet.rows.back().at(0).kind != Kind::complex) return;
  if (std::erase_if(sheet.rows, is_caption) > 0) sheet.is_flat_list = true;
}

/// Gives each number a row of its own where the file is one list, such as [1+2j, 3+4j], and no table.
void unfold_list(Sheet& sheet, std::size_t most) {
  const auto has_number = [](const Row& row) {
    return std::ranges::any_of(row.cells, is_number, &Cell::kind);
  };
  const auto first = std::ranges::find_if(sheet.rows, has_number);
  if (first == sheet.rows.end()) return;
  const auto complexes = [](const Row& row) {
    return std::ranges::count(row.cells, Kind::complex, &Cell::kind);
  };
  const bool one_row = first + 1 == sheet.rows.end();
  const bool any_complex = std::any_of(first, sheet.rows.end(), complexes);
  const bool is_list = sheet.is_flat_list
                           ? any_complex || (one_row && first->cells.size() != 2)
                           : one_row && first == sheet.rows.begin() && any_complex && first->cells.size() > 2;
  if (!is_list && !(one_row && complexes(*first) > 1)) return;
  const std::vector<Row> lines(first, sheet.rows.end());
  sheet.rows.erase(first, sheet.rows.end());
  for (const Row& line : lines) {
    if (sheet.rows.size() + line.cells.size() > most + 1) fail_too_many(sheet.source, most);
    for (const Cell& cell : line.cells) {
      if (!is_number(cell.kind)) sheet.fail(line, fmt::format("{} is not a number", quote(cell.text)));
      sheet.rows.push_back({line.line, cell.text, {cell}});
    }
  }
}

/// Removes the "1.0e+03 *" that MATLAB prints above a matrix, or Octave's like, and returns the factor.
std::string take_common_factor(Sheet& sheet) {
  constexpr std::string_view octave = "Common scale factor is";
  for (auto row = sheet.rows.begin(); row != sheet.rows.end(); ++row) {
    const std::string_view text = trim(row->text);
    const std::string_view factor = trim(text.ends_with('*')        ? text.substr(0, text.size() - 1)
                                         : text.starts_with(octave) ? text.substr(octave.size())
                                                                    : "");
    if (classify(factor) == Kind::real) {
      sheet.rows.erase(row);
      return respell(factor)->expression;
    }
    if (is_number(row->at(0).kind)) break;
  }
  return {};
}

bool is_plain(std::string_view expression) {
  return expression.find_first_not_of("0123456789.e-") == std::string_view::npos &&
         (expression.find('-', 1) == std::string_view::npos ||
          expression[expression.find('-', 1) - 1] == 'e') &&
         std::ranges::count(expression.substr(1), '-') <= 1 && is_digit(expression.back()) &&
         is_digit(expression[expression.starts_with('-') ? 1 : 0]);
}

std::string join_parts(const std::string& x, const std::string& y) {
  if (y == "0") return x;
  if (!is_plain(y)) return fmt::format("{}+({})*i", x, y);
  if (x == "0") return y + 'i';
  return x + (y.starts_with('-') ? "" : "+") + y + 'i';
}

bool names_a_summary(std::string_view cell) {
  constexpr std::array words{"total"sv,  "totals"sv, "subtotal"sv, "grand total"sv, "sum"sv,    "summe"sv,
                             "gesamt"sv, "somme"sv,  "suma"sv,     "mean"sv,        "average"sv};
  return std::ranges::count(words, lower_case(cell.substr(0, cell.find(':')))) > 0;
}

/// Reads the rows of a sheet, and sees that they agree on the decimal mark.
class PointReader {
 public:
  PointReader(const Sheet& sheet, const Layout& layout, std::string factor)
      : sheet_(sheet), layout_(layout), factor_(std::move(factor)) {}

  Number read(const Row& row) {
    std::string text = coordinate(row, layout_.x, layout_.y ? "x" : "the point");
    if (layout_.y) text = join_parts(text, coordinate(row, *layout_.y, "y"));
    check_other_cells(row);
    try {
      return factor_.empty() ? text : fmt::format("({})*({})", factor_, text);
    } catch (const LimitError& error) {
      throw LimitError(fmt::format("{}, line {}: {}", sheet_.source, row.line, error.what()));
    } catch (const ParseError& error) {
      sheet_.fail(row, error.what());
    }
  }

  /// Refuses commas that the whole file has not shown to be decimal marks.
  void finish() const {
    if (mark_ != ',' || sheet_.delimiter == ';') return;
    if (!layout_.y && !any_complex_ && marked_row_->cells.size() == 1)
      sheet_.fail(
          *marked_row_,
          fmt::format(
              "{} may be one number or two; write decimal points, or x and y without quotes round both",
              quote(marked_cell_)));
    if (all_may_be_grouped_)
      sheet_.fail(
          *marked_row_,
          fmt::format("the comma in {} may mark decimals or thousands; write a decimal point, or no comma",
                      quote(marked_cell_)));
  }

 private:
  std::string coordinate(const Row& row, std::size_t column, std::string_view name) {
    const Cell cell = row.at(column);
    if (cell.kind == Kind::empty)
      sheet_.fail(row, fmt::format("{} is missing in {}", name, quote(trim(row.text))));
    if (!is_number(cell.kind)) sheet_.fail(row, fmt::format("{} is not a number", quote(cell.text)));
    if (cell.kind == Kind::complex && layout_.y)
      sheet_.fail(
          row, fmt::format(
                   "{} is complex, but stands in the column of {}; give two real columns or one complex one",
                   quote(cell.text), name));
    any_complex_ = any_complex_ || cell.kind == Kind::complex;
    Spelling spelling = *respell(cell.text);
    if (spelling.decimal_mark != 0) note_mark(row, cell, spelling);
    return std::move(spelling.expression);
  }

  void note_mark(const Row& row, const Cell& cell, const Spelling& spelling) {
    if (mark_ == 0) {
      mark_ = spelling.decimal_mark;
      marked_row_ = &row;
      marked_cell_ = cell.text;
    }
    if (mark_ != spelling.decimal_mark)
      sheet_.fail(
          row, fmt::format(
                   "{} and {} on line {} mix decimal commas and points; use one mark, and none for thousands",
                   quote(cell.text), quote(marked_cell_), marked_row_->line));
    all_may_be_grouped_ = all_may_be_grouped_ && spelling.may_be_grouped;
  }

  void check_other_cells(const Row& row) const {
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      const Cell& cell = row.cells[k];
      if (cell.kind == Kind::text && names_a_summary(cell.text))
        sheet_.fail(row, fmt::format("the row {} is a summary, not a point; remove it", quote(cell.text)));
      const bool is_known = k < layout_.known.size() && layout_.known[k];
      const bool is_label = cell.kind == Kind::text || cell.kind == Kind::empty ||
                            (cell.text.size() == 1 && is_letter(cell.text[0]));
      const bool is_alone =
          layout_.known.size() == 1 && sheet_.delimiter == ' ';  // else "2 Pi" would pass for 2
      if (!is_known && (!is_label || is_alone))
        sheet_.fail(row, fmt::format("{} has more columns than the other rows", quote(trim(row.text))));
    }
  }

  const Sheet& sheet_;
  const Layout& layout_;
  std::string factor_;
  char mark_ = 0;
  const Row* marked_row_ = nullptr;
  std::string_view marked_cell_;
  bool all_may_be_grouped_ = true;
  bool any_complex_ = false;
};

/// Takes the rows that say only "inf" out of a list, since they have no columns, and returns them as points.
std::vector<TablePoint> take_infinities(Sheet& sheet) {
  const auto is_infinity = [](const Row& row) { return trim(row.text) == "inf"; };
  std::vector<TablePoint> points;
  for (const Row& row : sheet.rows) {
    if (is_infinity(row)) points.push_back({"inf", row.line});
  }
  std::erase_if(sheet.rows, is_infinity);
  return points;
}

/// Gives a gap to each row at which a column beside the points starts a new run, as the number of a ring
/// does.
void mark_groups(std::span<Row> rows, const Layout& layout) {
  constexpr std::size_t shortest_ring = 3;
  for (std::size_t column = 0; column < rows.front().cells.size(); ++column) {
    if (column == layout.x || column == layout.y) continue;
    std::vector<std::size_t> starts{0};
    for (std::size_t k = 1; k <= rows.size() && !starts.empty(); ++k) {
      if (k < rows.size() && rows[k].at(column).text == rows[k - 1].at(column).text) continue;
      // The last group may be a lone point after the rings.
      if (k - starts.back() < shortest_ring && k < rows.size())
        starts.clear();
      else if (k < rows.size())
        starts.push_back(k);
    }
    for (const std::size_t start : starts) ++rows[start].gap;
  }
}

}  // namespace

PointTable parse_table(std::string_view text, std::string_view source, std::size_t most, Purpose purpose) {
  if (std::optional<PointTable> mapped = read_map_output(text, source, most)) return std::move(*mapped);
  const std::string plain = plain_characters(text);
  Sheet sheet = split_rows(plain, source, most);
  const auto infinities = purpose == Purpose::list ? take_infinities(sheet) : std::vector<TablePoint>();
  if (!infinities.empty() && sheet.rows.empty()) return {infinities};
  const std::string factor = take_common_factor(sheet);
  unfold_columns(sheet);
  unfold_list(sheet, most);
  trim_margins(sheet, purpose);
  const Layout layout = find_layout(sheet);
  const auto rows = std::span(sheet.rows).subspan(layout.first_row);
  if (rows.size() + infinities.size() > most) fail_too_many(source, most);
  if (purpose == Purpose::outline) mark_groups(rows, layout);

  // In a file with an empty line after every row, only a wider gap means anything.
  std::size_t spacing = rows.back().gap;
  for (const Row& row : rows.subspan(1)) spacing = std::min(spacing, row.gap);
  PointReader reader(sheet, layout, factor);
  PointTable table;
  table.points.reserve(rows.size());
  for (const Row& row : rows)
    table.points.push_back({reader.read(row), row.line, row.gap > spacing, row.divider});
  reader.finish();
  table.notes = std::move(sheet.notes);
  if (infinities.empty()) {
    unfold_lednicer(table, source, purpose);
  } else {
    table.points.insert(table.points.end(), infinities.begin(), infinities.end());
    std::ranges::stable_sort(table.points, {}, &TablePoint::line);
  }
  return table;
}

std::vector<Number> numbers_of(std::span<const TablePoint> points) {
  std::vector<Number> numbers;
  numbers.reserve(points.size());
  for (const TablePoint& point : points) numbers.push_back(point.number);
  return numbers;
}

}  // namespace confinv::files
