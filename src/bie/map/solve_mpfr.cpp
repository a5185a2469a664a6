#include <confinv/detail/bie/map/solve.hpp>

namespace confinv::detail {

template MapSolver<Mpfr> map_solver(std::shared_ptr<const MeshDomain>);
template MapSolver<Mpfr> strip_solver<Mpfr>(std::shared_ptr<const MeshDomain>);

}  // namespace confinv::detail
