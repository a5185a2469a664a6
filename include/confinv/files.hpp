#pragma once

#include <confinv/domain.hpp>
#include <confinv/number.hpp>

#include <filesystem>
#include <vector>

namespace confinv {

/// The points in a text file, or on standard input for "-": two columns, or one of complex numbers.
/// Decimals stay exact. Throws FileError, LimitError, and ParseError with the line that is wrong or
/// ambiguous.
std::vector<Number> read_points(const std::filesystem::path& path);

/// The polygon whose vertices such a file lists. Also throws GeometryError.
Domain read_polygon(const std::filesystem::path& path);

}  // namespace confinv
