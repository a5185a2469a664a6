// Walks an SVG document as a renderer would, and gives each closed subpath as a `path:` with its transforms.

#include "formats/files/svg.hpp"

#include "formats/files/outline_list.hpp"
#include "formats/files/ring_shape.hpp"
#include "formats/files/svg_shapes.hpp"
#include "formats/files/text.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <memory>

namespace confinv::svg {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_shape(std::string_view tag) {
  return is_one_of(tag, {"path", "rect", "circle", "ellipse", "polygon", "polyline"});
}

bool is_drawn(std::string_view tag) {
  return is_shape(tag) ||
         is_one_of(tag, {"g", "a", "switch", "svg", "use", "line", "text", "image", "foreignObject"});
}

/// An element's transforms after its ancestors', which many parts share.
struct TransformChain {
  std::shared_ptr<const TransformChain> outer;
  std::string list;

  [[nodiscard]] std::string text() const { return outer ? outer->text() + list : list; }
};

/// What an element inherits.
struct Context {
  std::shared_ptr<const TransformChain> transforms = std::make_shared<TransformChain>();
  Viewport viewport{};
  pugi::xml_node use{};  ///< the outermost that repeats it
  bool filled = true;
  bool visible = true;

  void apply(const std::vector<Transform>& list) {
    if (!list.empty())
      transforms = std::make_shared<TransformChain>(TransformChain{transforms, text_of(list)});
  }
};

/// The size of the root's user space. Sizes that depend on a window or a font stay unknown.
Viewport root_viewport(pugi::xml_node root) {
  try {
    if (const std::optional<ViewBox> box = view_box_of(root)) return {box->size.x, box->size.y};
    return {read_length(root.attribute("width").value(), "width", Direction::x, {}),
            read_length(root.attribute("height").value(), "height", Direction::y, {})};
  } catch (const ParseError&) {
    // Only a percentage needs the size, and that is refused in its own place.
    return {};
  }
}

std::vector<Transform> transforms_in(const Style& style, const Viewport& viewport) {
  for (const char* property : {"translate", "rotate", "scale", "offset-path"}) {
    if (style.has(property))
      throw ParseError(fmt::format("the CSS property {} is not read; use transform", property));
  }
  if (!style.has("transform")) return {};
  Scanner scanner(style["transform"], "transform");
  std::vector<Transform> list = read_transforms(scanner);
  if (scanner.peek() != Scanner::end)
    scanner.fail("matrix, translate, scale, rotate, skewX or skewY is expected");
  if (style.has("transform-box") && !style.is("transform-box", "view-box"))
    throw ParseError("transform-box is not read; give the origin of the transform in user units");
  if (!style.has("transform-origin")) return list;

  const std::string_view origin = style["transform-origin"];
  const std::size_t blank = std::min(origin.find(' '), origin.size());
  std::string_view x = origin.substr(0, blank);
  std::string_view y = blank < origin.size() ? files::trim(origin.substr(blank)) : "center";
  if (is_one_of(x, {"top", "bottom"}) || is_one_of(y, {"left", "right"})) std::swap(x, y);
  const auto place = [&](std::string_view word, Direction direction) {
    if (is_one_of(word, {"left", "top"})) return Rational(0);
    const std::string_view length = word == "center"                       ? "50%"
                                    : is_one_of(word, {"right", "bottom"}) ? "100%"
                                                                           : word;
    return read_length(length, "transform-origin", direction, viewport).value_or(0);
  };
  const Pair centre{place(x, Direction::x), place(y, Direction::y)};
  list.insert(list.begin(), {Transform::Kind::translate, {centre.x, centre.y}});
  list.push_back({Transform::Kind::translate, {-centre.x, -centre.y}});
  return list;
}

/// Moves to the x and y of a `use`, a `symbol` or an inner `svg`.
void move_to_corner(pugi::xml_node element, Context& context) {
  const Pair corner{
      read_length(element.attribute("x").value(), "x", Direction::x, context.viewport).value_or(0),
      read_length(element.attribute("y").value(), "y", Direction::y, context.viewport).value_or(0)};
  if (corner != Pair{}) context.apply({{Transform::Kind::translate, {corner.x, corner.y}}});
}

/// Enters a `symbol` or an inner `svg`, whose size a `use` may set. Says whether the size is above 0.
bool enter_viewport(pugi::xml_node element, pugi::xml_node use, Context& context) {
  move_to_corner(element, context);
  const auto length = [&](const char* name, Direction direction, const std::optional<Rational>& whole) {
    for (const pugi::xml_node giver : {use, element}) {
      if (auto value = read_length(giver.attribute(name).value(), name, direction, context.viewport))
        return value;
    }
    return whole;
  };
  const Viewport size{length("width", Direction::x, context.viewport.width),
                      length("height", Direction::y, context.viewport.height)};
  if ((size.width && *size.width <= 0) || (size.height && *size.height <= 0)) return false;
  context.viewport = size;
  if (const std::optional<ViewBox> box = view_box_of(element)) {
    if (!size.width || !size.height) throw ParseError("its viewBox needs a width and a height to fill");
    context.apply(
        fit_view_box(*box, {*size.width, *size.height}, element.attribute("preserveAspectRatio").value()));
    context.viewport = {box->size.x, box->size.y};
  }
  return true;
}

class Walker {
 public:
  Walker(const Document& document, const StyleSheet& sheet, files::OutlineList& outlines)
      : document_(document), sheet_(sheet), outlines_(outlines) {}

