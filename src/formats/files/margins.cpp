#include "formats/files/margins.hpp"
#include <confinv/detail/scalar/bounding_box.hpp>
#include "formats/files/tuning.hpp"

#include "formats/files/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace confinv::files {
namespace {

/// MSES writes 999.0 999.0 between the elements of an airfoil.
bool is_mses_divider(const Row& row) {
  return row.cells.size() == 2 && row.cells[0].text.starts_with('9') && decimal_in(row.cells[0]) == 999 &&
         decimal_in(row.cells[1]) == 999;
}

/// The ranges of x and y in the rows that have only those two, other than dividers.
struct RowRange {
  detail::BoundingBox box;
  double last_x = 0;
  std::size_t count = 0;

  explicit RowRange(Rows rows) {
    for (const Row& row : rows) {
      if (row.cells.size() != 2 || is_mses_divider(row)) continue;
      const std::optional<double> x = decimal_in(row.cells[0]);
      const std::optional<double> y = decimal_in(row.cells[1]);
      if (!x || !y) continue;
      box.add({*x, *y});
      last_x = *x;
      ++count;
    }
  }
};

std::size_t first_pair(Rows rows) {
  return std::ranges::find_if(rows, [](const Row& row) { return row.cells.size() == 2 && is_bare(row); }) -
         rows.begin();
}

bool have_same_point(const Row& a, const Row& b, const Columns& usual) {
  return &a != &b && std::ranges::all_of(usual, [&](std::size_t k) {
    const std::optional<double> value = decimal_in(a.at(k));
    return a.at(k).text == b.at(k).text || (value && value == decimal_in(b.at(k)));
  });
}

/// Removes the line on which MSES gives the left, right, bottom and top of its grid, and says whether it did.
bool take_grid_line(Sheet& sheet) {
  const std::size_t first = first_pair(sheet.rows);
  if (first == 0 || first == sheet.rows.size()) return false;
  const Row& row = sheet.rows[first - 1];
  if (!is_bare(row) || row.cells.size() < 4 || row.cells.size() > 5) return false;
  const RowRange range(sheet.rows);
  const auto bound = [&](std::size_t k) { return decimal_in(row.cells[k]).value_or(std::nan("")); };
  const bool encloses = bound(0) < range.box.low.re && bound(1) > range.box.high.re &&
                        bound(2) < range.box.low.im && bound(3) > range.box.high.im;
  if (range.count < 3 || !encloses) return false;
  sheet.note(row.line, "these numbers are read as the bounds of an MSES grid, not as a point");
  sheet.rows.erase(sheet.rows.begin() + static_cast<std::ptrdiff_t>(first - 1));
  return true;
}

/// Removes titles that have numbers in them. An airfoil starts at its trailing edge, so little else can be
/// its mistyped first point; above other points, only one word such as "20-32C" is safe to take for a title.
void take_numeric_titles(Sheet& sheet) {
  const std::size_t first = first_pair(sheet.rows);
  if (first == 0 || first == sheet.rows.size()) return;
  const std::optional<double> chord = airfoil_chord(sheet.rows);
  const bool closed = have_same_point(sheet.rows[first], sheet.rows.back(), {0, 1});
  const std::string count = std::to_string(sheet.rows.size() - first);
  const auto is_title = [&](const Row& row) {
    if (!chord)
      return row.cells.size() == 1 && row.cells[0].kind == Kind::damaged && is_digit(row.cells[0].text[0]) &&
             std::ranges::any_of(row.text, is_letter) && trim(row.text).find_first_of(",;.\t ") == none;
    if (std::ranges::none_of(row.cells, holds_a_value) || trim(row.text) == count) return false;
    const std::optional<double> x = decimal_in(row.at(0));
    const std::optional<double> y = decimal_in(row.at(1));
    const bool x_fits = x && std::abs(*x) <= tuning::plausible_x * *chord;
    const bool y_fits =
        y && std::abs(*y) <= tuning::plausible_y * *chord && (row.cells.size() == 2 || x_fits);
    return (closed && !(x_fits && y_fits)) || (!x_fits && !y_fits);
  };
  const std::size_t first_line = sheet.rows[first].line;
  std::erase_if(sheet.rows, [&](const Row& row) {
    if (row.line >= first_line || !is_title(row)) return false;
    if (holds_a_value(row.at(0)) || std::ranges::count_if(row.cells, is_number, &Cell::kind) > 1)
      sheet.note(row.line, fmt::format("{} is read as a title, not as a point", quote(trim(row.text))));
    return true;
  });
}

/// Sets a first pair apart that lies far from the airfoil below it, as the title "2412 12" would.
void set_far_pair_apart(Sheet& sheet) {
  const std::optional<double> chord = airfoil_chord(sheet.rows);
  if (!chord) return;
  const std::size_t first = first_pair(sheet.rows);
  const auto is_far = [&](const Cell& cell) {
    return std::abs(decimal_in(cell).value_or(0)) > tuning::far_from_airfoil * *chord;
  };
  if (std::ranges::any_of(sheet.rows[first].cells, is_far)) ++sheet.rows[first + 1].gap;
}

bool is_date(std::string_view text) {
  return text.find_first_not_of("0123456789/-") == none && is_digit(text.front()) &&
         (std::ranges::count(text, '/') == 2 || std::ranges::count(text, '-') == 2);
}

/// Tells the points of a sheet from the remarks among and below them.
class RemarkFinder {
 public:
  RemarkFinder(const Sheet& sheet, Columns usual)
      : rows_(sheet.rows),
        delimiter_(sheet.delimiter),
        usual_(std::move(usual)),
        first_(first_full_row(rows_, usual_)) {}

