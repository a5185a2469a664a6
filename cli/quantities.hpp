#pragma once

#include "cli/command.hpp"

#include <confinv/request.hpp>

namespace confinv::cli {

/// What a computing command's arguments ask for. It reads any files that they name, so call it once.
Quantity read_quantity(const Arguments& arguments);

}  // namespace confinv::cli
