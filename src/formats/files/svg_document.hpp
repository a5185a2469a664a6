#pragma once

#include <pugixml.hpp>

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace confinv::svg {

/// Bounds the text that entities, `use` and style sheets make a reader go through again.
class RepetitionBudget {
 public:
  /// Throws LimitError.
  void spend(std::size_t bytes);

 private:
  std::size_t spent_ = 0;
};

/// The XML tree of an SVG file, with its own entities expanded. Nothing outside the text is ever opened.
class Document {
 public:
  /// Throws ParseError and LimitError, which name `source`.
  Document(std::string_view text, std::string_view source);

  [[nodiscard]] pugi::xml_node root() const { return tree_.document_element(); }
  /// The first element with this id, or none.
  [[nodiscard]] pugi::xml_node with_id(std::string_view id) const;
  /// The text of each `style` element.
  [[nodiscard]] const std::vector<std::string>& style_sheets() const { return style_sheets_; }
  [[nodiscard]] bool links_a_style_sheet() const;
  /// Such as `<path id="a"> on line 4`.
  [[nodiscard]] std::string describe(pugi::xml_node element) const;

 private:
  void parse(std::string_view text, std::string_view source);
  void index(pugi::xml_node element, int depth, std::string_view source);
  [[nodiscard]] std::size_t line_at(std::ptrdiff_t offset) const;

  pugi::xml_document tree_;
  std::vector<std::ptrdiff_t> line_ends_;
  std::unordered_map<std::string_view, pugi::xml_node> ids_;
  std::vector<std::string> style_sheets_;
};

/// An element's name without its prefix, or nothing if it belongs to another namespace than SVG's.
std::string_view tag_of(pugi::xml_node element);

/// The value of `href`, or else of XLink's.
std::string_view link_of(pugi::xml_node element);

}  // namespace confinv::svg
