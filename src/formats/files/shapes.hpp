#pragma once

#include "formats/files/parts.hpp"

#include <optional>
#include <string_view>

namespace confinv::files {

/// The outlines in decoded WKT, GeoJSON or SVG, which messages call `source`; nothing for any other text.
/// Throws ParseError, LimitError, and GeometryError if there is no closed outline.
std::optional<Parts> read_shapes(std::string_view text, std::string_view source);

}  // namespace confinv::files
