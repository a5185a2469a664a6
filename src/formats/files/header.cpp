#include "formats/files/header.hpp"

#include "formats/files/margins.hpp"
#include "formats/files/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

namespace confinv::files {
namespace {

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
    if (found == roles.end() || (found->second > Role::y && !heading.exact)) {
      heading.rest += word;
      continue;
    }
    if (heading.role != Role::other && heading.role != found->second) return {};
    heading.role = found->second;
    heading.word = word;
  }
  const bool is_reynolds_number = heading.word == "re" && std::ranges::count_if(cell, is_digit) > 2;
  const bool is_setting = is_one_of('=', cell.substr(0, cell.find_first_of("(["))) && is_digit(cell.back());
  return is_reynolds_number || is_setting ? Heading{} : heading;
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

/// Whether two headings are named alike, as "pos_y" and "pos_x" are, and "Clark Y" and "Model X" are not.
bool are_partners(const Heading& x, const Heading& y) {
  const auto is_complex_part = [](const Heading& h) {
    return h.word.starts_with("re") || h.word.starts_with("im");
  };
  const bool is_geographic = is_one_of(x.word[0], "el") && is_one_of(y.word[0], "nl");
  return is_geographic || (x.rest == y.rest && is_complex_part(x) == is_complex_part(y));
}

/// Whether the line would change how the rows are read, and yet does not name x and y as a header does.
bool may_be_a_title(const Header& header, const Row& sample) {
  const Columns x = columns_of(header, Role::x);
  const Columns y = columns_of(header, Role::y);
  const auto joins = [](const Heading& h) {
    return h.rest == "vs" || h.rest == "versus" || h.rest == "against";
  };
  if (x.size() == 1 && y.size() == 1) {
    if (x[0] == 0 && y[0] == 1) return false;
    return std::ranges::any_of(header, joins) ||
           (sample.cells.size() <= 2 &&
            (std::max(x[0], y[0]) > 1 || !are_partners(header[x[0]], header[y[0]])));
  }
  return sample.cells.size() == 2 && is_bare(sample) && sample.at(1).kind == Kind::real &&
         (x == Columns{1} || (!x.empty() && !y.empty()));
}

/// The header that the line is, if any. `row` is null for a comment.
Header header_in(Sheet& sheet, std::string_view line, const Row* row, const Row& sample, bool airfoil) {
  for (const char delimiter : {sheet.delimiter, ',', ';', '\t', ' '}) {
    Header header = read_header(line, delimiter, sample, sample.cells.size());
    if (header.empty()) continue;
    const bool names_both =
        columns_of(header, Role::x).size() == 1 && columns_of(header, Role::y).size() == 1;
    const bool doubtful = may_be_a_title(header, sample);
    if (!doubtful && (names_both || !airfoil)) return header;
    if (row == nullptr) return {};
    if (!airfoil && delimiter == sheet.delimiter)
      sheet.fail(*row,
                 fmt::format("cannot tell which columns are x and y: {} may be a title, or a header that "
                             "does not put x first; put # before it, or head the columns x and y",
                             quote(trim(line))));
    if (doubtful)
      sheet.note(row->line, fmt::format("{} is read as a title, so x comes before y", quote(trim(line))));
    return {};
  }
  return {};
}

}  // namespace

Columns columns_of(const Header& header, Role role) {
  const bool any_exact =
      std::ranges::any_of(header, [&](const Heading& h) { return h.role == role && h.exact; });
  Columns columns;
  for (std::size_t k = 0; k < header.size(); ++k)
    if (header[k].role == role && header[k].exact == any_exact) columns.push_back(k);
  return columns;
}

FoundHeader find_header(Sheet& sheet, std::size_t first_row) {
  const Row& sample = sheet.rows[first_row];
  const bool airfoil = airfoil_chord(sheet.rows).has_value();
  for (std::size_t k = first_row; k > 0; --k) {
    const Row& row = sheet.rows[k - 1];
    if (Header header = header_in(sheet, row.text, &row, sample, airfoil); !header.empty())
      return {header, k};
  }
  for (std::size_t k = sheet.preface.size(); k > 0; --k) {  // NOLINT(modernize-loop-convert)
    const std::string_view line = sheet.preface[k - 1];
    const std::string_view bare = trim(line.substr(std::min(line.find_first_not_of("#%!/"), line.size())));
    for (const std::string_view text : {bare, line})  // "#" may itself head the index
      if (Header header = header_in(sheet, text, nullptr, sample, airfoil);
          columns_of(header, Role::x).size() + columns_of(header, Role::y).size() == 2)
        return {header, 0};
  }
  return {};
}

}  // namespace confinv::files
