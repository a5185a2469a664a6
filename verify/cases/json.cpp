#include "cases/json.hpp"

#include "cases/json_scan.hpp"
#include "formats/files/text.hpp"
#include "formats/io/json.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdint>
#include <span>

namespace confinv::verify {
namespace {

using Parser = nlohmann::json;

/// Builds a Json from the parser's events, and from the text of each number.
class Builder {
 public:
  Builder(std::string_view source, std::span<const std::string_view> numbers)
      : source_(source), numbers_(numbers) {}

  Json take() { return std::move(open_.front().items.front()); }

  bool null() { return add({}); }
  bool boolean(bool value) { return add(Json::boolean(value)); }
  bool number_integer(std::int64_t /*value*/) { return add_number(); }
  bool number_unsigned(std::uint64_t /*value*/) { return add_number(); }
  bool number_float(double /*rounded*/, const std::string& /*text*/) { return add_number(); }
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

  bool add_number() {
    const std::string_view number = numbers_.front();
    numbers_ = numbers_.subspan(1);
    return add({Json::Kind::number, std::string(number)});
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
  std::span<const std::string_view> numbers_;  ///< still to come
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
  const ScannedJson scanned = scan_json(text);
  Builder builder(source, scanned.numbers);
  Parser::sax_parse(scanned.text, &builder);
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
