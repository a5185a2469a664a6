#pragma once

#include <confinv/detail/bie/mesh/mesh.hpp>

#include <span>

namespace confinv::detail {

/// An approximate inverse of the equation with no α, with its rows scaled, that is right for the functions
/// that vary slowly along the boundary. Those are the ones for which a long channel makes GMRES slow.
///
/// It solves Galerkin's equations for the functions that are linear in arc length between some of the nodes.
/// On a small mesh those are all the nodes, and the inverse is exact.
class CoarseSolver {
 public:
  CoarseSolver(const Mesh<double>& mesh, std::span<const double> row_scales);
  ~CoarseSolver();
  CoarseSolver(const CoarseSolver&) = delete;
  CoarseSolver& operator=(const CoarseSolver&) = delete;

  /// Replaces the slowly varying part of a right-hand side by its solution, and leaves the rest.
  [[nodiscard]] std::vector<double> apply(std::span<const double> right) const;

 private:
  struct System;
  std::unique_ptr<const System> system_;
};

}  // namespace confinv::detail
