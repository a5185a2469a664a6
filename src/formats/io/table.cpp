#include "formats/io/table.hpp"

#include "formats/files/text.hpp"
#include "formats/io/utf8.hpp"

#include <algorithm>
#include <charconv>
#include <string_view>

namespace confinv::io {
namespace {

bool is_plain_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  return !text.empty() && std::from_chars(text.data(), end, value).ptr == end;
}

/// Whether a reader could split the bare text, trim it, or take it for a comment.
bool needs_quotes(std::string_view text) {
  if (files::trim(text) != text || text.find_first_of("#%!") == 0 || text.starts_with("//")) return true;
  for (; !text.empty(); text.remove_prefix(1)) {
    const auto c = static_cast<unsigned char>(text[0]);
    if (c < ' ' || c == ',' || c == ';' || c == '"' || fragile_length(text) > 0) return true;
  }
  return false;
}

std::string csv_cell(const std::string& cell) {
  std::string text = guarded(valid_utf8(cell));
  if (!needs_quotes(text)) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// Characters, not the bytes of their UTF-8.
std::size_t width(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

Row headings(const Table& table) {
  Row row;
  for (const Column& column : table.columns) row.push_back(column.heading);
  return row;
}

std::string text_line(const Row& row, const Table& table, const std::vector<std::size_t>& widths) {
  std::string line;
  for (std::size_t k = 0; k < row.size(); ++k) {
    const std::string padding(widths[k] - width(row[k]), ' ');
    line += (table.columns[k].align == Align::right ? padding + row[k] : row[k] + padding) + "  ";
  }
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < ' '; }, ' ');
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

}  // namespace

bool is_formula(std::string_view cell) {
  const std::string_view text = files::trim(cell);
  return text.find_first_of("=+-@") == 0 && !is_plain_number(text);
}

std::string guarded(const std::string& cell) { return is_formula(cell) ? "'" + cell : cell; }

std::string csv_line(const Row& cells) {
  std::string line;
  for (const std::string& cell : cells) line += csv_cell(cell) + ',';
  if (!line.empty()) line.pop_back();
  return line + '\n';
}

std::string to_text(const Table& table) {
  const Row first = headings(table);
  std::vector<std::size_t> widths(first.size());
  const auto widen = [&](const Row& row) {
    for (std::size_t k = 0; k < row.size(); ++k) widths.at(k) = std::max(widths.at(k), width(row[k]));
  };
  widen(first);
  std::ranges::for_each(table.rows, widen);
  std::string text = text_line(first, table, widths);
  if (text == "\n") text.clear();
  for (const Row& row : table.rows) text += text_line(row, table, widths);
  return text;
}

std::string to_csv(const Table& table) {
  std::string text = csv_line(headings(table));
  for (Row row : table.rows) {
    row.resize(table.columns.size());
    text += csv_line(row);
  }
  return text;
}

}  // namespace confinv::io
