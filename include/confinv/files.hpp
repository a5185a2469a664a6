#pragma once

#include <confinv/domain.hpp>
#include <confinv/number.hpp>

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace confinv {

/// The points in a text file, or on standard input for "-": two columns, or one of complex numbers.
/// Decimals stay exact. Throws FileError, LimitError, and ParseError with the line that is wrong or
/// ambiguous.
std::vector<Number> read_points(const std::filesystem::path& path);

struct PointList {
  std::vector<Number> points{};
  std::vector<std::string> notes{};  ///< what the reader guessed or left out
};

/// The same points, with the reader's notes.
PointList read_point_list(const std::filesystem::path& path);

struct FileOptions {
  std::optional<std::size_t> part{};  ///< which of the file's outlines, counted from 1
};

/// The domain in a table of vertices, an airfoil file, WKT, GeoJSON or SVG. Its `notes()` say what the reader
/// guessed or left out. Also throws GeometryError, and InputError if the file has several outlines and
/// `options.part` picks none of them.
Domain read_domain(const std::filesystem::path& path, const FileOptions& options = {});

/// `read_domain` with no options.
Domain read_polygon(const std::filesystem::path& path);

}  // namespace confinv
