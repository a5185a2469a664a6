#pragma once

#include "formats/files/columns.hpp"
#include "formats/files/points.hpp"

#include <optional>

// The lines of a table that are no points: titles, counts, grid lines, dividers and notes.
namespace confinv::files {

/// The chord, if the rows are a slender section from x = 0 to about 1 or 100 that ends at its trailing edge.
std::optional<double> airfoil_chord(Rows rows);

/// Removes the notes below the points, a grid line, and titles that have the look of numbers. From a table of
/// outlines it also removes the rows that part them, and sets `Row::divider`. It leaves what may be a
/// mistyped point, which is then refused.
void trim_margins(Sheet& sheet, Purpose purpose);

}  // namespace confinv::files