  [[nodiscard]] std::size_t first() const { return first_; }

  /// Whether the row has the numbers of a point, and no more words than a name.
  [[nodiscard]] bool is_point(std::size_t k) const {
    const Row& row = rows_[k];
    const bool may_have_words =
        std::ranges::count(sample().cells, Kind::text, &Cell::kind) > 0 || delimiter_ != ' ';
    return numbers(row) == usual_.size() && (may_have_words || row.cells.size() <= sample().cells.size() + 1);
  }

  /// Whether the row is prose sooner than a mistyped point.
  [[nodiscard]] bool is_remark(std::size_t k) const {
    const Row& row = rows_[k];
    const bool closed = k > first_ + 3 && have_same_point(sample(), rows_[k - 1], usual_);
    const bool apart = closed || row.gap > rows_[k - 1].gap;
    const auto has_value = [&](std::size_t c) { return holds_a_value(row.at(c)); };
    if (numbers(row) == usual_.size())
      return !is_point(k) && has_word(row.text) && (closed || (apart && columns_with_values(row) != usual_));
    if (row.cells.size() == 1 && is_date(row.cells[0].text)) return apart;
    if (std::ranges::none_of(row.text, [](char c) { return is_digit(c) || is_letter(c) || c == '?'; }))
      return row.cells.size() == 1 || row.text.find("--") != none;
    if (std::ranges::none_of(usual_, has_value)) {
      const bool is_phrase = trim(row.text).find(' ') != none && std::ranges::none_of(row.text, is_digit);
      if (usual_.size() == 1) return apart || is_phrase;
      return apart || usual_.front() == 0 || is_one_of(':', row.text);  // else a name without its point
    }
    const Cell lead = row.at(0);
    if (lead.kind == Kind::text && is_one_of(lead.text.back(), ":=")) return true;
    const bool is_missing_point =
        std::ranges::all_of(usual_, has_value) && row.cells.size() == sample().cells.size();
    if (apart && numbers(row) == 0 && usual_.front() == 0 && !is_missing_point &&
        (has_word(row.text) || is_one_of('%', row.text)))
      return true;
    if (std::ranges::none_of(row.cells,
                             [](const Cell& cell) { return cell.kind == Kind::text && has_word(cell.text); }))
      return closed && lead.kind == Kind::text;
    const bool is_longer = row.cells.size() > sample().cells.size();
    if (lead.kind != Kind::text) return closed || (is_longer && (apart || lead.kind == Kind::damaged));
    if (usual_.front() > 0) return closed;
    const bool ends_in_a_pair =
        row.cells.size() == 3 && is_number(row.at(1).kind) && is_number(row.at(2).kind);
    const bool more_follow = k + 1 < rows_.size() && numbers(rows_[k + 1]) < usual_.size();
    return apart || more_follow || (delimiter_ == ' ' && !ends_in_a_pair);
  }

  /// Whether the row parts two outlines: NaN as MATLAB has it, ">" as GMT has it, or a heading.
  [[nodiscard]] bool is_divider(std::size_t k) const {
    const Row& row = rows_[k];
    if (row.at(0).text.starts_with('>') && !sample().at(0).text.starts_with('>')) return true;
    const auto is_nan = [&](std::size_t c) {
      const std::string text = lower_case(row.at(c).text);
      return text == "nan" || text == "na" || text == "nan+nani" || text == "(nan+nanj)";
    };
    return std::ranges::all_of(usual_, is_nan) || (k > first_ && is_remark(k));
  }

 private:
  [[nodiscard]] const Row& sample() const { return rows_[first_]; }
  [[nodiscard]] std::size_t numbers(const Row& row) const {
    return std::ranges::count_if(usual_, [&](std::size_t k) { return is_number(row.at(k).kind); });
  }

