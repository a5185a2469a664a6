#pragma once

#include <confinv/detail/equation/neumann.hpp>

namespace confinv::detail {

/// The plain reference: the whole matrix, and Eigen's LU with partial pivoting, all in the working type.
/// It is defined in lu_definition.hpp, which is slow to compile.
template <Scalar T>
Solution<T> solve_by_lu(const Equation<T>& equation);

}  // namespace confinv::detail
