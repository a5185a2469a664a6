#pragma once

#include "formats/files/rows.hpp"

namespace confinv::files {

/// Replaces the lines of a list in brackets with a row for each inner list. Throws ParseError and LimitError.
void unwrap_lists(Sheet& sheet, std::size_t most);

}  // namespace confinv::files
