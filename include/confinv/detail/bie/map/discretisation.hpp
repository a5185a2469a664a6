#pragma once

#include <confinv/detail/bie/mesh/panels.hpp>
#include <confinv/settings.hpp>

#include <variant>

namespace confinv::detail {

/// Gives the images of some sites by a map of the same problem onto the disk.
using ImageGuess = std::function<std::vector<Point>(std::span<const Site>)>;

/// How one map is computed.
struct Discretisation {
  std::variant<std::span<const Panel>, KressMesh> mesh;
  Digits digits;  ///< of F
  Solver solver = Solver::automatic;
  Progress progress{};
  ImageGuess guess{};  ///< where the solve may start
};

/// Settles `Solver::automatic`, by an estimate of the sizes from which the multipole method is faster.
inline Solver solver_for(Solver wanted, std::size_t nodes, Digits digits) {
  constexpr double least_nodes = 300;
  constexpr double nodes_a_digit = 5;
  if (wanted != Solver::automatic) return wanted;
  return static_cast<double>(nodes) > least_nodes + nodes_a_digit * digits.count ? Solver::fmm
                                                                                 : Solver::dense;
}

/// Solves one problem by the integral equation, on any mesh and from any thread.
template <Scalar T>
using MapSolver = std::function<std::unique_ptr<ConformalMap<T>>(const Discretisation&)>;

/// Rounds the boundary to T once, for all the meshes. It is defined in solve.hpp, which is slow to compile.
template <Scalar T>
MapSolver<T> map_solver(std::shared_ptr<const MeshDomain> domain);

/// The same for a problem that has a strip. Its maps lead to the half-plane, and only MPFR has the range.
template <Scalar T>
MapSolver<Mpfr> strip_solver(std::shared_ptr<const MeshDomain> domain);

}  // namespace confinv::detail
