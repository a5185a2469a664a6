#include "formats/files/svg_document.hpp"

#include "formats/files/outline_list.hpp"
#include "formats/files/text.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

namespace confinv::svg {
namespace {

/// Expands the general entities of a DOCTYPE, which pugixml leaves as they are.
class Entities {
 public:
  explicit Entities(std::string_view doctype) {
    for (std::size_t at = 0; (at = doctype.find("<!", at)) != std::string_view::npos;) {
      const std::string_view rest = doctype.substr(at);
      at = rest.starts_with("<!--") ? doctype.find("-->", at) : at + 2;
      if (rest.starts_with("<!ENTITY")) at += declare(rest.substr(2));
    }
  }

  [[nodiscard]] bool empty() const { return values_.empty(); }

  void expand(std::string_view text, std::string& out, int depth = 0) {
    constexpr std::size_t longest_name = 256;
    if (depth > limits::file_nesting)
      throw LimitError(
          fmt::format("entities are past the limit of {} levels of nesting", limits::file_nesting));
    for (std::size_t at = 0; (at = text.find('&')) != std::string_view::npos;) {
      const std::size_t length = text.substr(at + 1, longest_name).find(';');
      const auto entity =
          length == std::string_view::npos ? values_.end() : values_.find(text.substr(at + 1, length));
      const bool known = entity != values_.end();
      out += text.substr(0, known ? at : at + 1);
      text.remove_prefix(known ? at + length + 2 : at + 1);
      if (!known) continue;
      if (!entity->second)
        throw ParseError(fmt::format("the external entity {} is not read", files::quote(entity->first)));
      budget_.spend(entity->second->size() + length + 2);
      expand(*entity->second, out, depth + 1);
    }
    out += text;
  }

 private:
  /// Reads `ENTITY name "value"`, and gives the length read.
  std::size_t declare(std::string_view text) {
    constexpr std::string_view blanks = " \t\n";
    const std::size_t start = text.find_first_not_of(blanks, text.find_first_of(blanks));
    const std::size_t finish = text.find_first_of(blanks, start);
    const std::size_t open = text.find_first_not_of(blanks, finish);
    if (open == std::string_view::npos) return text.size();
    std::optional<std::string> value;
    std::size_t close = open;
    if (text[open] == '"' || text[open] == '\'') {
      close = std::min(text.find(text[open], open + 1), text.size());
      const std::string_view written = text.substr(open + 1, close - open - 1);
      const bool is_markup = written.find('<') != std::string_view::npos;
      value.emplace();
      // Later lines keep their numbers, and a quotation mark does not end the attribute that it lands in.
      for (const char c : written) {
        const bool escaped = !is_markup && (c == '"' || c == '\'');
        *value += escaped ? fmt::format("&#{:d};", c) : std::string(1, c == '\n' ? ' ' : c);
      }
    }
    values_.emplace(text.substr(start, finish - start), std::move(value));
    return close;
  }

