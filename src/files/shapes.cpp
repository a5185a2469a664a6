#include "files/shapes.hpp"

namespace confinv::files {

std::optional<Parts> read_shapes(std::string_view /*text*/, std::string_view /*source*/) {
  return std::nullopt;
}

}  // namespace confinv::files
