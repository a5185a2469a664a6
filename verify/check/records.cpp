#include "check/records.hpp"

#include "formats/files/spelling.hpp"
#include "formats/files/text.hpp"

#include <algorithm>
#include <optional>

namespace confinv::verify {
namespace {

std::string_view past_any(std::string_view text, std::string_view set) {
  return text.substr(std::min(text.find_first_not_of(set), text.size()));
}

/// Takes a quoted cell, if one starts here and the delimiter or the line's end comes next.
std::optional<std::string> take_quoted(std::string_view& text, char delimiter) {
  const std::string_view padding = delimiter == '\t' ? " " : " \t";
  std::string_view rest = past_any(text, padding);
  if (!rest.starts_with('"')) return std::nullopt;
  std::string cell;
  for (bool first = true; rest.starts_with('"'); first = false) {
    const std::size_t close = rest.find('"', 1);
    if (close == std::string_view::npos) return std::nullopt;
    cell += first ? rest.substr(1, close - 1) : rest.substr(0, close);
    rest.remove_prefix(close + 1);
  }
  const std::string_view next = past_any(rest, padding);
  const bool is_parted = delimiter == ' ' ? next.size() < rest.size() : next.starts_with(delimiter);
  if (!is_parted && !next.empty() && next[0] != '\r' && next[0] != '\n') return std::nullopt;
  text = next;
  return cell;
}

/// Up to the delimiter or the line's end. A delimiter between quotes at the start does not count.
std::string take_bare(std::string_view& text, char delimiter) {
  const std::string ends{delimiter, '\r', '\n'};
  std::size_t start = 0;
  if (const std::string_view rest = past_any(text, " "); rest.starts_with('"')) {
    const std::size_t close = rest.find_first_of("\"\r\n", 1);
    if (close != std::string_view::npos && rest[close] == '"') start = text.size() - rest.size() + close;
  }
  const std::string_view cell = text.substr(0, text.find_first_of(ends, start));
  text.remove_prefix(cell.size());
  return std::string(cell);
}

std::vector<std::string> take_delimited(std::string_view& text, char delimiter) {
  std::vector<std::string> cells;
  for (;; text.remove_prefix(1)) {
    std::optional<std::string> quoted = take_quoted(text, delimiter);
    cells.push_back(quoted ? *std::move(quoted) : take_bare(text, delimiter));
    if (!text.starts_with(delimiter)) return cells;
  }
}

/// Only the quoted cells that a row starts with may run over lines.
std::vector<std::string> take_words(std::string_view& text) {
  std::vector<std::string> cells;
  while (auto quoted = take_quoted(text, ' ')) cells.push_back(*std::move(quoted));
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  for (std::string_view word : files::split_at_blanks(line)) {
    std::optional<std::string> quoted = take_quoted(word, ' ');
    cells.push_back(quoted ? *std::move(quoted) : std::string(word));
  }
  return cells;
}

}  // namespace

Record first_record(std::string_view text, char delimiter) {
  std::string_view rest = text;
  Record record{delimiter == ' ' ? take_words(rest) : take_delimited(rest, delimiter)};
  while (!record.cells.empty() && files::trim(record.cells.back()).empty()) record.cells.pop_back();
  record.length = text.size() - rest.size() + first_line(rest).size();
  return record;
}

std::string_view first_line(std::string_view text) {
  const std::size_t end = text.find_first_of("\r\n");
  if (end == std::string_view::npos) return text;
  // Windows makes the first of these when CR LF is written in text mode.
  for (const std::string_view ending : {"\r\r\n", "\r\n"})
    if (text.substr(end).starts_with(ending)) return text.substr(0, end + ending.size());
  return text.substr(0, end + 1);
}

std::string_view unmarked(std::string_view cell) {
  cell = files::trim(cell);
  if (cell.starts_with("=\"")) cell.remove_prefix(1);
  if (cell.size() >= 2 && files::is_one_of(cell.front(), "\"'") && cell.back() == cell.front())
    cell = files::trim(cell.substr(1, cell.size() - 2));
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  return cell;
}

}  // namespace confinv::verify
