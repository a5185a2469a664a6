// Lengths, view boxes, and the paths that SVG 2 defines for its basic shapes.

#include "formats/files/svg_shapes.hpp"

#include "formats/files/outline_list.hpp"
#include "formats/files/text.hpp"

#include <fmt/format.h>

namespace confinv::svg {
namespace {

/// What 100% is. A radius refers to √((w² + h²)/2), which is seldom rational unless w = h.
Rational whole_length(Direction direction, const Viewport& viewport, std::string_view name) {
  if ((direction != Direction::y && !viewport.width) || (direction != Direction::x && !viewport.height))
    throw ParseError(fmt::format("{} is a percentage, and the file gives no viewBox or size", name));
  if (direction != Direction::both) return direction == Direction::x ? *viewport.width : *viewport.height;
  const Rational square = (*viewport.width * *viewport.width + *viewport.height * *viewport.height) / 2;
  Rational root = Rational(sqrt(numerator(square))) / Rational(sqrt(denominator(square)));
  if (root * root != square)
    throw ParseError(fmt::format("{} as a percentage needs a square viewBox; give it as a length", name));
  return root;
}

class ShapeLengths {
 public:
  ShapeLengths(const Style& style, const Viewport& viewport) : style_(style), viewport_(viewport) {}

  [[nodiscard]] Pair point(std::string_view x, std::string_view y) const {
    return {read_length(style_[x], x, Direction::x, viewport_).value_or(0),
            read_length(style_[y], y, Direction::y, viewport_).value_or(0)};
  }

  [[nodiscard]] std::optional<Rational> size(std::string_view name, Direction direction) const {
    std::optional<Rational> value = read_length(style_[name], name, direction, viewport_);
    if (value && *value < 0) throw ParseError(fmt::format("{} may not be negative", name));
    return value;
  }

