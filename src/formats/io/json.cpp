#include "formats/io/json.hpp"

#include "formats/io/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace confinv::io {
namespace {

std::string json_decimal(const Decimal& number) {
  if (!number.imag) return json_string(number.real);
  return fmt::format("[{}, {}]", json_string(number.real), json_string(*number.imag));
}

/// Of a control character, or another of at most three bytes.
std::string json_escape(std::string_view character) {
  unsigned code = character[0] & 0x1FU;
  for (const char c : character.substr(1)) code = code << 6U | (c & 0x3FU);
  return fmt::format("\\u{:04x}", code);
}

}  // namespace

std::string json_string(std::string_view text) {
  const std::string valid = valid_utf8(text);
  std::string quoted = "\"";
  for (std::string_view rest = valid; !rest.empty();) {
    const std::size_t length = static_cast<unsigned char>(rest[0]) < ' ' ? 1 : fragile_length(rest);
    if (rest[0] == '"' || rest[0] == '\\') quoted += '\\';
    if (length > 0)
      quoted += json_escape(rest.substr(0, length));
    else
      quoted += rest[0];
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return quoted + '"';
}

std::string json_enclosure(const Enclosure& enclosure) {
  const auto& [low, high] = enclosure;
  const std::string real = json_decimal({low.real, high.real});
  return low.imag ? fmt::format("[{}, {}]", real, json_decimal({*low.imag, high.imag})) : real;
}

std::string json_members(const Result& result) {
  return fmt::format(R"("value": {}, "digits": {}, "error": {}, "raw": {}{})",
                     result.value ? json_decimal(*result.value) : "null", result.digits,
                     json_string(result.error), json_decimal(result.raw),
                     result.enclosure ? R"(, "enclosure": )" + json_enclosure(*result.enclosure) : "");
}

}  // namespace confinv::io
