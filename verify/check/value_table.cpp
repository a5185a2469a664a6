#include "check/value_table.hpp"

#include "check/records.hpp"
#include "formats/files/spelling.hpp"
#include "formats/files/text.hpp"
#include "formats/files/verbatim.hpp"
#include "formats/io/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace confinv::verify {
namespace {

/// Without a header, a row has an id, a value and an imaginary part.
struct ValueLayout {
  char delimiter = ' ';
  bool has_header = false;
  std::size_t width = 3;
  std::size_t id = 0;
  std::size_t value = 1;
  std::size_t imag = 2;
  std::optional<std::array<std::size_t, question_columns.size()>> question{};
};

constexpr std::array value_delimiters{'\t', ';', ',', ' '};

std::string plain_cell(std::string_view cell) { return std::string(unmarked(files::plain_characters(cell))); }

bool holds_number(std::string_view cell) { return files::is_number(files::classify(plain_cell(cell))); }

/// A comma that is still inside a cell is a decimal comma.
std::string number_in(std::string_view cell) {
  std::string text = plain_cell(cell);
  std::ranges::replace(text, ',', '.');
  return text;
}

std::optional<ValueLayout> header_at(std::string_view text) {
  for (const char delimiter : value_delimiters) {
    const std::vector<std::string> cells = first_record(text, delimiter).cells;
    if (cells.size() < 2) continue;
    const auto column = [&](std::string_view name) -> std::size_t {
      const auto named = [&](const std::string& cell) { return files::lower_case(plain_cell(cell)) == name; };
      return std::ranges::find_if(cells, named) - cells.begin();
    };
    ValueLayout layout{delimiter, true, cells.size(), column("id"), column("value"), column("value_im")};
    if (std::max(layout.id, layout.value) == cells.size()) return std::nullopt;
    std::array<std::size_t, question_columns.size()> question{};
    std::ranges::transform(question_columns, question.begin(), column);
    if (std::ranges::max(question) < cells.size()) layout.question = question;
    return layout;
  }
  return std::nullopt;
}

/// The first delimiter that parts the id of a case from the rest, or else the first that parts anything.
char delimiter_at(std::string_view text, const CaseIndex& cases) {
  std::optional<char> first;
  for (const char delimiter : value_delimiters) {
    const Record record = first_record(text, delimiter);
    if (record.cells.size() < 2) continue;
    if (cases.knows(record.at(0))) return delimiter;
    if (!first) first = delimiter;
  }
  return first.value_or(' ');
}

/// Unicode's own line ends part the rows only of a file that has no others and is not a single row. In any
/// other they belong to a cell.
void adopt_unicode_line_ends(std::string& text, const CaseIndex& cases) {
  if (files::trim(text).find_first_of("\r\n") != std::string_view::npos) return;
  const Record whole = first_record(text, delimiter_at(text, cases));
  if (whole.cells.size() <= 3 && cases.knows(whole.at(0)) && holds_number(whole.at(1))) return;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = rest.starts_with(io::byte_order_mark) ? 0 : io::fragile_length(rest);
    plain += length > 0 ? '\n' : rest[0];
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  text = std::move(plain);
}

/// Goes through a table a record at a time.
class ValueReader {
 public:
  ValueReader(std::string_view text, std::string_view source, const CaseIndex& cases)
      : rest_(text), source_(source), cases_(cases) {}

  /// Moves past the header, if there is one, and past the title above it.
  std::optional<ValueLayout> read_header() {
    std::vector<std::size_t> with_numbers;
    bool after_values = false;
    while (!rest_.empty()) {
      const bool is_comment = starts_as_comment();
      const std::optional<ValueLayout> layout = is_comment ? std::nullopt : header_at(rest_);
      if (layout) {
        if (after_values) fail("the header must come before the values");
        table_.passed_over = std::move(with_numbers);
        advance(first_record(rest_, layout->delimiter).length);
        return layout;
      }
      const Record record = first_record(rest_, delimiter_at(rest_, cases_));
      if (holds_number(record.at(1)) && files::trim(record.at(0)) != "#") with_numbers.push_back(line_);
      const auto is_value_of = [&](std::string_view value, std::string_view id) {
        return holds_number(value) && cases_.knows(id);
      };
      after_values = after_values || is_value_of(record.at(1), record.at(0)) ||
                     (!record.at(1).empty() && is_value_of(record.at(0), record.at(1)));
      advance(is_comment ? first_line(rest_).size() : record.length);
    }
    return std::nullopt;
  }

