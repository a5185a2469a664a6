#pragma once

#include "formats/files/parts.hpp"

#include <optional>
#include <string_view>

namespace confinv::files {

/// The rings of a GeoJSON text (RFC 7946), or nothing if the text is not GeoJSON.
/// Throws ParseError, GeometryError and LimitError, which name `source`.
std::optional<Parts> read_geojson(std::string_view text, std::string_view source);

}  // namespace confinv::files
