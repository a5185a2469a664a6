#include <confinv/detail/bie/equation/lu_definition.hpp>
#include <confinv/detail/scalar/quad.hpp>

namespace confinv::detail {

template Solution<double> solve_by_lu(const Equation<double>&);
template Solution<DoubleDouble> solve_by_lu(const Equation<DoubleDouble>&);
template Solution<Quad> solve_by_lu(const Equation<Quad>&);
template Solution<Mpfr> solve_by_lu(const Equation<Mpfr>&);

}  // namespace confinv::detail
