#include "check/values.hpp"

#include "files/rows.hpp"
#include "files/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

namespace confinv::verify {
namespace {

struct Columns {
  std::size_t id = 0;
  std::size_t value = 1;
  std::size_t imag = 2;
};

std::optional<Columns> read_header(const files::Row& row) {
  const auto column = [&](std::string_view name) -> std::size_t {
    const auto named = [&](const files::Cell& cell) { return files::lower_case(cell.text) == name; };
    return std::ranges::find_if(row.cells, named) - row.cells.begin();
  };
  const Columns columns{column("id"), column("value"), column("value_im")};
  return std::max(columns.id, columns.value) < row.cells.size() ? std::optional(columns) : std::nullopt;
}

char delimiter_of(std::string_view line) {
  for (const char delimiter : {'\t', ';', ','})
    if (files::split_cells(line, delimiter).size() > 1) return delimiter;
  return ' ';
}

struct ValueSheet {
  files::Sheet sheet;
  std::optional<Columns> header{};
};

/// What stands above a header is a title. The header, or else the first row, shows the delimiter.
ValueSheet split(std::string_view text, std::string_view source) {
  ValueSheet table{{.source = source}};
  files::Sheet& sheet = table.sheet;
  std::optional<Columns>& header = table.header;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.find_first_not_of(" \t,;") == std::string_view::npos || files::trim(line).starts_with('#'))
      continue;
    if (!header) {
      const char delimiter = delimiter_of(line);
      header = read_header({number, line, files::split_cells(line, delimiter)});
      // Only a title may be passed over, and never a row of values.
      const auto has_number = [](const files::Row& row) { return files::is_number(row.at(1).kind); };
      if (header && std::ranges::any_of(sheet.rows, has_number))
        sheet.fail({number, line}, "the header must come before the values");
      if (header) sheet.rows.clear();
      if (sheet.rows.empty()) sheet.delimiter = delimiter;
      if (header) continue;
    }
    sheet.rows.push_back({number, line, files::split_cells(line, sheet.delimiter)});
  }
  return table;
}

/// A comma that is still inside a cell is a decimal comma.
std::string number_in(const files::Cell& cell) {
  std::string text(cell.text);
  std::ranges::replace(text, ',', '.');
  return text;
}

}  // namespace

std::vector<Json> with_values(const std::vector<Json>& cases, const std::filesystem::path& table) {
  const std::string text = files::read_text(table);
  const std::string source = files::source_name(table);
  const auto [sheet, header] = split(text, source);
  const Columns columns = header.value_or(Columns{});

  std::multimap<std::string, std::size_t> by_name;
  for (std::size_t k = 0; k < cases.size(); ++k) by_name.emplace(case_name(cases[k], k), k);
  std::vector<Json> named;
  for (const files::Row& row : sheet.rows) {
    const std::string id(row.at(columns.id).text);
    if (const std::size_t count = by_name.count(id); count != 1) {
      sheet.fail(row, fmt::format("{} has the id {}", count == 0 ? "no case" : "more than one case",
                                  files::quote(id)));
    }
    if (!header && row.cells.size() > 3)
      sheet.fail(row, "a row of more than three cells needs a header with id and value");
    Decimal value{number_in(row.at(columns.value))};
    if (!row.at(columns.imag).text.empty()) value.imag = number_in(row.at(columns.imag));
    Json& entry = named.emplace_back(cases[by_name.find(id)->second]);
    entry.set("id", Json::string(id)).set("value", value.real.empty() ? Json{} : to_json(value));
    entry.erase("digits");
    entry.erase("error");
  }
  if (named.empty()) throw ParseError(source + " has no values");
  return named;
}

}  // namespace confinv::verify
