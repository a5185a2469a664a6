#pragma once

#include "formats/files/parts.hpp"

#include <optional>
#include <string_view>

namespace confinv::files {

/// The outlines that an SVG document draws, or nothing if the text is not XML.
/// Throws ParseError, GeometryError and LimitError, which name `source`.
std::optional<Parts> read_svg(std::string_view text, std::string_view source);

}  // namespace confinv::files
