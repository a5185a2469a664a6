#include "formats/files/shapes.hpp"

#include "formats/files/geojson.hpp"
#include "formats/files/svg.hpp"
#include "formats/files/wkt.hpp"

namespace confinv::files {

std::optional<Parts> read_shapes(std::string_view text, std::string_view source) {
  // WKT comes last, since the other formats may quote it.
  for (const auto read : {
           read_svg,
           read_geojson,
           read_wkt,
       }) {
    if (std::optional<Parts> parts = read(text, source)) return parts;
  }
  return std::nullopt;
}

}  // namespace confinv::files
