// Reads well-known text: OGC's simple features, ISO's curves, and PostGIS's extended form.

#include "formats/files/wkt.hpp"
#include "formats/files/tuning.hpp"

#include "formats/files/outline_list.hpp"
#include "formats/files/text.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace confinv::files::wkt {
namespace {

enum class Type { point, line, arcs, compound, surface, collection };

struct Keyword {
  std::string_view name;
  Type type;
  /// What a member with no keyword of its own is.
  std::string_view member{};
};

constexpr std::array<Keyword, 17> keywords{{{"POINT", Type::point},
                                            {"LINESTRING", Type::line},
                                            {"LINEARRING", Type::line},
                                            {"CIRCULARSTRING", Type::arcs},
                                            {"COMPOUNDCURVE", Type::compound},
                                            {"POLYGON", Type::surface},
                                            {"TRIANGLE", Type::surface},
                                            {"CURVEPOLYGON", Type::surface},
                                            {"MULTIPOINT", Type::collection, "POINT"},
                                            {"MULTILINESTRING", Type::collection, "LINESTRING"},
                                            {"MULTICURVE", Type::collection, "LINESTRING"},
                                            {"MULTIPOLYGON", Type::collection, "POLYGON"},
                                            {"MULTISURFACE", Type::collection, "POLYGON"},
                                            {"POLYHEDRALSURFACE", Type::collection, "POLYGON"},
                                            {"TIN", Type::collection, "TRIANGLE"},
                                            {"GEOMETRYCOLLECTION", Type::collection},
                                            {"GEOMCOLLECTION", Type::collection}}};

const Keyword* keyword_named(std::string_view name) {
  const auto* found =
      std::ranges::find_if(keywords, [&](const Keyword& k) { return equal_but_for_case(k.name, name); });
  return found == keywords.end() ? nullptr : found;
}

/// A keyword, and what its Z, M or ZM says of each point.
struct Tag {
  const Keyword* keyword;
  std::size_t ordinates = 0;  ///< 0 if it does not say
  bool third_is_measure = false;
};

/// A place in the text. Each function first passes over blanks, and moves no further unless it succeeds.
struct Cursor {
  std::string_view text;
  std::size_t at = 0;

  [[nodiscard]] char current() const { return at < text.size() ? text[at] : '\0'; }
  [[nodiscard]] bool on_letter() const { return (current() | ' ') >= 'a' && (current() | ' ') <= 'z'; }

  bool at_end() {
    while (current() == ' ' || (current() >= '\t' && current() <= '\r')) ++at;
    return at >= text.size();
  }

  bool take(char c) {
    const bool found = !at_end() && current() == c;
    if (found) ++at;
    return found;
  }

  std::string_view word() {
    at_end();
    const std::size_t start = at;
    while (on_letter()) ++at;
    return text.substr(start, at - start);
  }

  bool take_word(std::string_view wanted) {
    at_end();
    Cursor ahead = *this;
    const bool found = equal_but_for_case(ahead.word(), wanted);
    if (found) *this = ahead;
    return found;
  }

  /// A decimal that ends at a blank, a comma or a bracket.
  std::string_view number() {
    at_end();
    Cursor ahead = *this;
    const auto digits = [&] {
      const std::size_t start = ahead.at;
      while (ahead.current() >= '0' && ahead.current() <= '9') ++ahead.at;
      return ahead.at - start;
    };
    const auto one_of = [&](std::string_view set) {
      const bool found = set.find(ahead.current()) != std::string_view::npos;
      if (found) ++ahead.at;
      return found;
    };
    one_of("+-");
    const std::size_t whole = digits();
    if (whole + (one_of(".") ? digits() : 0) == 0) return {};
    if (one_of("eE")) {
      one_of("+-");
      if (digits() == 0) return {};
    }
    const std::size_t finish = ahead.at;
    if (finish < text.size() && !one_of(" \t\r\n,)")) return {};
    const std::size_t start = std::exchange(at, finish);
    return text.substr(start, finish - start);
  }

  std::optional<Tag> tag() {
    at_end();
    Cursor ahead = *this;
    const std::string_view name = ahead.word();
    for (const std::string_view suffix : {"ZM", "Z", "M", ""}) {
      Cursor after = ahead;
      const std::size_t stem = name.size() - std::min(name.size(), suffix.size());
      const Keyword* keyword = nullptr;
      if (equal_but_for_case(name.substr(stem), suffix)) keyword = keyword_named(name.substr(0, stem));
      if (keyword == nullptr && after.take_word(suffix)) keyword = keyword_named(name);
      if (keyword == nullptr) continue;
      *this = after;
      return Tag{keyword, suffix.empty() ? 0 : 2 + suffix.size(), suffix == "M"};
    }
    return std::nullopt;
  }

