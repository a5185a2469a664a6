#pragma once

#include "geometry/region.hpp"

namespace confinv::detail {

/// The vertex at which an axis of symmetry leaves the domain in this direction, if there is one. With
/// `through`, the axis must also pass through that point. The test is as exact as that of a point on the
/// boundary, and a side given by a formula fails it.
std::optional<std::uint32_t> vertex_on_mirror(const Region& region, const Number& direction,
                                              const Number* through);

/// Whether such an axis leaves the domain at a point where its chart is singular.
bool tip_on_mirror(const Region& region, const Number& direction, const Number* through);

}  // namespace confinv::detail
