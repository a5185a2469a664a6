#pragma once

#include "formats/files/parts.hpp"

#include <optional>
#include <string_view>

namespace confinv::files {

/// The rings of geometries in well-known text (ISO 13249-3), or nothing if the text has none.
/// Throws ParseError, GeometryError and LimitError, which name `source`.
std::optional<Parts> read_wkt(std::string_view text, std::string_view source);

}  // namespace confinv::files
