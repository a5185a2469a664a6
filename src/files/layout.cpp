#include "files/layout.hpp"

#include "files/text.hpp"

#include <confinv/errors.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

namespace confinv::files {
namespace {

using Columns = std::vector<std::size_t>;
using Rows = std::span<const Row>;

bool holds_a_value(const Cell& cell) { return is_number(cell.kind) || cell.kind == Kind::damaged; }

Columns columns_with_values(const Row& row) {
  Columns columns;
  for (std::size_t k = 0; k < row.cells.size(); ++k)
    if (holds_a_value(row.cells[k])) columns.push_back(k);
  return columns;
}

/// The columns in which most rows have their numbers. In a tie the later row wins, since titles come first.
Columns usual_columns(Rows rows) {
  std::map<Columns, std::size_t> votes;
  Columns usual;
  for (const Row& row : rows) {
    if (std::ranges::none_of(row.cells, is_number, &Cell::kind)) continue;
    const Columns columns = columns_with_values(row);
    if (++votes[columns] >= votes[usual]) usual = columns;
  }
  return usual;
}

enum class Role { other, x, y, z, index, angle };

/// What a heading such as "X", "x (mm)", "Re(z)" or "pos_x" says of its column.
struct Heading {
  Role role = Role::other;
  bool exact = false;  ///< one word, units aside: "x" is the coordinate sooner than "x_error" is
};

Heading read_heading(std::string_view cell) {
  static const std::map<std::string, Role> roles{
      {"x", Role::x},         {"xs", Role::x},        {"re", Role::x},       {"real", Role::x},
      {"xcoord", Role::x},    {"easting", Role::x},   {"lon", Role::x},      {"longitude", Role::x},
      {"y", Role::y},         {"ys", Role::y},        {"im", Role::y},       {"imag", Role::y},
      {"imaginary", Role::y}, {"ycoord", Role::y},    {"northing", Role::y}, {"lat", Role::y},
      {"latitude", Role::y},  {"z", Role::z},         {"id", Role::index},   {"index", Role::index},
      {"idx", Role::index},   {"no", Role::index},    {"nr", Role::index},   {"theta", Role::angle},
      {"phi", Role::angle},   {"angle", Role::angle}, {"arg", Role::angle}};
  std::vector<std::string> words(1);
  char previous = ' ';
  for (const char c : cell.substr(0, cell.find_first_of("([", 1))) {
    const bool starts_word = !is_letter(previous) || (previous >= 'a' && c <= 'Z');  // as in posX
    if (is_letter(c) && starts_word && !words.back().empty()) words.emplace_back();
    if (is_letter(c)) words.back() += lower_case({&c, 1});
    previous = c;
  }
  Heading heading{.exact = words.size() == 1};
  for (const std::string& word : words) {
    const auto found = roles.find(word);
    if (found == roles.end() || (found->second > Role::y && !heading.exact)) continue;
    if (heading.role != Role::other && heading.role != found->second) return {};
    heading.role = found->second;
  }
  return heading;
}

using Header = std::vector<Heading>;

Columns columns_of(const Header& header, Role role) {
  const bool any_exact =
      std::ranges::any_of(header, [&](const Heading& h) { return h.role == role && h.exact; });
  Columns columns;
  for (std::size_t k = 0; k < header.size(); ++k)
    if (header[k].role == role && header[k].exact == any_exact) columns.push_back(k);
  return columns;
}

/// Whether the column counts up in ones. A closing vertex may repeat the first number.
bool is_index(Rows rows, std::size_t column) {
  const std::string_view first = rows.front().at(column).text;
  if (rows.size() > 2 && rows.back().at(column).text == first) rows = rows.first(rows.size() - 1);
  const auto counts_from = [&](std::size_t next) {
    return std::ranges::all_of(rows, [&](const Row& row) {
      const auto number = respell(row.at(column).text);
      return number && std::strtod(number->expression.c_str(), nullptr) == static_cast<double>(next++) &&
             row.at(column).kind == Kind::real;
    });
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

/// The line as a header over rows like `sample`, or nothing if it is none.
Header read_header(std::string_view line, char delimiter, const Row& sample, std::size_t width) {
  const std::vector<Cell> cells = split_cells(line, delimiter);
  Header header;
  for (const Cell& cell : cells)
    header.push_back(cell.kind == Kind::text ? read_heading(cell.text) : Heading{});
  const bool has_row_names = line.starts_with('"') && sample.text.starts_with('"');
  if (header.size() + 1 == width && has_row_names)
    header.insert(header.begin(), Heading{Role::index, true});  // as R writes
  const bool fits = header.size() == width || (header.size() > width && delimiter != ' ');
  const auto names_a_column = [&](Role role) {
    const Columns columns = columns_of(header, role);
    return !columns.empty() && columns.front() < sample.cells.size();
  };
  const bool is_useful =
      std::ranges::any_of(std::array{Role::x, Role::y, Role::z, Role::index, Role::angle}, names_a_column);
  return fits && is_useful ? header : Header{};
}

struct FoundHeader {
  Header header{};
  std::size_t next_row = 0;
};

/// The header nearest above the first full row: a line of its own, or else a comment.
FoundHeader find_header(const Sheet& sheet, std::size_t first_row, std::size_t width) {
  const auto read = [&](std::string_view line) {
    for (const char delimiter : {sheet.delimiter, ',', ';', '\t', ' '})
      if (Header header = read_header(line, delimiter, sheet.rows[first_row], width); !header.empty())
        return header;
    return Header{};
  };
  for (std::size_t k = first_row; k > 0; --k)
    if (Header header = read(sheet.rows[k - 1].text); !header.empty()) return {header, k};
  for (std::size_t k = sheet.preface.size(); k > 0; --k) {  // NOLINT(modernize-loop-convert)
    const std::string_view line = sheet.preface[k - 1];
    const std::string_view bare = trim(line.substr(std::min(line.find_first_not_of("#%!/"), line.size())));
    for (const std::string_view text : {bare, line})  // "#" may itself head the index
      if (Header header = read(text);
          columns_of(header, Role::x).size() + columns_of(header, Role::y).size() == 2)
        return {header, 0};
  }
  return {};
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

bool has_word(std::string_view text) {
  int letters = 0;
  return std::ranges::any_of(text, [&](char c) {
    letters = is_letter(c) || (c & 0x80) != 0 ? letters + 1 : 0;
    return letters >= 3;
  });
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

Layout find_layout(const Sheet& sheet) {
  const Columns usual = usual_columns(sheet.rows);
  if (usual.empty() && sheet.rows.empty()) throw ParseError(fmt::format("{} holds no points", sheet.source));
  if (usual.empty())
    sheet.fail(sheet.rows.back(), fmt::format("found no points; {} is neither x and y nor a complex number",
                                              quote(sheet.rows.back().text)));
  const auto is_full = [&](const Row& row) {
    return std::ranges::all_of(usual, [&](std::size_t k) { return holds_a_value(row.at(k)); }) &&
           std::ranges::any_of(usual, [&](std::size_t k) { return is_number(row.at(k).kind); }) &&
           (row.cells.size() == 1 || usual.size() > 1 || columns_with_values(row) != usual ||
            !has_word(row.text) || sheet.rows.back().cells.size() > 1);
  };
  auto first = static_cast<std::size_t>(std::ranges::find_if(sheet.rows, is_full) - sheet.rows.begin());
  first = std::min(first, sheet.rows.size() - 1);
  const Row& sample = sheet.rows[first];
  const auto [header, next_row] = find_header(sheet, first, sample.cells.size());
  const Rows rows = Rows(sheet.rows).subspan(first);
  const Columns chosen = choose_columns(sheet, rows, usual, header);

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
