#pragma once

#include "formats/files/points.hpp"

#include <string_view>

namespace confinv::files {

/// Lednicer's layout counts the points of each surface of an airfoil, then runs along both from the leading
/// edge. Puts such a table in Selig's order, once round from the trailing edge, with a note. Throws
/// ParseError if the counts are wrong.
void unfold_lednicer(PointTable& table, std::string_view source, Purpose purpose);

}  // namespace confinv::files
