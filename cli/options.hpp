#pragma once

#include "cli/command.hpp"
#include "formats/requests/options.hpp"

// The options that say where and how a command writes.
namespace confinv::cli {

using requests::common_options;
using requests::read_number;
using requests::read_settings;

/// Refuses, before long work starts, a --plot that is no SVG file or cannot be written.
void check_plot(const Arguments& arguments);

enum class Format { text, json, csv };

Format read_format(const Arguments& arguments);

}  // namespace confinv::cli
