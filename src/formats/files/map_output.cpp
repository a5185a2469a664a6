#include "formats/files/map_output.hpp"
#include "formats/files/tuning.hpp"

#include "formats/files/csv.hpp"
#include "formats/files/rows.hpp"
#include "formats/files/text.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace confinv::files {
namespace {

constexpr std::array<std::string_view, 5> report_headings{"name", "point", "side", "value", "value_im"};

bool is_report_header(std::string_view line) {
  const std::vector<Cell> cells = split_cells(line.substr(0, tuning::line_start), ',');
  return cells.size() >= report_headings.size() &&
         std::ranges::equal(std::span(cells).first(report_headings.size()), report_headings, {}, &Cell::text);
}

Number image_in(const CsvRecord& record, const Sheet& sheet) {
  const auto part = [&](std::size_t column) {
    const std::string_view text = trim(record.fields[column]);
    if (text.empty() || text.find_first_not_of("0123456789.+-eE") != none || classify(text) != Kind::real)
      sheet.fail({record.line},
                 fmt::format("the {} {} is not a number", report_headings[column], quote(text)));
    return respell(text)->expression;
  };
  const std::string real = part(3);
  const std::string imaginary = part(4);
  return {real + (imaginary.starts_with('-') ? "" : "+") + imaginary + 'i'};
}

}  // namespace

std::optional<PointTable> read_map_output(std::string_view text, std::string_view source, std::size_t most) {
  if (!is_report_header(trim(text).substr(0, trim(text).find('\n')))) return std::nullopt;
  const std::optional<std::vector<CsvRecord>> records = read_csv(text);
  if (!records) throw ParseError(fmt::format("{}: a quote is out of place or not closed", source));
  Sheet sheet{.source = source};
  PointTable table;
  std::size_t derivatives = 0;
  std::vector<std::size_t> empty_lines;
  for (const CsvRecord& record : *records) {
    const std::vector<std::string>& fields = record.fields;
    const auto is_blank = [](const std::string& field) { return trim(field).empty(); };
    if (std::ranges::all_of(fields, is_blank)) continue;
    if (fields.size() < report_headings.size()) sheet.fail({record.line}, "the row is cut short");
    if (fields[0] == report_headings[0]) continue;  // joined files repeat the header
    if (fields[0] == "derivative")
      ++derivatives;
    else if (fields[0] != "map")
      sheet.fail({record.line},
                 fmt::format("a result named {} is no point; only those of map are", quote(fields[0])));
    else if (is_blank(fields[3]) && is_blank(fields[4]))
      empty_lines.push_back(record.line);
    else
      table.points.push_back({image_in(record, sheet), record.line});
    if (table.points.size() > most) fail_too_many(source, most);
  }
  if (table.points.empty())
    throw ParseError(fmt::format("{} holds no points: no row of map has a value", source));

  table.notes.push_back(
      fmt::format("{}: the points are the images, from the columns value and value_im", source));
  if (derivatives > 0)
    table.notes.push_back(fmt::format("{}: skipped {} {} of derivatives", source, derivatives,
                                      derivatives == 1 ? "row" : "rows"));
  if (const std::size_t count = empty_lines.size(); count > 0) {
    constexpr std::size_t most_listed = 10;  // keeps the note to one line
    empty_lines.resize(std::min(count, most_listed));
    table.notes.push_back(
        fmt::format("{}: skipped {} {} {}{}", source, count,
                    count == 1 ? "row with no value, on line" : "rows with no value, on lines",
                    fmt::join(empty_lines, ", "), count > empty_lines.size() ? ", ..." : ""));
  }
  return table;
}

}  // namespace confinv::files