  Rows rows_;
  char delimiter_;
  Columns usual_;
  std::size_t first_;
};

void take_notes_below(Sheet& sheet, const Columns& usual) {
  const RemarkFinder finder(sheet, usual);
  std::size_t end = sheet.rows.size();
  while (end > finder.first() + 1 && !finder.is_point(end - 1)) --end;
  while (end < sheet.rows.size() && !finder.is_remark(end)) ++end;
  if (end == sheet.rows.size()) return;
  const Row& row = sheet.rows[end];
  sheet.note(row.line, fmt::format("{} {} read as a note, not as points", quote(trim(row.text)),
                                   end + 1 == sheet.rows.size() ? "is" : "and what follows are"));
  sheet.rows.resize(end);
}

/// Marks the count that stands before each of several rings, if every count is right.
void mark_counts(Rows rows, const RemarkFinder& finder, std::vector<bool>& divides) {
  std::vector<std::size_t> counts;
  std::size_t points = 0;
  for (std::size_t k = rows.size(); k-- > 0;) {
    const bool is_single = rows[k].cells.size() == 1 && rows[k].cells[0].kind == Kind::real;
    if (!is_single) {
      points += k >= finder.first() && !divides[k] ? 1 : 0;
      continue;
    }
    const std::size_t expected = points > 0 ? points : counts.size();  // the number of rings may come first
    if (rows[k].cells[0].text != std::to_string(expected)) return;
    counts.push_back(k);
    points = 0;
  }
  if (points > 0 || counts.empty() || counts.front() < finder.first()) return;
  for (const std::size_t k : counts) divides[k] = true;
}

void take_dividers(Sheet& sheet, const Columns& usual, bool has_grid) {
  const RemarkFinder finder(sheet, usual);
  bool is_small = false;  // else (999, 999) is a vertex like any other
  if (std::ranges::any_of(sheet.rows, is_mses_divider)) {
    const RowRange range(sheet.rows);
    is_small = range.count >= tuning::least_divided_points &&
               std::max({-range.box.low.re, range.box.high.re, -range.box.low.im, range.box.high.im}) <
                   tuning::far_below_divider;
  }
  std::vector<bool> divides(sheet.rows.size());
  for (std::size_t k = 0; k < divides.size(); ++k)
    divides[k] = finder.is_divider(k) || ((has_grid || is_small) && is_mses_divider(sheet.rows[k]));
  if (usual.size() > 1) mark_counts(sheet.rows, finder, divides);
  if (std::ranges::all_of(divides, std::identity{})) return;

  const std::size_t first = finder.first();
  std::vector<Row> kept;
  std::size_t divider = 0;
  for (std::size_t k = 0; k < divides.size(); ++k) {
    Row& row = sheet.rows[k];
    if (divides[k]) {
      if (divider == 0 && k > first) divider = row.line;
      if (k < first && row.cells.size() > 1 && holds_a_value(row.at(0)))
        sheet.note(row.line, "this row is read as the start of an outline, not as a point");
      continue;
    }
    if (divider != 0) row.divider = std::exchange(divider, 0);
    kept.push_back(std::move(row));
  }
  if (divider != 0) sheet.note(divider, "this row is read as the end of the outline, not as a point");
  sheet.rows = std::move(kept);
}

}  // namespace

std::optional<double> airfoil_chord(Rows rows) {
  // The first pair may be Lednicer's counts.
  const RowRange range(rows.subspan(std::min(first_pair(rows) + 1, rows.size())));
  const double chord = range.box.high.re;
  const bool is_scaled = (chord >= tuning::least_unit_chord && chord <= tuning::most_unit_chord) ||
                         (chord >= tuning::least_percent_chord && chord <= tuning::most_percent_chord);
  const bool is_airfoil = range.count >= 3 && is_scaled &&
                          std::abs(range.box.low.re) <= tuning::leading_edge_reach * chord &&
                          range.box.high.im - range.box.low.im <= tuning::most_height * chord &&
                          range.last_x >= tuning::least_last_x * chord;
  return is_airfoil ? std::optional(chord) : std::nullopt;
}

void trim_margins(Sheet& sheet, Purpose purpose) {
  const Columns usual = usual_columns(sheet.rows);
  if (usual.empty()) return;
  const bool is_pairs = usual == Columns{0, 1};
  const bool has_grid = is_pairs && take_grid_line(sheet);
  take_notes_below(sheet, usual);
  if (purpose == Purpose::outline) take_dividers(sheet, usual, has_grid);
  if (is_pairs) take_numeric_titles(sheet);
  if (is_pairs && purpose == Purpose::outline) set_far_pair_apart(sheet);
}

}  // namespace confinv::files
