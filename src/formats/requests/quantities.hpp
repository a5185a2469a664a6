#pragma once

#include "formats/requests/arguments.hpp"

#include <confinv/request.hpp>

namespace confinv::requests {

/// A quantity as it is asked for by name, on a command line or in a case file.
struct Computation {
  std::string name{};
  std::string summary{};  ///< one line
  std::string example{};  ///< a whole command line
  Options options{};
  Quantity (*read)(const Arguments&) = nullptr;
};

/// Every quantity, with its arguments.
const std::vector<Computation>& computations();

/// The one of this name, or null.
const Computation* find_computation(std::string_view name);

/// What a computing command's arguments ask for. It reads any files that they name, so call it once.
Quantity read_quantity(const Arguments& arguments);

}  // namespace confinv::requests
