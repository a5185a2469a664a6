#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace confinv::verify {

/// A JSON value that loses nothing on its way through: a number keeps its text, so 0.1 stays one tenth, and
/// an object keeps the order of its members.
struct Json {
  enum class Kind { null, boolean, number, string, array, object };

  Kind kind = Kind::null;
  std::string text{};               ///< of a string; the literal of a number or a boolean
  std::vector<Json> items{};        ///< of an array; the values of an object
  std::vector<std::string> keys{};  ///< of an object, one for each item

  static Json boolean(bool value) { return {Kind::boolean, value ? "true" : "false"}; }
  static Json integer(long value) { return {Kind::number, std::to_string(value)}; }
  static Json string(std::string value) { return {Kind::string, std::move(value)}; }
  static Json array(std::vector<Json> values) { return {Kind::array, "", std::move(values)}; }
  static Json object() { return {Kind::object}; }

  /// Whether this is a string or a number, either of which may hold a number's text.
  [[nodiscard]] bool is_text() const { return kind == Kind::string || kind == Kind::number; }
  /// The member of that name, which is null if there is none.
  const Json& operator[](std::string_view key) const;
  [[nodiscard]] bool has(std::string_view key) const { return (*this)[key].kind != Kind::null; }

  /// Replaces a member where it stands, or else adds it at the end.
  Json& set(const std::string& key, Json value);
  void erase(std::string_view key);
};

/// Throws ParseError, naming `source`, for malformed text or a repeated key; LimitError for deep nesting.
Json parse_json(std::string_view text, std::string_view source);

/// JSON text on one line.
std::string to_line(const Json& value);

}  // namespace confinv::verify
