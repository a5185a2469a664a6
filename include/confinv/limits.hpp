#pragma once

#include <cstddef>

/// What the library accepts. A later release may widen a limit, and never narrows one.
namespace confinv::limits {

/// Digits of a special function, and of any pinned precision.
inline constexpr int digits = 1'000'000;
/// The fewest digits of a precision that is given as a number.
inline constexpr int least_precision = 8;
/// Digits of anything that solves the integral equation, those lost to cancellation included.
inline constexpr int solver_digits = 1'000;
/// Digits of the Schwarz–Christoffel engine, and of any proof but that of a special function.
inline constexpr int proved_digits = 10'000;
/// Vertices of a polygon for that engine, whose time grows as their square at least.
inline constexpr std::size_t sc_vertices = 1'000;
/// Nodes of one mesh.
inline constexpr std::size_t nodes = std::size_t{1} << 23U;
/// Nodes of one mesh under `Solver::dense`, whose time is quadratic.
inline constexpr std::size_t dense_nodes = std::size_t{1} << 17U;
/// Nodes of the paper's mesh for each side, at least.
inline constexpr std::size_t least_nodes_a_side = 4;
/// The range of the grading of the paper's mesh.
inline constexpr int least_grading = 2;
inline constexpr int grading = 200;
/// A node's distance from its corner, relative to the domain. Squares of smaller distances would leave the
/// range of double, in which the equation is solved.
inline constexpr double least_offset = 1e-140;
/// The same on the paper's mesh, as a share of the side, which may itself be as short as `least_side`.
inline constexpr double least_graded_offset = 1e-125;
/// Vertices of a domain.
inline constexpr std::size_t vertices = 200'000;
/// Results of one request.
inline constexpr std::size_t results = 5'000'000;
/// Bytes of an input file.
inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
/// Depth of the brackets or elements of a WKT, JSON or SVG file.
inline constexpr int file_nesting = 200;
/// Elements of an SVG file, with each that `use` repeats counted again.
inline constexpr std::size_t svg_elements = 1'000'000;
/// Bytes of the text that the entities and `use` elements of an SVG file repeat.
inline constexpr std::size_t svg_repeated_bytes = std::size_t{32} << 20U;
/// Values of a GeoJSON file: an array and three numbers for each point.
inline constexpr std::size_t json_values = 4 * results;
/// Decimal places of a number in a path.
inline constexpr long path_places = 2'000;
/// Digits of an exact coordinate in a path. This is room for the product of two sums of numbers that have
/// `path_places` on both sides of the point.
inline constexpr std::size_t path_digits = 5 * path_places;
/// Terms, and tangents in them, that rotations and skews give one coordinate of a path.
inline constexpr std::size_t transform_terms = 64;
/// Depth of brackets, function calls, signs and powers in an expression.
inline constexpr int nesting = 200;
/// Operations in one expression.
inline constexpr std::size_t operations = 100'000;
/// Size of the decimal exponent of any number, and of each step on the way to it.
inline constexpr long exponent = 10'000'000;
/// Digits that cancel in an expression, times its operations. The second may cancel in one of any length.
inline constexpr double cancelled_digit_operations = 1e6;
inline constexpr double cancelled_digits = 1e3;
/// Digits that cancel in the formula of a curve.
inline constexpr int curve_cancelled_digits = 600;
/// Memory of one solve, estimated before it starts.
inline constexpr std::size_t memory_bytes = std::size_t{8} << 30U;
/// Work of one solve, estimated before it starts: with multipole sums, nodes × (digits/16)³. This is hours.
inline constexpr double work = 4e8;
/// Threads of one request.
inline constexpr int threads = 1'024;

/// A side's formula leaves each end as a power p/q of its parameter. These bound p/q and q.
inline constexpr int end_power = 16;
inline constexpr int end_root = 1'000;
/// The size of a domain lies within 10^±this, and its coordinates below 10^this.
inline constexpr double widest_range = 100;
/// The shortest side, relative to the size of the domain.
inline constexpr double least_side = 1e-12;
/// Sides that leave a vertex within this many radians of each other form a cusp.
inline constexpr double least_angle = 1e-7;
/// Parts of the boundary this close, relative to their coordinates, count as touching.
inline constexpr double least_gap = 1e-14;
/// Maps that open the slits and narrow gaps of one domain.
inline constexpr std::size_t openings = 200;
/// Nearly straight stretches of one side.
inline constexpr std::size_t most_chords = 100'000;
/// Distance of a point, relative to the size of the domain, and of a point of the image from 0.
inline constexpr double farthest = 1e100;
/// A point this close to the boundary, relative to the size of the domain, lies on it.
inline constexpr double boundary_width = 1e-130;

}  // namespace confinv::limits
