#pragma once

#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// The side that a formula describes from t = 0 to t = 2π. Throws GeometryError if it is a single point.
Curved formula_side(std::string_view formula);

/// The digits that a closed formula loses to cancellation, or 0 if they are too few to matter. Throws as
/// `formula_side` does.
int digits_lost_in(const Expression& expression);

/// The formula at one value of t.
Number formula_at(std::string_view formula, std::string_view t);

}  // namespace confinv::detail