  /// Passes over "SRID=4326;".
  void skip_srid() {
    Cursor ahead = *this;
    if (!ahead.take_word("SRID") || !ahead.take('=')) return;
    ahead.at = std::min(text.find_first_not_of(" -0123456789", ahead.at), text.size());
    if (ahead.take(';')) *this = ahead;
  }

  /// Whether a comment starts here, after one of the characters in `after` or at the start of a line.
  /// A cell such as "#1" or "50%" must not hide the geometry beside it.
  [[nodiscard]] bool on_comment(std::string_view after) const {
    const std::string_view rest = text.substr(at);
    if (!rest.starts_with("//") && std::string_view("#%!").find(rest[0]) == std::string_view::npos)
      return false;
    if (rest.size() > 1 && rest[1] >= '0' && rest[1] <= '9') return false;
    if (at == 0 || after.find(text[at - 1]) != std::string_view::npos) return true;
    const std::size_t before = text.find_last_not_of(" \t", at - 1);
    return before == std::string_view::npos || text[before] == '\n';
  }

  /// Passes over blanks, the marks between cells, and comments.
  void skip_separators(std::string_view before_comments = {}) {
    while (!at_end()) {
      if (on_comment(before_comments)) {
        at = std::min(text.find('\n', at), text.size());
      } else if (std::string_view(",;|\"'").find(current()) != std::string_view::npos) {
        ++at;
      } else {
        return;
      }
    }
  }

  /// Passes over one word or character that is not WKT.
  void skip_other() {
    if (word().empty()) ++at;
  }
};

bool opens_points(Cursor cursor) {
  return cursor.take('(') && !cursor.number().empty() && !cursor.number().empty();
}

/// The keyword of a geometry that starts here. A title such as "Polygon (3 sides)" starts none.
const Keyword* geometry_at(Cursor cursor) {
  cursor.skip_srid();
  const std::optional<Tag> tag = cursor.tag();
  if (!tag) return nullptr;
  if (opens_points(cursor) || cursor.take_word("EMPTY")) return tag->keyword;
  if (!cursor.take('(')) return nullptr;
  Cursor inner = cursor;
  while (inner.take('(')) {
    // Commas within points, as in Polygon((0, 0), (1, 0), …), mark a list in brackets.
    if (!inner.number().empty()) return inner.take(',') || inner.take(')') ? nullptr : tag->keyword;
  }
  const bool nests = cursor.take('(') || cursor.take_word("EMPTY") ||
                     (cursor.tag() && (cursor.take('(') || cursor.take_word("EMPTY")));
  return nests ? tag->keyword : nullptr;
}

/// Whether the text is a geometry, or has one in a cell near its top. A table may have points in a column.
bool holds_geometry(std::string_view text) {
  constexpr std::size_t reach = tuning::file_start;
  Cursor cursor{text};
  for (bool first = true;; first = false) {
    cursor.skip_separators(" \t");
    if (cursor.at_end() || (!first && cursor.at > reach)) return false;
    if (const Keyword* keyword = geometry_at(cursor)) {
      Cursor ahead = cursor;
      const bool is_empty = ahead.tag() && ahead.take_word("EMPTY");
      if (is_empty ? first && ahead.at_end() : first || keyword->type != Type::point) return true;
    }
    cursor.skip_other();
  }
}

class Reader {
 public:
  Reader(std::string_view text, OutlineList& outlines) : cursor_{text}, outlines_(outlines) {}

  void read() {
    std::size_t noted_line = 0;
    for (cursor_.skip_separators(); !cursor_.at_end(); cursor_.skip_separators()) {
      if (geometry_at(cursor_) != nullptr) {
        cursor_.skip_srid();
        geometry(*cursor_.tag(), 1);
        if (Cursor ahead = cursor_; ahead.take(')')) fail("a \")\" closes nothing");
        continue;
      }
      if (opens_points(cursor_))
        fail("these points belong to no geometry; check the keyword and the brackets");
      if (std::exchange(noted_line, line()) != line())
        outlines_.note(fmt::format("text on line {}", line()), "is left out, since it is not WKT");
      cursor_.skip_other();
    }
  }

  std::size_t line() {
    line_ += line_of_offset(cursor_.text.substr(counted_), cursor_.at - counted_) - 1;
    counted_ = cursor_.at;
    return line_;
  }

 private:
  [[noreturn]] static void fail(const std::string& cause) { throw ParseError(cause); }

  [[noreturn]] void expected(std::string_view what) {
    if (cursor_.at_end()) fail(fmt::format("the WKT ends where {} is expected", what));
    const std::string_view rest = cursor_.text.substr(cursor_.at);
    fail(fmt::format("{} is expected in the WKT at {}", what, quote(rest.substr(0, rest.find('\n')))));
  }

