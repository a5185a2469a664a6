#include "cases/json_scan.hpp"

#include "formats/io/utf8.hpp"

#include <algorithm>

namespace confinv::verify {
namespace {

/// With both quotes, or to the end of the text if it is not closed.
std::size_t string_length(std::string_view text) {
  std::size_t k = 1;
  while (k < text.size() && text[k] != '"') k += text[k] == '\\' ? 2 : 1;
  return std::min(k + 1, text.size());
}

/// Of the longest start of the text that is a number in the grammar of RFC 8259, section 6.
std::size_t number_length(std::string_view text) {
  const auto is_at = [&](std::size_t k, std::string_view set) {
    return k < text.size() && set.find(text[k]) != std::string_view::npos;
  };
  const auto past_digits = [&](std::size_t k) {
    return std::min(text.find_first_not_of("0123456789", k), text.size());
  };
  const std::size_t first = is_at(0, "-") ? 1 : 0;
  std::size_t end = is_at(first, "0") ? first + 1 : past_digits(first);
  if (end == first) return 0;
  if (is_at(end, ".") && past_digits(end + 1) > end + 1) end = past_digits(end + 1);
  if (!is_at(end, "eE")) return end;
  const std::size_t exponent = end + (is_at(end + 1, "+-") ? 2 : 1);
  return past_digits(exponent) > exponent ? past_digits(exponent) : end;
}

/// A number of 200 characters with an exponent of two digits is below 1e300.
bool might_overflow(std::string_view number) {
  const std::size_t mark = number.find_last_of("eE+");
  return number.size() > 200 || (mark != std::string_view::npos && number.size() - mark > 3);
}

/// It starts with a blank and ends in an exponent, so that it cannot join a malformed neighbour into a
/// number.
std::string zero_as_wide_as(std::string_view number) { return " 0e" + std::string(number.size() - 3, '0'); }

}  // namespace

ScannedJson scan_json(std::string_view text) {
  ScannedJson scanned;
  scanned.text.reserve(text.size());
  while (!text.empty()) {
    std::size_t length = 1;
    if (text[0] == '"') {
      length = string_length(text);
      scanned.text += text.substr(0, length);
    } else if (const std::size_t digits = number_length(text); digits > 0) {
      length = digits;
      const std::string_view number = scanned.numbers.emplace_back(text.substr(0, length));
      scanned.text += might_overflow(number) ? zero_as_wide_as(number) : std::string(number);
    } else if (const std::size_t fragile = io::fragile_length(text); fragile > 0) {
      length = fragile;
      scanned.text += text.starts_with(io::byte_order_mark) ? ' ' : '\n';
    } else if (!text.starts_with("\r\n") && !text.starts_with("\r\r\n")) {
      scanned.text += text[0] == '\r' ? '\n' : text[0];
    }
    text.remove_prefix(length);
  }
  return scanned;
}

}  // namespace confinv::verify
