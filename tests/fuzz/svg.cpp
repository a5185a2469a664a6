#include "formats/files/svg.hpp"

#include "formats/files/text.hpp"
#include "outlines.hpp"

void confinv::fuzz::try_input(std::string_view text) {
  check_outlines(files::read_svg(files::decode(std::string(text), "f"), "f"));
}