  std::map<std::string, std::optional<std::string>, std::less<>> values_;
  RepetitionBudget budget_;
};

/// The namespace that a prefix stands for at an element, if one is declared.
std::optional<std::string_view> namespace_at(pugi::xml_node element, std::string_view prefix) {
  const std::string declaration = prefix.empty() ? "xmlns" : fmt::format("xmlns:{}", prefix);
  for (; !element.empty(); element = element.parent()) {
    if (const pugi::xml_attribute found = element.attribute(declaration.c_str())) return found.value();
  }
  return std::nullopt;
}

}  // namespace

void RepetitionBudget::spend(std::size_t bytes) {
  spent_ += bytes;
  if (spent_ > limits::svg_repeated_bytes)
    throw LimitError(fmt::format("the SVG is past the limit of {} MiB of repeated text",
                                 limits::svg_repeated_bytes >> 20U));
}

Document::Document(std::string_view text, std::string_view source) {
  parse(text, source);
  const pugi::xml_node doctype =
      tree_.find_child([](pugi::xml_node n) { return n.type() == pugi::node_doctype; });
  if (Entities entities(doctype.value()); !entities.empty()) {
    const auto body = static_cast<std::size_t>(root().offset_debug());
    std::string expanded(text.substr(0, body));
    files::naming_place([&] { entities.expand(text.substr(body), expanded); },
                        [&] { return std::string(source); });
    parse(expanded, source);
  }
  if (tag_of(root()) != "svg")
    throw ParseError(fmt::format("{}: this XML is not SVG, since its root is {}", source, describe(root())));
  for (pugi::xml_node other = root().next_sibling(); !other.empty(); other = other.next_sibling()) {
    if (other.type() == pugi::node_element)
      throw ParseError(fmt::format("{}: {} stands after the end of the SVG", source, describe(other)));
  }
  index(root(), 1, source);
}

void Document::parse(std::string_view text, std::string_view source) {
  line_ends_.clear();
  std::size_t elements = 0;
  for (std::size_t k = 0; k + 1 < text.size(); ++k) {
    if (text[k] == '\n') line_ends_.push_back(static_cast<std::ptrdiff_t>(k));
    if (text[k] == '<' && text[k + 1] != '/' && ++elements > limits::svg_elements)
      throw LimitError(
          fmt::format("{}: the SVG is past the limit of {} elements", source, limits::svg_elements));
  }
  const pugi::xml_parse_result result =
      tree_.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_pi,
                        pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (result.status != pugi::status_ok) {
    throw ParseError(fmt::format("{}, line {}: the XML is malformed ({})", source, line_at(result.offset),
                                 result.description()));
  }
}

void Document::index(pugi::xml_node element, int depth, std::string_view source) {
  if (depth > limits::file_nesting) {
    throw LimitError(
        fmt::format("{}: the SVG is past the limit of {} levels of nesting", source, limits::file_nesting));
  }
  for (const char* name : {"id", "xml:id"}) {
    if (const pugi::xml_attribute id = element.attribute(name)) ids_.emplace(id.value(), element);
  }
  const bool is_style = std::string_view(element.name()).ends_with("style") && tag_of(element) == "style";
  std::string sheet;
  for (const pugi::xml_node child : element.children()) {
    if (child.type() == pugi::node_element) index(child, depth + 1, source);
    if (is_style) sheet += child.value();
  }
  if (is_style) style_sheets_.push_back(std::move(sheet));
}

pugi::xml_node Document::with_id(std::string_view id) const {
  const auto found = ids_.find(id);
  return found == ids_.end() ? pugi::xml_node() : found->second;
}

bool Document::links_a_style_sheet() const {
  const auto imports = [](const std::string& sheet) { return sheet.find("@import") != std::string::npos; };
  return !tree_.child("xml-stylesheet").empty() || std::ranges::any_of(style_sheets_, imports);
}

std::size_t Document::line_at(std::ptrdiff_t offset) const {
  return 1 + static_cast<std::size_t>(std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin());
}

std::string Document::describe(pugi::xml_node element) const {
  constexpr std::size_t longest_name = 60;
  const std::string_view id = element.attribute("id").value();
  return fmt::format("<{}{}> on line {}", std::string_view(element.name()).substr(0, longest_name),
                     id.empty() ? "" : " id=" + files::quote(id), line_at(element.offset_debug()));
}

std::string_view tag_of(pugi::xml_node element) {
  if (element.type() != pugi::node_element) return {};
  const std::string_view name = element.name();
  const std::size_t colon = name.find(':');
  const std::string_view prefix = colon == std::string_view::npos ? "" : name.substr(0, colon);
  // Files typed by hand often declare no namespace.
  const std::optional<std::string_view> uri = namespace_at(element, prefix);
  const bool is_svg =
      uri ? uri->ends_with("//www.w3.org/2000/svg") || uri->empty() : prefix.empty() || prefix == "svg";
  return is_svg ? name.substr(colon + 1) : std::string_view();
}

std::string_view link_of(pugi::xml_node element) {
  if (const pugi::xml_attribute link = element.attribute("href")) return files::trim(link.value());
  for (const pugi::xml_attribute attribute : element.attributes()) {
    const std::string_view name = attribute.name();
    if (!name.ends_with(":href")) continue;
    const auto uri = namespace_at(element, name.substr(0, name.find(':')));
    if (!uri || uri == "http://www.w3.org/1999/xlink") return files::trim(attribute.value());
  }
  return {};
}

}  // namespace confinv::svg
