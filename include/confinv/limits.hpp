#pragma once

#include <cstddef>

/// What the library accepts. A later release may raise a limit, and never lowers one.
namespace confinv::limits {

/// Digits of a special function, and of any pinned precision.
inline constexpr int digits = 1'000'000;
/// Digits of anything that solves the integral equation, those lost to cancellation included.
inline constexpr int solver_digits = 1'000;
/// Nodes of one mesh.
inline constexpr std::size_t nodes = std::size_t{1} << 23U;
/// Nodes of one mesh under `Solver::dense`, whose time is quadratic.
inline constexpr std::size_t dense_nodes = std::size_t{1} << 17U;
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
/// Depth of brackets, function calls, signs and powers in an expression.
inline constexpr int nesting = 200;
/// Operations in one expression.
inline constexpr std::size_t operations = 100'000;
/// Size of the decimal exponent of any number, and of each step on the way to it.
inline constexpr long exponent = 10'000'000;
/// Memory of one solve, estimated before it starts.
inline constexpr std::size_t memory_bytes = std::size_t{8} << 30U;
/// Work of one solve, estimated before it starts: with multipole sums, nodes × (digits/16)³. This is hours.
inline constexpr double work = 4e8;
/// Threads of one request.
inline constexpr int threads = 1'024;

}  // namespace confinv::limits
