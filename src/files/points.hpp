#pragma once

#include <confinv/number.hpp>

#include <cstddef>
#include <string_view>
#include <vector>

namespace confinv::files {

/// The points in decoded text, which messages call `source`. Throws ParseError, and LimitError past `most`.
std::vector<Number> parse_points(std::string_view text, std::string_view source, std::size_t most);

}  // namespace confinv::files
