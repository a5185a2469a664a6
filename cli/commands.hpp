#pragma once

#include "cli/command.hpp"

#include <vector>

namespace confinv::cli {

/// radius, hyperbolic, harmonic, modulus, map and special: one request in, one report out.
std::vector<Command> computing_commands();

Command compare_command();
Command crowding_command();
Command reference_command();
Command verify_command();
Command reproduce_command();

}  // namespace confinv::cli
