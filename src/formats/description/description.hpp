#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// Throws ParseError, GeometryError and LimitError.
ExactBoundary parse_domain(std::string_view description);

// Each of these adds the vertices and sides of one kind of description. The last vertex of an open one has a
// straight side, which is no part of it.

void parse_path(std::string_view data, Closure closure, ExactBoundary& exact);
void parse_polygon(std::string_view list, Closure closure, ExactBoundary& exact);
void parse_spline(std::string_view list, Closure closure, ExactBoundary& exact);

}  // namespace confinv::detail
