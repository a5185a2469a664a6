#pragma once

#include "formats/description/svg_path.hpp"
#include "formats/description/svg_transform.hpp"
#include "formats/files/svg_style.hpp"

#include <functional>

namespace confinv::svg {

/// The size that percentages refer to, where the file gives it.
struct Viewport {
  std::optional<Rational> width{};
  std::optional<Rational> height{};
};

enum class Direction { x, y, both };

/// A length in user units, or nothing for no text or "auto". Throws ParseError, which calls it `name`.
std::optional<Rational> read_length(std::string_view text, std::string_view name, Direction direction,
                                    const Viewport& viewport);

struct ViewBox {
  Pair corner;
  Pair size;
};

std::optional<ViewBox> view_box_of(pugi::xml_node element);

/// The transforms that fit a view box into a viewport of this size, as `preserveAspectRatio` says.
std::vector<Transform> fit_view_box(const ViewBox& box, const Pair& size, std::string_view aspect);

/// Visits each subpath of a path, or the equivalent path of a basic shape. A shape of no size has none.
void each_subpath(pugi::xml_node element, const Style& style, const Viewport& viewport,
                  const std::function<void(const Subpath&, bool is_alone)>& visit);

}  // namespace confinv::svg