  /// `use` is the element that refers to this one, if it was not reached from its parent.
  void visit(pugi::xml_node element, Context context, pugi::xml_node use = {}) {
    open_.push_back(element);
    count(element, context);
    const std::string_view tag = tag_of(element);
    if ((is_drawn(tag) || (tag == "symbol" && !use.empty())) && meets_conditions(element)) {
      const Style style = sheet_.style_of(element, budget_);
      if (!style.is("display", "none") || tag == "symbol") {
        inherit(element, style, context);
        draw(element, style, context, use);
      }
    }
    open_.pop_back();
  }

  /// The element that was being read when an error was thrown.
  [[nodiscard]] pugi::xml_node current() const { return open_.back(); }

 private:
  void count(pugi::xml_node element, const Context& context) {
    if (open_.size() > static_cast<std::size_t>(limits::file_nesting))
      throw LimitError(
          fmt::format("the SVG is past the limit of {} levels of nesting", limits::file_nesting));
    if (++elements_ > limits::svg_elements)
      throw LimitError(fmt::format("the SVG is past the limit of {} elements", limits::svg_elements));
    if (context.use.empty()) return;
    for (const pugi::xml_attribute attribute : element.attributes())
      budget_.spend(1 + std::string_view(attribute.value()).size());
  }

  /// As for a reader of English that has no extensions.
  bool meets_conditions(pugi::xml_node element) {
    if (!element.attribute("requiredExtensions").empty()) return false;
    const pugi::xml_attribute languages = element.attribute("systemLanguage");
    if (languages.empty()) return true;
    outlines_.note(document_.describe(element), "depends on the language, which is taken to be English");
    const std::string list = fmt::format(",{}", languages.value());
    return list.find(",en") != std::string::npos || list.find(" en") != std::string::npos;
  }

  void inherit(pugi::xml_node element, const Style& style, Context& context) {
    const auto is_set = [&](const char* property) {
      return !style[property].empty() && !style.is(property, "inherit");
    };
    if (is_set("fill")) context.filled = style.has("fill");
    if (is_set("visibility"))
      context.visible = !style.is("visibility", "hidden") && !style.is("visibility", "collapse");
    context.apply(transforms_in(style, context.viewport));
    if (element == document_.root() && style.has("transform"))
      outlines_.note("the transform of the root", "is applied in its user units");
    if (style.has("clip-path") || style.has("mask"))
      outlines_.note(document_.describe(element), "is taken whole, without its clip path or mask");
    for (const pugi::xml_node child : element.children()) {
      if (!context.use.empty()) budget_.spend(1);
      if (is_one_of(tag_of(child), {"animate", "animateTransform", "animateMotion", "set"}))
        outlines_.note(document_.describe(element), "is taken as it is before any animation");
    }
  }

