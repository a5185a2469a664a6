// Reads GeoJSON. Members come in any order, so the few that matter are gathered in a tree first.

#include "formats/files/geojson.hpp"

#include "formats/files/outline_list.hpp"
#include "formats/files/text.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

namespace confinv::files::geojson {
namespace {

constexpr std::array<std::string_view, 5> members{"type", "coordinates", "geometry", "geometries",
                                                  "features"};

struct Value {
  enum class Is { null, number, string, array, object, boolean };
  Is is = Is::null;
  std::string_view key{};
  std::string text{};
  std::vector<Value> items{};

  [[nodiscard]] const Value* member(std::string_view name) const {
    const auto found = std::ranges::find(items, name, &Value::key);
    return found == items.end() ? nullptr : &*found;
  }
};

/// Finds what is spelled like a number, outside strings, in the order of the text.
class NumberFinder {
 public:
  explicit NumberFinder(std::string_view text) : text_(text) {}

  std::string_view next() {
    for (bool in_string = false; at_ < text_.size(); ++at_) {
      const char c = text_[at_];
      if (c == '"') in_string = !in_string;
      if (in_string && c == '\\') ++at_;
      if (in_string || (c != '-' && (c < '0' || c > '9'))) continue;
      const std::size_t start = at_;
      at_ = std::min(text_.find_first_not_of("0123456789+-.eE", at_), text_.size());
      return text_.substr(start, at_ - start);
    }
    return {};
  }

 private:
  std::string_view text_;
  std::size_t at_ = 0;
};

/// The parser refuses a number past the range of a double, so it is shown each with one digit before the
/// point and zeros after it. That keeps the faults of syntax and their places.
std::string with_small_numbers(std::string_view text) {
  std::string masked(text);
  NumberFinder finder(text);
  for (std::string_view number; !(number = finder.next()).empty();) {
    const auto start = static_cast<std::size_t>(number.data() - text.data());
    const std::size_t first = number.find_first_not_of('-');
    if (first == std::string_view::npos) continue;
    const std::size_t whole = std::min(number.find_first_not_of("0123456789", first), number.size());
    for (std::size_t k = whole; k < number.size(); ++k) {
      if (number[k] >= '0' && number[k] <= '9') masked[start + k] = '0';
    }
    if (whole > first + 1 && number[first] != '0') masked.replace(start, whole - 1, whole - 1, ' ');
  }
  return masked;
}

class TreeBuilder final : public nlohmann::json::json_sax_t {
 public:
  TreeBuilder(std::string_view text, std::string_view source)
      : text_(text), source_(source), numbers_(text) {}

  Value root;

