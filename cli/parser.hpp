#pragma once

#include "cli/command.hpp"

#include <string>
#include <vector>

namespace confinv::cli {

/// Runs the command that the words name, or prints the help or the version. Options may stand anywhere,
/// and a value may start with a minus sign. Throws InputError for words that fit no command.
Exit dispatch(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace confinv::cli
