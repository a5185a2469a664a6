#pragma once

// The constants by which the readers guess what a file means. None changes a coordinate.

#include <cstddef>

namespace confinv::files::tuning {

// How far a reader looks to recognise something. Each bound keeps the time linear in the size of the file.

/// Bytes of a line that show whether it is a header, or has numbers after a quoted cell.
inline constexpr std::size_t line_start = 1000;
/// Bytes of a line, and lines of a file, that are enough to tell the delimiter.
inline constexpr std::size_t delimiter_bytes = 10'000;
inline constexpr std::size_t delimiter_lines = 50;
/// Bytes at the top of a file that tell its encoding, or that it holds WKT.
inline constexpr std::size_t file_start = 4096;
/// A file that starts with this many printable bytes is neither UTF-16 nor UTF-32.
inline constexpr std::size_t printable_start = 16;
/// Bytes on either side of a mark that show whether it groups thousands.
inline constexpr std::size_t grouping_reach = 200;
/// Rings that are tested for being holes of the first, as each test is a pass over it.
inline constexpr std::size_t most_holes_tested = 100;
/// Points of a run that are tested for lying within a ring.
inline constexpr std::size_t containment_samples = 32;

// Airfoils. Lengths are in chords.

/// Tables scale the chord to about 1, with room for a flap, or to 100.
inline constexpr double least_unit_chord = 0.8;
inline constexpr double most_unit_chord = 1.5;
inline constexpr double least_percent_chord = 99;
inline constexpr double most_percent_chord = 101;
/// The leading edge lies near 0, the section is flatter than it is long, and the table ends near the trailing
/// edge.
inline constexpr double leading_edge_reach = 0.2;
inline constexpr double most_height = 0.7;
inline constexpr double least_last_x = 0.7;
/// A pair within these bounds could be a point of the airfoil, and one beyond `far_from_airfoil` could not.
inline constexpr double plausible_x = 1.1;
inline constexpr double plausible_y = 0.5;
inline constexpr double far_from_airfoil = 10;
/// (999, 999) is MSES's divider if the other points are enough for two rings, and all far smaller than it.
inline constexpr std::size_t least_divided_points = 6;
inline constexpr double far_below_divider = 200;

// Rings.

/// A relative area, angle or length below this is the rounding of double.
inline constexpr double shape_rounding = 1e-12;
/// A point or two that lie this many of a ring's longest sides away from it are no part of it.
inline constexpr double stray_distance = 10;

}  // namespace confinv::files::tuning
