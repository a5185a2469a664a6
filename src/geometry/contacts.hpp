#pragma once

#include <confinv/detail/geometry/boundary_index.hpp>

namespace confinv::detail {

/// One passage of the boundary through a point. At a vertex, s is 0 and the branch is the one that leaves it.
struct Visit {
  Branch branch;
  double s = 0;

  [[nodiscard]] bool at_vertex() const { return s == 0; }
};

/// A point through which the boundary passes twice, as far as double can tell.
struct Contact {
  std::array<Visit, 2> visits;
  double size = 0;  ///< a length over which both stay nearly straight
};

/// Where the boundary touches itself, and the ends of each stretch along which it runs twice. Throws
/// BoundaryDefect where it plainly crosses itself.
std::vector<Contact> find_contacts(const BoundaryIndex& index);

}  // namespace confinv::detail
