#pragma once

#include "formats/files/points.hpp"

#include <optional>

namespace confinv::files {

/// The images in what `map --format csv` prints; nothing for other text. Throws ParseError and LimitError.
std::optional<PointTable> read_map_output(std::string_view text, std::string_view source, std::size_t most);

}  // namespace confinv::files
