#pragma once

// The integral equation as an engine.

#include <confinv/detail/bie/map/solved_disk.hpp>
#include <confinv/detail/bie/map/solved_strip.hpp>

namespace confinv::detail {

template <Scalar T>
MapSolver<T> map_solver(std::shared_ptr<const MeshDomain> domain) {
  return [problem = std::make_shared<const RoundedProblem<T>>(std::move(domain))](const Discretisation& how) {
    return std::make_unique<SolvedDisk<T>>(problem, how);
  };
}

template <Scalar T>
MapSolver<Mpfr> strip_solver(std::shared_ptr<const MeshDomain> domain) {
  return [problem = std::make_shared<const RoundedProblem<T>>(std::move(domain))](const Discretisation& how) {
    return std::make_unique<SolvedStrip<T>>(problem, how);
  };
}

// The library holds these, compiled with its own flags.
extern template MapSolver<double> map_solver(std::shared_ptr<const MeshDomain>);
extern template MapSolver<DoubleDouble> map_solver(std::shared_ptr<const MeshDomain>);
extern template MapSolver<Mpfr> map_solver(std::shared_ptr<const MeshDomain>);
extern template MapSolver<Mpfr> strip_solver<double>(std::shared_ptr<const MeshDomain>);
extern template MapSolver<Mpfr> strip_solver<DoubleDouble>(std::shared_ptr<const MeshDomain>);
extern template MapSolver<Mpfr> strip_solver<Mpfr>(std::shared_ptr<const MeshDomain>);
#ifndef CONFINV_OTHER_QUAD
extern template MapSolver<Quad> map_solver(std::shared_ptr<const MeshDomain>);
extern template MapSolver<Mpfr> strip_solver<Quad>(std::shared_ptr<const MeshDomain>);
#endif

}  // namespace confinv::detail
