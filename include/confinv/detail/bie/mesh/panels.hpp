#pragma once

#include <confinv/detail/engine/conformal_map.hpp>

namespace confinv::detail {

/// One quadrature rule on part of the contour.
struct Panel {
  enum class Kind {
    side,  ///< a Gauss–Legendre rule from s0 to s1 on a branch
    /// The same across the end of a horn, straight from s0 on the side before to s1 on the one that leaves
    /// the vertex.
    cap,
    arc,   ///< the same along the arc of the sector at the branch's vertex
    loop,  ///< the trapezoidal rule round a smooth closed curve, with its first node s0 steps from the vertex
  };

  Branch branch;
  double s0 = 0;
  double s1 = 0;
  int order = 0;
  Kind kind = Kind::side;
  /// Of the sector whose arc this is, or at whose arc it starts. Then s0 is only near its start.
  double radius = 0;
  int modes = 0;  ///< of an arc's series
};

/// The paper's mesh, in place of panels.
struct KressMesh {
  std::size_t nodes = 0;
  int grading = 3;
};

/// What a mesh must know of the problem to be solved on it.
struct MeshDomain : MapProblem {
  /// For meshes that aim at about this many digits.
  MeshDomain(MapProblem problem, Digits digits);

  [[nodiscard]] const BoundaryIndex& index() const { return opened->index(); }
  /// Whether the equation is singular at the centre. That of a bounded domain's strip does not know of it.
  [[nodiscard]] bool has_pole() const { return !strip || !opened->is_bounded(); }
  /// From a vertex to the nearest of the centre and the strip's ends.
  [[nodiscard]] double pole_distance(std::uint32_t vertex) const;

  std::vector<Corner> corners;
};

/// Two meshes of different cuts share no panel, so that their difference shows every error of either.
enum class Cut { first, second };

/// No mesh within the limits gives the digits.
struct OutOfReach {
  std::string reason;
};

/// Panels in order round the boundary, for an error of about 10^(−digits). Throws OutOfReach.
std::vector<Panel> plan_panels(const MeshDomain& domain, Digits digits, Cut cut, std::size_t most_nodes);

std::size_t count_nodes(std::span<const Panel> panels);

}  // namespace confinv::detail