  /// Reads EMPTY, or items between brackets.
  template <class Item>
  void list(const Item& item) {
    if (cursor_.take_word("EMPTY")) return;
    if (!cursor_.take('(')) expected("\"(\"");
    do {
      item();
    } while (cursor_.take(','));
    if (!cursor_.take(')')) expected("\",\" or \")\"");
  }

  /// A member's own tag, or the one that it has by default.
  Tag member_tag(const Tag& parent, std::string_view implied) {
    Tag tag = cursor_.tag().value_or(Tag{keyword_named(implied)});
    if (tag.keyword == nullptr) expected("a geometry's keyword");
    return tag.ordinates > 0 ? tag : Tag{tag.keyword, parent.ordinates, parent.third_is_measure};
  }

  /// The first point of a list settles how many numbers each has, if the tag does not.
  std::string position(Tag& tag) {
    std::array<std::string_view, 4> numbers;
    std::size_t count = 0;
    for (; count < numbers.size(); ++count) {
      numbers[count] = cursor_.number();
      if (numbers[count].empty() && (count < 2 || !cursor_.take_word("NaN"))) break;
    }
    if (count < 2) expected("a number");
    if (tag.ordinates == 0) tag.ordinates = count;
    if (count != tag.ordinates) {
      fail(fmt::format("the point that starts {} has {} numbers, where {} are expected",
                       quote(fmt::format("{} {}", numbers[0], numbers[1])), count, tag.ordinates));
    }
    if (!tag.third_is_measure && numbers[2].find_first_of("123456789") < numbers[2].find_first_of("eE"))
      outlines_.note("the z coordinates", "are left out");
    return CurveString::point(numbers[0], numbers[1]);
  }

  void append_curve(Tag tag, CurveString& curve) {
    if (tag.keyword->type == Type::compound) {
      return list([&] {
        const Tag piece = member_tag(tag, "LINESTRING");
        if (piece.keyword->type == Type::compound) fail("a COMPOUNDCURVE may not hold another");
        append_curve(piece, curve);
      });
    }
    if (tag.keyword->type != Type::line && tag.keyword->type != Type::arcs)
      fail(fmt::format("a {} stands where a curve is expected", tag.keyword->name));
    const bool is_circular = tag.keyword->type == Type::arcs;
    std::size_t count = 0;
    std::string via;
    list([&] {
      std::string point = position(tag);
      if (count++ == 0 && !curve.empty()) {
        if (!curve.ends_at(point))
          fail("a piece of the COMPOUNDCURVE does not start where the last one ends");
      } else if (!is_circular || count == 1) {
        curve.line_to(std::move(point));
      } else if (count % 2 == 0) {
        via = std::move(point);
      } else {
        curve.arc_to(via, std::move(point));
      }
    });
    if (is_circular && count > 0 && (count < 3 || count % 2 == 0))
      fail(fmt::format("a CIRCULARSTRING needs an odd number of points from 3 up, not {}", count));
  }

  void geometry(Tag tag, std::size_t depth) {
    if (depth > static_cast<std::size_t>(limits::file_nesting))
      throw LimitError(
          fmt::format("the WKT is past the limit of {} levels of nesting", limits::file_nesting));
    const Keyword& keyword = *tag.keyword;
    const std::string name = fmt::format("the {} on line {}", keyword.name, line());
    if (keyword.type == Type::collection) {
      list([&] {
        // The points of a MULTIPOINT may lack their brackets.
        if (Cursor ahead = cursor_; keyword.member != "POINT" || ahead.number().empty())
          return geometry(member_tag(tag, keyword.member), depth + 1);
        position(tag);
        outlines_.leave_out_point(name);
      });
    } else if (keyword.type == Type::point) {
      list([&] {
        position(tag);
        outlines_.leave_out_point(name);
      });
    } else if (keyword.type == Type::surface) {
      ++polygons_;
      std::size_t rings = 0;
      list([&] {
        CurveString ring;
        append_curve(member_tag(tag, "LINESTRING"), ring);
        ++rings;
        outlines_.add_ring(ring, fmt::format("ring {} of polygon {}", rings, polygons_), rings > 1);
      });
    } else {
      CurveString curve;
      append_curve(tag, curve);
      outlines_.add_line(curve, name);
    }
  }

  Cursor cursor_;
  OutlineList& outlines_;
  std::size_t polygons_ = 0;
  std::size_t line_ = 1;
  std::size_t counted_ = 0;
};

}  // namespace
}  // namespace confinv::files::wkt

std::optional<confinv::files::Parts> confinv::files::read_wkt(std::string_view text,
                                                              std::string_view source) {
  if (!wkt::holds_geometry(text)) return std::nullopt;
  OutlineList outlines(source);
  wkt::Reader reader(text, outlines);
  naming_place([&] { reader.read(); }, [&] { return fmt::format("{}, line {}", source, reader.line()); });
  return outlines.finish();
}
