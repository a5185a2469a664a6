#pragma once

#include "cli/command.hpp"

#include <confinv/studies.hpp>

#include <array>

namespace confinv::cli {

/// The status with which a study ends, given its gravest fault.
inline Exit exit_for(studies::Fault fault) {
  constexpr std::array exits{Exit::done, Exit::shortfall, Exit::bad_input, Exit::mismatch};
  return exits.at(static_cast<std::size_t>(fault));
}

}  // namespace confinv::cli
