#include <confinv/detail/bie/map/solve.hpp>

namespace confinv::detail {

template MapSolver<Quad> map_solver(std::shared_ptr<const MeshDomain>);

}  // namespace confinv::detail
