#pragma once

#include "formats/requests/arguments.hpp"

#include <confinv/settings.hpp>

// The options that several commands share.
namespace confinv::requests {

/// The shared options of these names, from --digits, --precision, --solver, --nodes, --grading, --centre,
/// --threads, --format, --plot and --quiet.
Options common_options(const std::vector<std::string_view>& names);

/// The settings from whichever of those options were given.
Settings read_settings(const Arguments& arguments);

Number read_number(const Arguments& arguments, const std::string& name);
/// A list that must have this length.
std::vector<Number> read_numbers(const Arguments& arguments, const std::string& name, std::size_t count);

}  // namespace confinv::requests
