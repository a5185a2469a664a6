// As much of CSS as decides whether a shape is drawn, and where.

#include "formats/files/svg_style.hpp"

#include "formats/files/outline_list.hpp"
#include "formats/files/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace confinv::svg {
namespace {

using Declarations = std::vector<StyleSheet::Declaration>;

/// Those up to "mask" only lead to notes. Those after "d" are not attributes.
constexpr std::array<std::string_view, 22> properties{
    "fill",       "clip-path", "mask",  "display",       "visibility", "transform", "transform-origin",
    "x",          "y",         "width", "height",        "cx",         "cy",        "r",
    "rx",         "ry",        "d",     "transform-box", "translate",  "rotate",    "scale",
    "offset-path"};
constexpr std::size_t harmless_properties = 3;
constexpr std::size_t attribute_properties = 17;

/// Takes the text up to a mark that is outside quotes and brackets, and the mark, off the front.
std::string_view take_until(std::string_view& text, std::string_view marks) {
  std::size_t at = 0;
  for (std::size_t depth = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (depth == 0 && marks.find(c) != std::string_view::npos) break;
    if (c == '"' || c == '\'') at = std::min(text.find(c, at + 1), text.size() - 1);
    if (c == '(' || c == '{') ++depth;
    if ((c == ')' || c == '}') && depth > 0) --depth;
  }
  const std::string_view taken = text.substr(0, at);
  text.remove_prefix(std::min(at + 1, text.size()));
  return taken;
}

std::string without_css_comments(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; (at = text.find("/*")) != std::string_view::npos;) {
    result.append(text.substr(0, at)).push_back(' ');
    text.remove_prefix(std::min(text.find("*/", at + 2), text.size() - 2) + 2);
  }
  return result.append(text);
}

Declarations declarations_in(std::string_view block) {
  Declarations declarations;
  while (!block.empty()) {
    std::string_view value = take_until(block, ";");
    const std::string_view name = files::trim(take_until(value, ":"));
    const auto* property =
        std::ranges::find_if(properties, [&](auto p) { return files::equal_but_for_case(p, name); });
    if (property == properties.end()) continue;
    const std::string_view plain = files::trim(take_until(value, "!"));
    if (!plain.empty()) declarations.push_back({*property, std::string(plain), !value.empty()});
  }
  return declarations;
}

bool selects(std::string_view simple, pugi::xml_node element) {
  if (simple[0] == '#') return simple.substr(1) == element.attribute("id").value();
  if (simple[0] != '.') return simple == "*" || simple == tag_of(element);
  for (std::string_view classes = element.attribute("class").value(); !classes.empty();) {
    if (take_until(classes, " ") == simple.substr(1)) return true;
  }
  return false;
}

}  // namespace

std::string_view Style::operator[](std::string_view property) const {
  const auto found = values_.find(property);
  return found == values_.end() ? std::string_view() : found->second;
}

bool Style::is(std::string_view property, std::string_view keyword) const {
  return files::equal_but_for_case((*this)[property], keyword);
}

bool Style::has(std::string_view property) const {
  return !(*this)[property].empty() && !is(property, "none");
}

StyleSheet::StyleSheet(const std::vector<std::string>& sheets) {
  for (const std::string& sheet : sheets) {
    const std::string plain = without_css_comments(sheet);
    std::size_t open_conditions = 0;
    for (std::string_view rest = plain; !rest.empty();) {
      const char* start = rest.data();
      const std::string_view head = take_until(rest, "{;}");
      const char mark = start + head.size() < rest.data() ? start[head.size()] : ';';
      const std::string_view selectors = files::trim(head);
      if (mark == '}' && open_conditions > 0) --open_conditions;
      if (mark != '{') continue;
      if (selectors.starts_with('@') && !selectors.starts_with("@font-face") &&
          !selectors.starts_with("@page")) {
        ++open_conditions;
      } else {
        add_rule(selectors, take_until(rest, "}"), open_conditions > 0);
      }
    }
  }
  std::ranges::stable_sort(rules_, {}, &Rule::specificity);
}

void StyleSheet::add_rule(std::string_view selectors, std::string_view block, bool conditional) {
  const Declarations& declarations = blocks_.emplace_back(declarations_in(block));
  const auto serious = std::ranges::find_if(declarations, [](const Declaration& d) {
    return std::find(properties.begin() + harmless_properties, properties.end(), d.property) !=
           properties.end();
  });
  while (!declarations.empty() && !selectors.empty()) {
    std::string_view selector = files::trim(take_until(selectors, ","));
    if (conditional || selector.empty() ||
        selector.find_first_of(" \t\n>+~[:|\\@") != std::string_view::npos) {
      if (serious == declarations.end()) continue;
      throw ParseError(
          fmt::format("the style sheet sets {} for {}, by a rule that is not read; set it on the element",
                      serious->property, files::quote(selector)));
    }
    Rule rule{{}, {}, blocks_.size() - 1};
    while (!selector.empty()) {
      const std::string_view simple = selector.substr(0, selector.find_first_of(".#", 1));
      if (simple != "*") ++rule.specificity[simple[0] == '#' ? 0 : simple[0] == '.' ? 1 : 2];
      rule.selector.emplace_back(simple);
      selector.remove_prefix(simple.size());
    }
    rules_.push_back(std::move(rule));
  }
}

Style StyleSheet::style_of(pugi::xml_node element, RepetitionBudget& budget) const {
  Style style;
  const auto* last = properties.begin() + attribute_properties;
  for (const pugi::xml_attribute attribute : element.attributes()) {
    const auto* property = std::find(properties.begin(), last, attribute.name());
    if (property != last) style.values_[*property] = files::trim(attribute.value());
  }
  std::vector<const Declarations*> cascade;
  for (const Rule& rule : rules_) {
    budget.spend(rule.selector.size());
    if (std::ranges::all_of(rule.selector,
                            [&](const std::string& simple) { return selects(simple, element); }))
      cascade.push_back(&blocks_[rule.block]);
  }
  const Declarations own = declarations_in(without_css_comments(element.attribute("style").value()));
  cascade.push_back(&own);
  for (const bool important : {false, true}) {
    for (const Declarations* block : cascade) {
      for (const Declaration& declaration : *block) {
        if (declaration.important != important) continue;
        if (block != &own) budget.spend(declaration.value.size());
        style.values_[declaration.property] = declaration.value;
      }
    }
  }
  return style;
}

}  // namespace confinv::svg
