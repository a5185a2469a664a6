#pragma once

#include "formats/files/svg_document.hpp"

#include <array>
#include <map>

namespace confinv::svg {

/// The properties of one element that bear on its outline, after the cascade.
class Style {
 public:
  /// The value, or nothing if none is set.
  [[nodiscard]] std::string_view operator[](std::string_view property) const;
  /// Whether the value is this keyword.
  [[nodiscard]] bool is(std::string_view property, std::string_view keyword) const;
  /// Whether there is a value other than "none".
  [[nodiscard]] bool has(std::string_view property) const;

 private:
  friend class StyleSheet;
  std::map<std::string_view, std::string> values_;
};

/// The rules of a document's `style` elements whose selectors are a type, classes and an id.
class StyleSheet {
 public:
  /// Throws ParseError if any other rule could move, reshape or hide an outline.
  explicit StyleSheet(const std::vector<std::string>& sheets);

  /// From the element's attributes, these rules and its `style`.
  [[nodiscard]] Style style_of(pugi::xml_node element, RepetitionBudget& budget) const;

  struct Declaration {
    std::string_view property;
    std::string value;
    bool important;
  };

 private:
  struct Rule {
    std::vector<std::string> selector;  ///< such as "path", ".wide", "#a"
    std::array<int, 3> specificity;
    std::size_t block;
  };

  void add_rule(std::string_view selectors, std::string_view block, bool conditional);

  std::vector<Rule> rules_;
  std::vector<std::vector<Declaration>> blocks_;
};

}  // namespace confinv::svg
