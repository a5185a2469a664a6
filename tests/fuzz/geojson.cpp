#include "formats/files/geojson.hpp"

#include "formats/files/text.hpp"
#include "outlines.hpp"

void confinv::fuzz::try_input(std::string_view text) {
  check_outlines(files::read_geojson(files::decode(std::string(text), "f"), "f"));
}
