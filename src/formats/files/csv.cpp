#include "formats/files/csv.hpp"

#include <algorithm>

namespace confinv::files {
namespace {

/// Takes one field from the front of the text.
std::optional<std::string> take_csv_field(std::string_view& text) {
  if (!text.starts_with('"')) {
    const std::string_view field = text.substr(0, text.find_first_of(",\r\n\""));
    text.remove_prefix(field.size());
    return std::string(field);
  }
  std::string field;
  for (bool first = true; text.starts_with('"'); first = false) {
    const std::size_t close = text.find('"', 1);
    if (close == std::string_view::npos) return std::nullopt;
    field += first ? text.substr(1, close - 1) : text.substr(0, close);
    text.remove_prefix(close + 1);
  }
  return field;
}

}  // namespace

std::optional<std::vector<CsvRecord>> read_csv(std::string_view text) {
  std::vector<CsvRecord> records;
  for (std::size_t line = 1; !text.empty(); ++line) {
    if (text.front() != '\r' && text.front() != '\n') {
      CsvRecord& record = records.emplace_back(CsvRecord{line});
      for (;; text.remove_prefix(1)) {
        std::optional<std::string> field = take_csv_field(text);
        if (!field) return std::nullopt;
        line += std::ranges::count(*field, '\n');
        record.fields.push_back(std::move(*field));
        if (!text.starts_with(',')) break;
      }
      if (text.empty()) break;
      if (text.front() != '\r' && text.front() != '\n') return std::nullopt;
    }
    text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  }
  return records;
}

}  // namespace confinv::files
