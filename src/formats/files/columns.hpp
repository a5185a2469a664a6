#pragma once

#include "formats/files/rows.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

// What the rows of a sheet have in common.
namespace confinv::files {

using Columns = std::vector<std::size_t>;
using Rows = std::span<const Row>;

Columns columns_with_values(const Row& row);

/// Whether the row has two or more numbers, and nothing else.
bool is_bare(const Row& row);

/// The columns in which most rows have their numbers; none if no row has a number.
Columns usual_columns(Rows rows);

/// The first row with a value in each of those columns, or else the last row.
std::size_t first_full_row(Rows rows, const Columns& usual);

/// The value of a cell that is a plain decimal.
std::optional<double> decimal_in(const Cell& cell);

}  // namespace confinv::files
