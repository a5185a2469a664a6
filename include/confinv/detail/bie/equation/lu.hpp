#pragma once

#include <confinv/detail/bie/equation/neumann.hpp>
#include <confinv/detail/scalar/quad.hpp>

namespace confinv::detail {

/// The plain reference: the whole matrix, and LU with partial pivoting, all in the working type.
/// It is defined in lu_definition.hpp.
template <Scalar T>
Solution<T> solve_by_lu(const Equation<T>& equation);

// The library holds these, compiled with its own flags.
extern template Solution<double> solve_by_lu(const Equation<double>&);
extern template Solution<DoubleDouble> solve_by_lu(const Equation<DoubleDouble>&);
#ifndef CONFINV_OTHER_QUAD
extern template Solution<Quad> solve_by_lu(const Equation<Quad>&);
#endif
extern template Solution<Mpfr> solve_by_lu(const Equation<Mpfr>&);

}  // namespace confinv::detail
