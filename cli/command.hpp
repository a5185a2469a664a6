#pragma once

#include "formats/requests/arguments.hpp"

#include <functional>
#include <string>

namespace confinv::cli {

using requests::Arguments;
using requests::computation_key;
using requests::Count;
using requests::Option;
using requests::Options;

enum class Exit { done = 0, mismatch = 1, bad_input = 2, shortfall = 3, internal_error = 4 };

struct Command {
  std::string name{};
  std::string summary{};  ///< one line
  std::string example{};  ///< whole command lines, starting "confinv "
  Options options{};
  /// May throw: InputError and FileError end in one line and exit 2, AccuracyError in exit 3.
  std::function<Exit(const Arguments&)> run{};
  /// The next word names a computing command, whose options are accepted beside these, which win.
  bool wraps_computation = false;
};

}  // namespace confinv::cli