  /// Where one radius is missing, it is the other.
  [[nodiscard]] Pair radii() const {
    const std::optional<Rational> x = size("rx", Direction::x);
    const std::optional<Rational> y = size("ry", Direction::y);
    return {x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
  }

 private:
  const Style& style_;
  const Viewport& viewport_;
};

Segment quarter_to(const Pair& point, const Pair& radii) {
  return {point, {}, EllipticalArc{radii, 0, false, true}};
}

std::optional<Subpath> ellipse_path(const Pair& centre, const Pair& radii) {
  if (radii.x == 0 || radii.y == 0) return std::nullopt;
  const Pair across{radii.x, 0};
  const Pair up{0, radii.y};
  Subpath path{centre + across, {}, true};
  for (const Pair& point : {centre + up, centre - across, centre - up, path.start})
    path.add(quarter_to(point, radii));
  return path;
}

std::optional<Subpath> rectangle_path(const ShapeLengths& lengths) {
  const Pair size{lengths.size("width", Direction::x).value_or(0),
                  lengths.size("height", Direction::y).value_or(0)};
  if (size.x == 0 || size.y == 0) return std::nullopt;
  const Pair given = lengths.radii();
  const bool is_round = given.x > 0 && given.y > 0;
  const Pair r = is_round ? Pair{std::min(given.x, size.x / 2), std::min(given.y, size.y / 2)} : Pair{};
  const Pair corner = lengths.point("x", "y");
  Subpath path{corner + Pair{r.x, 0}, {}, true};
  const auto side = [&](const Pair& straight_to, const Pair& round_to) {
    if (corner + straight_to != path.finish()) path.add({corner + straight_to});
    if (is_round) path.add(quarter_to(corner + round_to, r));
  };
  side({size.x - r.x, 0}, {size.x, r.y});
  side({size.x, size.y - r.y}, {size.x - r.x, size.y});
  side({r.x, size.y}, {0, size.y - r.y});
  side({0, r.y}, {r.x, 0});
  return path;
}

std::optional<Subpath> polyline_path(std::string_view points, bool closed) {
  Scanner scanner(points, "points");
  if (scanner.peek() == Scanner::end) return std::nullopt;
  Subpath path{scanner.pair(), {}, closed};
  while (scanner.peek() != Scanner::end) path.add({scanner.pair()});
  return path;
}

/// The data of the attribute d, or of the property, which wraps it in path("…").
std::string_view path_data(const Style& style) {
  const std::string_view data = style.has("d") ? style["d"] : "";
  const std::size_t open = data.find_first_of("\"'");
  if (!data.starts_with("path(") || open == std::string_view::npos) return data;
  return data.substr(open + 1, data.rfind(data[open]) - open - 1);
}

}  // namespace

std::optional<Rational> read_length(std::string_view text, std::string_view name, Direction direction,
                                    const Viewport& viewport) {
  text = files::trim(text);
  if (text.empty() || files::equal_but_for_case(text, "auto")) return std::nullopt;
  const std::size_t digits = text.find_last_of("0123456789.") + 1;
  const std::string_view unit = files::trim(text.substr(digits));
  Scanner scanner(text.substr(0, digits), name);
  const Rational number = scanner.number();
  if (scanner.peek() != Scanner::end) scanner.fail("one length is expected");
  if (unit == "%") return number * whole_length(direction, viewport, name) / 100;
  struct Unit {
    std::string_view name;
    int pixels;
    int count;  ///< of this unit in so many pixels
  };
  for (const Unit& known :
       {Unit{"", 1, 1}, Unit{"px", 1, 1}, Unit{"in", 96, 1}, Unit{"pt", 96, 72}, Unit{"pc", 96, 6},
        Unit{"cm", 9600, 254}, Unit{"mm", 960, 254}, Unit{"q", 240, 254}}) {
    if (files::equal_but_for_case(unit, known.name)) return number * known.pixels / known.count;
  }
  throw ParseError(
      fmt::format("{} has the unit {}; use px, in, pt, pc, cm, mm or %", name, files::quote(unit)));
}

std::optional<ViewBox> view_box_of(pugi::xml_node element) {
  Scanner scanner(element.attribute("viewBox").value(), "viewBox");
  if (scanner.peek() == Scanner::end) return std::nullopt;
  ViewBox box{scanner.pair(), scanner.pair()};
  if (scanner.peek() != Scanner::end || box.size.x <= 0 || box.size.y <= 0)
    throw ParseError("viewBox takes x, y, and a width and a height above 0");
  return box;
}

std::vector<Transform> fit_view_box(const ViewBox& box, const Pair& size, std::string_view aspect) {
  Scanner scanner(aspect, "preserveAspectRatio");
  const auto next_word = [&] {
    scanner.peek();
    return scanner.word();
  };
  std::string_view align = next_word();
  if (align == "defer") align = next_word();
  if (align.empty()) align = "xMidYMid";
  Pair scale{size.x / box.size.x, size.y / box.size.y};
  Pair shift;
  if (align != "none") {
    const auto share = [&](char axis) -> Rational {
      int halves = 0;
      for (const char* place : {"Min", "Mid", "Max"}) {
        if (align.find(fmt::format("{}{}", axis, place)) != std::string_view::npos)
          return Rational(halves) / 2;
        ++halves;
      }
      scanner.fail("none, or an alignment such as xMidYMid, is expected");
    };
    const Rational uniform = next_word() == "slice" ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    scale = {uniform, uniform};
    shift = {(size.x - box.size.x * uniform) * share('x'), (size.y - box.size.y * uniform) * share('Y')};
  }
  return {{Transform::Kind::matrix,
           {scale.x, 0, 0, scale.y, shift.x - box.corner.x * scale.x, shift.y - box.corner.y * scale.y}}};
}

void each_subpath(pugi::xml_node element, const Style& style, const Viewport& viewport,
                  const std::function<void(const Subpath&, bool is_alone)>& visit) {
  const std::string_view tag = tag_of(element);
  const ShapeLengths lengths(style, viewport);
  std::optional<Subpath> path;
  if (tag == "path") {
    for (Scanner scanner(path_data(style), "d"); scanner.peek() != Scanner::end;) {
      const bool is_first = !path;
      path = read_subpath(scanner, is_first ? nullptr : &*path);
      visit(*path, is_first && scanner.peek() == Scanner::end);
    }
    return;
  }
  if (tag == "rect") {
    path = rectangle_path(lengths);
  } else if (tag == "circle") {
    const Rational radius = lengths.size("r", Direction::both).value_or(0);
    path = ellipse_path(lengths.point("cx", "cy"), {radius, radius});
  } else if (tag == "ellipse") {
    path = ellipse_path(lengths.point("cx", "cy"), lengths.radii());
  } else {
    path = polyline_path(element.attribute("points").value(), tag == "polygon");
  }
  if (path) visit(*path, true);
}

}  // namespace confinv::svg
