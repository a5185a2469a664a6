#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// Throws ParseError, GeometryError and LimitError.
ExactBoundary parse_domain(std::string_view description);

/// Adds the vertices and sides of SVG path data.
void parse_path(std::string_view data, ExactBoundary& exact);

}  // namespace confinv::detail
