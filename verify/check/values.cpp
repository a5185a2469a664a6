#include "check/values.hpp"

#include "cases/trust.hpp"
#include "check/value_table.hpp"
#include "formats/files/text.hpp"
#include "formats/files/verbatim.hpp"
#include "reference/exports.hpp"

#include <fmt/format.h>

namespace confinv::verify {
namespace {

/// The first few items as `spell` writes them, and a count of the rest.
std::string first_few(const std::vector<std::size_t>& items, const auto& spell) {
  constexpr std::size_t few = 10;
  std::string list;
  for (std::size_t k = 0; k < items.size() && k < few; ++k) list += (k > 0 ? ", " : "") + spell(items[k]);
  return items.size() > few ? fmt::format("{} and {} more", list, items.size() - few) : list;
}

std::string passed_over_note(const std::vector<std::size_t>& lines) {
  const std::string list = first_few(lines, [](std::size_t line) { return std::to_string(line); });
  if (lines.size() == 1) return "line " + list + " looks like a row, but is taken for a comment or a title";
  return "lines " + list + " look like rows, but are taken for comments or titles";
}

/// The rows of a table, or the values of a case file such as `reference` writes.
ValueTable rows_of(const std::filesystem::path& path, std::string_view source, const CaseIndex& index) {
  std::string text = files::decode_verbatim(files::read_file_bytes(path), source);
  const std::string_view start = files::trim(text);
  const bool is_json =
      (start.starts_with('[') && start.ends_with(']')) || (start.starts_with('{') && start.ends_with('}'));
  // The export tells namesakes apart, as the cases themselves would.
  if (is_json) text = to_csv(parse_case_file(text, source));
  return parse_value_table(std::move(text), source, index);
}

}  // namespace

TabledCases with_values(const std::vector<Json>& cases, const std::filesystem::path& table) {
  const std::string source = files::source_name(table);
  CaseIndex index(cases);
  const auto [rows, passed_over] = rows_of(table, source, index);
  if (rows.empty())
    throw ParseError(source + " has no values" +
                     (passed_over.empty() ? "" : ": " + passed_over_note(passed_over)));

  TabledCases tabled;
  for (const ValueRow& row : rows) {
    const std::optional<std::size_t> place = index.take(row.id, row.question);
    if (!place) {
      throw ParseError(fmt::format("{}, line {}: {} has the id {}", source, row.line,
                                   index.knows(row.id) ? "more than one case" : "no case",
                                   files::quote(row.id)));
    }
    Json& entry = tabled.cases.emplace_back(cases[*place]);
    entry.set("id", Json::string(case_name(cases[*place], *place)))
        .set("value", row.value.real.empty() ? Json{} : to_json(row.value));
    entry.erase("digits");
    entry.erase("error");
    erase_trust(entry);
  }
  if (!passed_over.empty()) tabled.notes.push_back(source + ": " + passed_over_note(passed_over));
  if (const std::vector<std::size_t> left = index.untaken(); !left.empty()) {
    tabled.notes.push_back(
        fmt::format("{} has no row for {} of the {} cases: {}", source, left.size(), cases.size(),
                    first_few(left, [&](std::size_t k) { return files::quote(case_name(cases[k], k)); })));
  }
  return tabled;
}

}  // namespace confinv::verify