  /// With no header, the first row shows the delimiter.
  ValueTable read_rows(const std::optional<ValueLayout>& header) {
    ValueLayout layout = header.value_or(ValueLayout{});
    while (!rest_.empty()) {
      if (!header && table_.rows.empty()) layout.delimiter = delimiter_at(rest_, cases_);
      const Record record = first_record(rest_, layout.delimiter);
      if (starts_as_comment() && !is_row(record, layout)) {
        if (holds_number(record.at(layout.value)) && files::trim(record.at(0)) != "#")
          table_.passed_over.push_back(line_);
        advance(first_line(rest_).size());
        continue;
      }
      if (!record.cells.empty() && start_of_line().find_first_not_of(" \t,;") != std::string_view::npos)
        add_row(record, layout);
      advance(record.length);
    }
    return std::move(table_);
  }

 private:
  /// Files that were joined have a byte-order mark at the start of each.
  [[nodiscard]] std::string_view start_of_line() const {
    std::string_view line = first_line(rest_);
    if (line.starts_with(io::byte_order_mark)) line.remove_prefix(io::byte_order_mark.size());
    return files::trim(line);
  }

  [[nodiscard]] bool starts_as_comment() const { return start_of_line().starts_with('#'); }

  /// Whether a line that starts with '#' starts with the id of a case, and goes on as a row does.
  [[nodiscard]] bool is_row(const Record& record, const ValueLayout& layout) const {
    if (layout.id != 0 || !cases_.knows(record.at(0))) return false;
    const files::Kind kind = files::classify(plain_cell(record.at(layout.value)));
    const bool has_value = kind != files::Kind::empty && kind != files::Kind::text;
    return has_value || (layout.delimiter != ' ' && record.cells.size() > 1);
  }

  void add_row(const Record& record, const ValueLayout& layout) {
    const bool is_too_wide = record.cells.size() > layout.width;
    if (is_too_wide && !layout.has_header)
      fail("a row of more than three cells needs a header with id and value");
    const std::string_view whole = record.at(layout.value);
    const std::string_view next = record.at(layout.value + 1);
    if (is_too_wide && layout.delimiter == ',' && !whole.empty() && !next.empty() &&
        whole.find_first_not_of(" +-0123456789") == std::string_view::npos && files::is_digit(next[0]) &&
        next.find('.') == std::string_view::npos) {
      fail(fmt::format(
          "the row has more cells than the header, so its value may be {} or {}; use a decimal point",
          files::quote(whole), files::quote(fmt::format("{},{}", whole, next))));
    }
    ValueRow row{line_, std::string(record.at(layout.id)), {number_in(whole)}};
    if (!plain_cell(record.at(layout.imag)).empty()) row.value.imag = number_in(record.at(layout.imag));
    if (layout.question) {
      std::ranges::transform(*layout.question, row.question.emplace().begin(),
                             [&](std::size_t column) { return record.at(column); });
    }
    table_.rows.push_back(std::move(row));
  }

  void advance(std::size_t length) {
    for (std::string_view read = rest_.substr(0, length); !read.empty(); ++line_)
      read.remove_prefix(first_line(read).size());
    rest_.remove_prefix(length);
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw ParseError(fmt::format("{}, line {}: {}", source_, line_, cause));
  }

  std::string_view rest_;
  std::string_view source_;
  const CaseIndex& cases_;
  std::size_t line_ = 1;
  ValueTable table_;
};

}  // namespace

ValueTable parse_value_table(std::string text, std::string_view source, const CaseIndex& cases) {
  // An id may hold a zero byte, so a file that starts as our export does is text whatever follows.
  if (!text.starts_with("id,")) files::check_is_text(text, source);
  adopt_unicode_line_ends(text, cases);
  ValueReader reader(text, source, cases);
  if (const auto header = reader.read_header()) return reader.read_rows(header);
  return ValueReader(text, source, cases).read_rows(std::nullopt);
}

}  // namespace confinv::verify
