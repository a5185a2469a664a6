#pragma once

#include <confinv/domain.hpp>
#include <confinv/files.hpp>
#include <confinv/number.hpp>

#include <string>
#include <string_view>
#include <vector>

// The values that a user types. Each function throws InputError, or FileError for a file that it cannot read.
namespace confinv::io {

/// The items of a comma-separated list, which may stand in square brackets or braces. A comma inside
/// brackets separates nothing.
std::vector<std::string> split_list(std::string_view list);

/// A whole number from `least` to `most`, which may be an expression such as 2^20.
long parse_integer(std::string_view text, long least, long most);

/// A list of numbers; or "@FILE", or "-" for standard input, with one point a line.
PointList parse_points(std::string_view list);

/// A domain's description; or a file name, "@FILE" or "-", for the outline in that file. "spline:",
/// "open:spline:" and "open:polygon:" take their points from "@FILE" or "-" too.
Domain parse_domain(std::string_view word, const FileOptions& options = {});

}  // namespace confinv::io
