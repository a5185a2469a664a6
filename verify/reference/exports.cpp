#include "reference/exports.hpp"

#include "cases/trust.hpp"
#include "formats/io/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

namespace confinv::verify {
namespace {

constexpr std::array<std::string_view, 18> columns{
    "id",     "quantity", "domain",  "args",  "value",         "value_im", "digits", "error",  "source",
    "method", "program",  "failure", "trust", "agreed_digits", "low",      "high",   "low_im", "high_im"};
/// The CSV of a file that marks no value ends before "trust", and so stays as release 1.0 wrote it.
constexpr std::size_t unmarked_columns = 12;

std::string text_of(const Json& field) {
  if (field.kind == Json::Kind::null) return "";
  return field.is_text() ? field.text : to_line(field);
}

/// A literal in plain ASCII. Octal escapes end after three digits, as hexadecimal ones do not, and a question
/// mark could start a trigraph.
std::string cpp_string(std::string_view text) {
  std::string literal = "\"";
  for (const unsigned char c : text) {
    if (c < ' ' || c > '~') {
      literal += fmt::format("\\{:03o}", c);
      continue;
    }
    if (c == '"' || c == '\\' || c == '?') literal += '\\';
    literal += static_cast<char>(c);
  }
  return literal + '"';
}

std::string cpp_case(const Json& entry) {
  std::string line = "    {";
  for (const std::string_view column : columns) {
    const std::string text = exported_cell(entry, column);
    int digits = 0;
    std::from_chars(text.data(), text.data() + text.size(), digits);
    line += column.ends_with("digits") ? std::to_string(digits) : cpp_string(text);
    line += column == columns.back() ? "},\n" : ", ";
  }
  return line;
}

constexpr std::string_view header_start = R"(// Reference values, written by confinv reference.
#pragma once

#include <array>
#include <string_view>

namespace confinv_reference {

struct Case {
  const char* id;
  const char* quantity;
  const char* domain;
  const char* args;      // as JSON
  const char* value;     // within one unit of its last place; the real part, if complex
  const char* value_im;  // empty if the value is real
  int digits;            // significant
  const char* error;
  const char* source;
  const char* method;
  const char* program;
  const char* failure;  // empty unless something fell short
  const char* trust;    // "proved", "agreed" or "estimated"; empty if the value has no mark
  int agreed_digits;    // that a second engine confirmed
  const char* low;      // low <= truth <= high; empty if there is no enclosure
  const char* high;
  const char* low_im;   // the same for an imaginary part
  const char* high_im;
};

)";

constexpr std::string_view header_end = R"(
// The case with this id, or nullptr.
constexpr const Case* find(std::string_view id) {
  for (const Case& candidate : cases) {
    if (candidate.id == id) return &candidate;
  }
  return nullptr;
}

}  // namespace confinv_reference
)";

}  // namespace

std::string exported_cell(const Json& entry, std::string_view column) {
  if (column == "trust" && !trust_of(entry)) return "";
  if (column == "agreed_digits") return text_of(entry["agreed-digits"]);
  if (column.starts_with("low") || column.starts_with("high")) {
    const Enclosure enclosure = enclosure_of(entry).value_or(Enclosure{});
    const Decimal& bound = column.starts_with("low") ? enclosure.low : enclosure.high;
    return column.ends_with("_im") ? bound.imag.value_or("") : bound.real;
  }
  const Json& value = entry["value"];
  const bool complex = value.kind == Json::Kind::array && value.items.size() == 2;
  if (column == "value_im") return complex ? text_of(value.items[1]) : "";
  return text_of(column == "value" && complex ? value.items[0] : entry[column]);
}

std::string to_csv(const CaseFile& file) {
  const bool marked =
      std::ranges::any_of(file.cases, [](const Json& entry) { return trust_of(entry).has_value(); });
  const auto shown = std::span(columns).first(marked ? columns.size() : unmarked_columns);
  std::string text = io::csv_line({shown.begin(), shown.end()});
  for (const Json& entry : file.cases) {
    io::Row row;
    for (const std::string_view column : shown) row.push_back(exported_cell(entry, column));
    text += io::csv_line(row);
  }
  return text;
}

std::string to_cpp_header(const CaseFile& file) {
  std::string lines;
  std::size_t count = 0;
  for (const Json& entry : file.cases) {
    if (!entry.has("value")) continue;
    lines += cpp_case(entry);
    ++count;
  }
  return fmt::format("{}inline constexpr std::array<Case, {}> cases{{{{\n{}}}}};\n{}", header_start, count,
                     lines, header_end);
}

}  // namespace confinv::verify
