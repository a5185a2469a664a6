#include "io/json.hpp"

#include <fmt/core.h>

namespace confinv::io {
namespace {

std::string json_decimal(const Decimal& number) {
  if (!number.imag) return json_string(number.real);
  return fmt::format("[{}, {}]", json_string(number.real), json_string(*number.imag));
}

}  // namespace

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    if (static_cast<unsigned char>(c) < ' ')
      quoted += fmt::format("\\u{:04x}", static_cast<int>(c));
    else
      quoted += c;
  }
  return quoted + '"';
}

std::string json_members(const Result& result) {
  return fmt::format(R"("value": {}, "digits": {}, "error": {}, "raw": {})",
                     result.value ? json_decimal(*result.value) : "null", result.digits,
                     json_string(result.error), json_decimal(result.raw));
}

}  // namespace confinv::io