  void draw(pugi::xml_node element, const Style& style, Context& context, pugi::xml_node use) {
    const std::string_view tag = tag_of(element);
    if (tag == "use") return repeat(element, context);
    if (is_shape(tag)) return add_shape(element, style, context);
    if (is_one_of(tag, {"line", "text", "image", "foreignObject"})) {
      if (context.visible)
        outlines_.note(document_.describe(element), "is left out, since it is not an outline");
      return;
    }
    if (is_one_of(tag, {"svg", "symbol"}) && element != document_.root() &&
        !enter_viewport(element, use, context))
      return;
    for (const pugi::xml_node child : element.children()) {
      if (child.type() != pugi::node_element) continue;
      if (tag != "switch") {
        visit(child, context);
      } else if (is_drawn(tag_of(child)) && meets_conditions(child)) {
        return visit(child, context);
      }
    }
  }

  void repeat(pugi::xml_node use, Context& context) {
    const std::string_view link = link_of(use);
    if (!link.starts_with('#'))
      throw ParseError(
          fmt::format("it refers to {}, and only \"#ID\" in the same file is read", files::quote(link)));
    const pugi::xml_node target = document_.with_id(link.substr(1));
    if (target.empty())
      throw ParseError(fmt::format("no element has the id {}", files::quote(link.substr(1))));
    if (std::ranges::find(open_, target) != open_.end())
      throw ParseError(fmt::format("it refers to {}, which leads back to it", files::quote(link)));
    move_to_corner(use, context);
    if (context.use.empty()) context.use = use;
    visit(target, context, use);
  }

  void add_shape(pugi::xml_node element, const Style& style, const Context& context) {
    if (!context.visible) return;
    const std::string whole = document_.describe(element) +
                              (context.use.empty() ? "" : " through " + document_.describe(context.use));
    std::size_t count = 0;
    each_subpath(element, style, context.viewport, [&](Subpath path, bool is_alone) {
      ++count;
      const std::string name = is_alone ? whole : fmt::format("subpath {} of {}", count, whole);
      const auto place = [&](std::size_t k) {
        return Number((k == 0 ? path.start : path.segments[k - 1].to).expression()).to_complex();
      };
      if (const std::size_t kept = files::points_before_rounding_gap(path.segments.size() + 1, place);
          kept <= path.segments.size()) {
        path.segments.resize(kept);
        path.segments.back().to = path.start;
        outlines_.note_rounding_gap(name);
      }
      const auto is_curved = [](const Segment& s) { return s.arc || !s.controls.empty(); };
      const std::size_t sides = path.segments.size() + (path.finish() == path.start ? 0 : 1);
      if (path.segments.empty()) return;
      if (sides < 3 && std::ranges::none_of(path.segments, is_curved))
        return outlines_.note(name, "is left out, since it encloses nothing");
      if (!path.is_closed()) {
        if (!context.filled) return outlines_.note(name, "is left out, since it is open and not filled");
        outlines_.note(name, "is open, and is closed by a straight side as its fill is");
      }
      outlines_.add({name, false, [chain = context.transforms, data = path.closed_data()] {
                       return Domain("path:" + chain->text() + data);
                     }});
    });
    if (count == 0) outlines_.note(whole, "is left out, since it encloses nothing");
  }

  const Document& document_;
  const StyleSheet& sheet_;
  files::OutlineList& outlines_;
  std::vector<pugi::xml_node> open_;
  RepetitionBudget budget_;
  std::size_t elements_ = 0;
};

/// A table's title may start with "<" too.
bool may_be_svg(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  return text.starts_with("<?xml") ||
         (text.starts_with('<') &&
          (text.find("<svg") != std::string_view::npos || text.find(":svg") != std::string_view::npos));
}

}  // namespace
}  // namespace confinv::svg

namespace confinv::files {

std::optional<Parts> read_svg(std::string_view text, std::string_view source) {
  if (!svg::may_be_svg(text)) return std::nullopt;
  const svg::Document document(text, source);
  const svg::StyleSheet sheet = naming_place([&] { return svg::StyleSheet(document.style_sheets()); },
                                             [&] { return std::string(source); });
  OutlineList outlines(source);
  if (document.links_a_style_sheet()) outlines.note("a style sheet in another file", "is not read");
  svg::Walker walker(document, sheet, outlines);
  naming_place([&] { walker.visit(document.root(), {.viewport = svg::root_viewport(document.root())}); },
               [&] { return fmt::format("{}, {}", source, document.describe(walker.current())); });
  return outlines.finish();
}

}  // namespace confinv::files
