#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// The side, with true ends, that a formula describes as t runs between two different real numbers. Throws
/// ParseError, GeometryError and LimitError.
Curved formula_arc(std::string_view formula, const Number& from, const Number& to);

}  // namespace confinv::detail
