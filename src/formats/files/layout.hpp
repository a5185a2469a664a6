#pragma once

#include "formats/files/rows.hpp"

#include <cstddef>
#include <optional>
#include <vector>

namespace confinv::files {

/// Where in a sheet the points are.
struct Layout {
  std::size_t first_row = 0;
  std::size_t x = 0;               ///< or the column of whole complex numbers
  std::optional<std::size_t> y{};  ///< absent for such a column
  /// The columns that the file accounts for. A number in any other is a sign that a row was misread.
  std::vector<bool> known{};
};

/// Goes by the header if there is one, and else by the numbers. Throws ParseError if they leave a doubt, or
/// if a line above the first point may be a mistyped point. Removes a column of marks, with a note.
Layout find_layout(Sheet& sheet);

}  // namespace confinv::files
