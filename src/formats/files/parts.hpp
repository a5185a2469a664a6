#pragma once

#include <confinv/domain.hpp>

#include <functional>
#include <string>
#include <vector>

namespace confinv::files {

/// One closed outline of a file. Its domain is made only if it is picked, since another may be faulty.
struct Part {
  std::string name{};  ///< where it stands, such as "ring 2 of polygon 1"
  bool is_hole = false;
  std::function<Domain()> domain{};
};

/// The outlines of a file in the order written, and what the reader guessed or left out.
struct Parts {
  std::vector<Part> list{};
  std::vector<std::string> notes{};
};

}  // namespace confinv::files
