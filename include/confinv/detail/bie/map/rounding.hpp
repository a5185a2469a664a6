#pragma once

#include <confinv/detail/bie/mesh/mesh.hpp>

namespace confinv::detail {

/// The error that rounding leaves in the values of F at these nodes of the opened plane. It has three
/// sources: the sums; the nodes, which rounding moves by a share of their offsets; and the vertices, which it
/// moves by a share of the domain.
template <Scalar T>
Magnitude rounding_noise(const MeshDomain& domain, const PointSet<T>& nodes,
                         std::span<const Complex<T>> values) {
  // In units of the last place. A formula also rounds its parameter, and each step within it.
  constexpr double formula_jitter = 5;
  constexpr double sum_weight = 4;
  constexpr double move_weight = 0.7;
  // Over a step this short beside the jitter, a difference quotient is itself rounding.
  constexpr double least_step = 1e-12;

  const BoundaryIndex& index = domain.index();
  const AnchoredPoint& centre = domain.centre.point;
  const bool has_formula = index.boundary().has_formula();
  double largest = 1;
  double moved = 0;
  AnchoredPoint last;
  Point last_value;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    const AnchoredPoint node{nodes.anchor[j], to_point(nodes.offset[j])};
    const Point value = to_point(values[j]);
    const double jitter = has_formula ? formula_jitter : node.anchor != last.anchor ? 1 : extent(node.offset);
    const double step = extent(index.from(last.anchor, node) - last.offset);
    if (j > 0 && step > least_step * jitter)
      moved = std::max(moved, jitter * extent(value - last_value) / step);
    if (node.anchor != centre.anchor)
      moved = std::max(moved, 1 / extent(index.from(centre.anchor, node) - centre.offset));
    largest = std::max(largest, extent(value));
    std::tie(last, last_value) = std::pair{node, value};
  }
  for (std::uint32_t k = 0; k < domain.corners.size(); ++k) {
    const Corner& corner = domain.corners[k];
    const double distance = abs(index.from(k, centre));
    if (corner.exponent < 1 && k != centre.anchor)
      moved = std::max(moved, std::pow(corner.radius / distance, corner.exponent) / corner.radius);
  }
  return {std::log10(sum_weight * largest + move_weight * moved) - precision_digits<T>()};
}

/// The same for the map onto a strip. By Hadamard's formula, moving the walls by ε changes it by ε∫|F′|²
/// ds/π, which grows as the square of a channel's length.
template <Scalar T>
Magnitude strip_rounding_noise(const MeshDomain& domain, const PointSet<T>& nodes,
                               std::span<const Complex<T>> values) {
  // In units of the last place.
  constexpr double formula_jitter = 5;
  constexpr double sum_weight = 8;
  constexpr double move_weight = 0.3;
  constexpr double least_step = 1e-12;

  const BoundaryIndex& index = domain.index();
  // Within its corner, a point moves with its vertex.
  const auto jitter_at = [&](const AnchoredPoint& point) {
    return index.boundary().has_formula()
               ? formula_jitter
               : std::min(1.0, extent(point.offset) / domain.corners[point.anchor].radius);
  };
  double largest = 1;
  double moved = 0;
  for (const StripEnd& end : domain.strip->ends) moved += sum_weight * jitter_at(end.point) / end.clearance;
  for (std::size_t j = 1; j < nodes.size(); ++j) {
    const AnchoredPoint node{nodes.anchor[j], to_point(nodes.offset[j])};
    const double step = abs(index.from(nodes.anchor[j - 1], node) - to_point(nodes.offset[j - 1]));
    const double jitter = jitter_at(node);
    if (step > least_step * jitter) moved += jitter * norm(to_point(values[j] - values[j - 1])) / step;
    largest = std::max(largest, extent(to_point(values[j])));
  }
  return {std::log10(sum_weight * largest + move_weight * moved) - precision_digits<T>()};
}

}  // namespace confinv::detail