  bool null() override { return put(Value::Is::null); }
  bool boolean(bool /*value*/) override { return put(Value::Is::boolean); }
  bool number_integer(number_integer_t /*value*/) override { return number(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return number(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return number(); }
  bool string(string_t& text) override { return put(Value::Is::string, text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Value::Is::object); }
  bool start_array(std::size_t /*size*/) override { return open(Value::Is::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    const auto* known = std::ranges::find(members, name);
    key_ = known == members.end() ? std::string_view() : *known;
    return true;
  }

  bool parse_error(std::size_t place, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    if (place > text_.size()) throw ParseError(fmt::format("{}: the JSON ends too soon", source_));
    const std::size_t at = std::max<std::size_t>(place, 1) - 1;
    const std::size_t line_start = at == 0 ? 0 : text_.rfind('\n', at - 1) + 1;
    throw ParseError(fmt::format("{}, line {}: the JSON is malformed at column {}", source_,
                                 line_of_offset(text_, at), at - line_start + 1));
  }

 private:
  /// The new value's place in the tree, or null if it is in a member that does not matter.
  Value* place(Value::Is is, std::string_view text) {
    if (open_.empty()) return &(root = {is});
    Value* parent = open_.back();
    if (parent == nullptr || (parent->is == Value::Is::object && key_.empty())) return nullptr;
    if (++values_ > limits::json_values)
      throw LimitError(
          fmt::format("{}: the GeoJSON is past the limit of {} values", source_, limits::json_values));
    parent->items.push_back({is, parent->is == Value::Is::object ? key_ : "", std::string(text)});
    return &parent->items.back();
  }

  bool put(Value::Is is, std::string_view text = {}) {
    place(is, text);
    return true;
  }

  bool number() { return put(Value::Is::number, numbers_.next()); }

  bool open(Value::Is is) {
    if (open_.size() >= static_cast<std::size_t>(limits::file_nesting)) {
      throw LimitError(fmt::format("{}: the JSON is past the limit of {} levels of nesting", source_,
                                   limits::file_nesting));
    }
    open_.push_back(place(is, {}));
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  std::string_view text_;
  std::string_view source_;
  NumberFinder numbers_;
  std::vector<Value*> open_;
  std::string_view key_;
  std::size_t values_ = 0;
};

bool has_type(const Value& object, std::string_view name) {
  const Value* type = object.member("type");
  return type != nullptr && equal_but_for_case(type->text, name);
}

bool is_geojson(const Value& value) {
  constexpr std::array types{"Point",        "MultiPoint", "LineString",        "MultiLineString",
                             "Polygon",      "Feature",    "FeatureCollection", "GeometryCollection",
                             "MultiPolygon", "Topology"};
  return std::ranges::any_of(types, [&](const char* name) { return has_type(value, name); });
}

/// Whether a point may be so far from the equator that the plane of degrees is plainly not a true map.
bool may_be_far_from_equator(const std::string& x, const std::string& y) {
  constexpr unsigned distorted_latitude = 5;  // a degree of longitude is 0.4% short there
  const auto whole_degrees = [](std::string_view text) {
    unsigned degrees = 1000;  // no angle, unless the text is one
    text.remove_prefix(text.starts_with('-') ? 1 : 0);
    if (text.find_first_of("eE") == std::string_view::npos)
      std::from_chars(text.begin(), text.end(), degrees);
    return degrees;
  };
  return whole_degrees(x) <= 180 && whole_degrees(y) >= distorted_latitude && whole_degrees(y) <= 90;
}

class Reader {
 public:
  explicit Reader(OutlineList& outlines) : outlines_(outlines) {}

  void read(const Value& object) {
    const Value* type = object.member("type");
    if (type == nullptr) throw ParseError("a feature or a geometry has no \"type\"");
    for (const std::string_view name : members) {
      if (std::ranges::count(object.items, name, &Value::key) > 1)
        throw ParseError(fmt::format("an object has the member \"{}\" twice", name));
    }
    if (has_type(object, "FeatureCollection")) {
      for (const Value& feature : array_in(object, "features").items) read(feature);
    } else if (has_type(object, "GeometryCollection")) {
      for (const Value& geometry : array_in(object, "geometries").items) read(geometry);
    } else if (has_type(object, "Feature")) {
      const Value* geometry = object.member("geometry");
      ++features_;
      if (geometry != nullptr && geometry->is != Value::Is::null) return read(*geometry);
      outlines_.note(fmt::format("feature {}", features_), "is left out, since it has no geometry");
    } else if (has_type(object, "Polygon")) {
      polygon(array_in(object, "coordinates"));
    } else if (has_type(object, "MultiPolygon")) {
      for (const Value& rings : array_in(object, "coordinates").items) polygon(rings);
    } else if (has_type(object, "LineString")) {
      line(array_in(object, "coordinates"));
    } else if (has_type(object, "MultiLineString")) {
      for (const Value& positions : array_in(object, "coordinates").items) line(positions);
    } else if (has_type(object, "Point") || has_type(object, "MultiPoint")) {
      outlines_.leave_out_point(fmt::format("{} {}", type->text, ++points_));
    } else {
      throw ParseError(fmt::format("GeoJSON has no type {}", quote(type->text)));
    }
  }

 private:
  static const Value& array_in(const Value& object, std::string_view name) {
    const Value* array = object.member(name);
    if (array == nullptr || array->is != Value::Is::array)
      throw ParseError(fmt::format("a {} needs an array \"{}\"", object.member("type")->text, name));
    return *array;
  }

  CurveString curve(const Value& positions, const std::string& name) {
    if (positions.is != Value::Is::array) throw ParseError(name + " is not an array of positions");
    CurveString result;
    for (const Value& position : positions.items) {
      const std::vector<Value>& numbers = position.items;
      if (position.is != Value::Is::array || numbers.size() < 2 || numbers[0].is != Value::Is::number ||
          numbers[1].is != Value::Is::number) {
        throw ParseError(fmt::format("position {} of {} is not an array of two or more numbers",
                                     &position - positions.items.data() + 1, name));
      }
      if (numbers.size() > 2 &&
          numbers[2].text.find_first_of("123456789") < numbers[2].text.find_first_of("eE"))
        outlines_.note("the altitudes", "are left out");
      if (result.empty() && may_be_far_from_equator(numbers[0].text, numbers[1].text))
        outlines_.note("longitude and latitude", "are taken as x and y in the plane, with no projection");
      result.line_to(CurveString::point(numbers[0].text, numbers[1].text));
    }
    return result;
  }

  void polygon(const Value& rings) {
    ++polygons_;
    if (rings.is != Value::Is::array)
      throw ParseError(fmt::format("polygon {} is not an array of rings", polygons_));
    const auto is_position = [](const Value& v) {
      return !v.items.empty() && v.items[0].is == Value::Is::number;
    };
    if (!rings.items.empty() && std::ranges::all_of(rings.items, is_position)) {
      const std::string name = fmt::format("polygon {}", polygons_);
      outlines_.note(name, "has positions in place of rings, which are taken as one ring");
      return outlines_.add_ring(curve(rings, name), name, false);
    }
    for (std::size_t k = 0; k < rings.items.size(); ++k) {
      const std::string name = fmt::format("ring {} of polygon {}", k + 1, polygons_);
      outlines_.add_ring(curve(rings.items[k], name), name, k > 0);
    }
  }

  void line(const Value& positions) {
    const std::string name = fmt::format("LineString {}", ++lines_);
    outlines_.add_line(curve(positions, name), name);
  }

  OutlineList& outlines_;
  std::size_t features_ = 0;
  std::size_t polygons_ = 0;
  std::size_t lines_ = 0;
  std::size_t points_ = 0;
};

/// Other JSON, such as {"points": [[0, 0], …]}, is a list of points in brackets.
bool has_geojson_members(std::string_view text) {
  const auto has = [&](std::string_view name) {
    return text.find(fmt::format("\"{}\"", name)) != std::string_view::npos;
  };
  return has(members[0]) && std::any_of(members.begin() + 1, members.end(), has);
}

/// The text with blanks for comment lines and Markdown's fences, none of which can be a line of JSON.
std::string without_comment_lines(std::string_view text) {
  std::string plain(text);
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t length = std::min(text.find('\n', start), text.size()) - start;
    const std::string_view line = trim(text.substr(start, length));
    if (line.starts_with("//") || line.starts_with('#') || line.starts_with("```"))
      plain.replace(start, length, length, ' ');
    start += length + 1;
  }
  return plain;
}

/// An object that a script assigns counts too, so that it is refused and not read as one list of points.
bool starts_with_object(std::string_view text) {
  const std::size_t brace = text.find('{');
  if (brace == std::string_view::npos) return false;
  return brace == text.find_first_not_of("[ \t\r\n") || trim(text.substr(0, brace)).ends_with('=');
}

}  // namespace
}  // namespace confinv::files::geojson

namespace confinv::files {

std::optional<Parts> read_geojson(std::string_view text, std::string_view source) {
  if (!geojson::has_geojson_members(text)) return std::nullopt;
  const std::string json = geojson::without_comment_lines(text);
  if (!geojson::starts_with_object(json)) return std::nullopt;
  geojson::TreeBuilder builder(json, source);
  nlohmann::json::sax_parse(geojson::with_small_numbers(json), &builder);
  const bool is_list = builder.root.is == geojson::Value::Is::array;
  const auto objects = is_list ? std::span(builder.root.items) : std::span(&builder.root, 1);
  if (std::ranges::none_of(objects, geojson::is_geojson)) return std::nullopt;
  OutlineList outlines(source);
  geojson::Reader reader(outlines);
  for (const geojson::Value& object : objects)
    naming_place([&] { reader.read(object); }, [&] { return std::string(source); });
  return outlines.finish();
}

}  // namespace confinv::files
