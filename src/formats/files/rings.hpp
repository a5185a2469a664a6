#pragma once

#include "formats/files/parts.hpp"
#include "formats/files/points.hpp"

#include <cstddef>
#include <string_view>

namespace confinv::files {

struct TableRings {
  Parts parts{};
  std::size_t line = 0;  ///< where the first part ends and the second starts, if there are several
};

/// Parts a table into its outlines: at dividers, where one returns to its first point, and at those gaps that
/// do not look like an empty row within one outline.
TableRings find_rings(PointTable points, std::string_view source);

}  // namespace confinv::files
