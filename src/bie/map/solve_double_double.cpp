#include <confinv/detail/bie/map/solve.hpp>

namespace confinv::detail {

template MapSolver<DoubleDouble> map_solver(std::shared_ptr<const MeshDomain>);
template MapSolver<Mpfr> strip_solver<DoubleDouble>(std::shared_ptr<const MeshDomain>);

}  // namespace confinv::detail
