#include "files/shapes.hpp"

#include "files/geojson.hpp"
#include "files/svg.hpp"
#include "files/wkt.hpp"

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
