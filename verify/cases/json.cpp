#include "cases/json.hpp"

#include "files/text.hpp"
#include "io/json.hpp"

#include <confinv/limits.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdint>

namespace confinv::verify {
namespace {

/// The parser refuses a number past the range of its floating type, so it gets the widest.
using Parser =
    nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t, std::uint64_t, long double>;

/// Builds a Json from the parser's events, which unlike its own values still have each number's text.
class Builder {
 public:
  explicit Builder(std::string_view source) : source_(source) {}

  Json take() { return std::move(open_.front().items.front()); }

  bool null() { return add({}); }
  bool boolean(bool value) { return add(Json::boolean(value)); }
  bool number_integer(std::int64_t value) { return add(Json::integer(value)); }
  bool number_unsigned(std::uint64_t value) { return add({Json::Kind::number, std::to_string(value)}); }
  bool number_float(long double /*rounded*/, const std::string& text) {
    return add({Json::Kind::number, text});
  }
  bool string(const std::string& text) { return add(Json::string(text)); }
  bool binary(const Parser::binary_t& /*bytes*/) { return null(); }
  bool start_array(std::size_t /*size*/) { return open(Json::array({})); }
  bool start_object(std::size_t /*size*/) { return open(Json::object()); }
  bool end_array() { return close(); }

  bool key(const std::string& name) {
    open_.back().keys.push_back(name);
    return true;
  }

  bool end_object() {
    std::vector<std::string> keys = open_.back().keys;
    std::ranges::sort(keys);
    if (const auto twice = std::ranges::adjacent_find(keys); twice != keys.end()) {
      throw ParseError(fmt::format("{}: the key {} appears twice in {}", source_, files::quote(*twice),
                                   files::quote(to_line(open_.back()))));
    }
    return close();
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/, const std::exception& error) {
    std::string_view message = error.what();
    message.remove_prefix(message.find(' ') + 1);  // the parser's own code for the error
    throw ParseError(fmt::format("{} is not valid JSON: {:.250}", source_, message));
  }

 private:
  bool add(Json value) {
    open_.back().items.push_back(std::move(value));
    return true;
  }

  bool open(Json container) {
    if (std::ssize(open_) > limits::nesting) {
      throw LimitError(fmt::format("{} is nested deeper than the limit of {}", source_, limits::nesting));
    }
    open_.push_back(std::move(container));
    return true;
  }

  bool close() {
    Json container = std::move(open_.back());
    open_.pop_back();
    return add(std::move(container));
  }

  std::string_view source_;
  std::vector<Json> open_{Json::array({})};
};

}  // namespace

const Json& Json::operator[](std::string_view key) const {
  static const Json absent;
  const auto found = std::ranges::find(keys, key);
  return found == keys.end() ? absent : items[found - keys.begin()];
}

Json& Json::set(const std::string& key, Json value) {
  const auto index = std::ranges::find(keys, key) - keys.begin();
  if (index == std::ssize(keys)) {
    keys.push_back(key);
    items.emplace_back();
  }
  items[index] = std::move(value);
  return *this;
}

void Json::erase(std::string_view key) {
  const auto found = std::ranges::find(keys, key);
  if (found == keys.end()) return;
  items.erase(items.begin() + (found - keys.begin()));
  keys.erase(found);
}

Json parse_json(std::string_view text, std::string_view source) {
  Builder builder(source);
  Parser::sax_parse(text, &builder);
  return builder.take();
}

std::string to_line(const Json& value) {
  if (value.kind == Json::Kind::null) return "null";
  if (value.kind == Json::Kind::string) return io::json_string(value.text);
  if (value.kind == Json::Kind::number || value.kind == Json::Kind::boolean) return value.text;
  const bool object = value.kind == Json::Kind::object;
  std::string line = object ? "{" : "[";
  for (std::size_t k = 0; k < value.items.size(); ++k) {
    if (k > 0) line += ", ";
    if (object) line += io::json_string(value.keys[k]) + ": ";
    line += to_line(value.items[k]);
  }
  return line + (object ? '}' : ']');
}

}  // namespace confinv::verify
