#include <confinv/detail/bie/equation/lu_definition.hpp>
#include <confinv/detail/scalar/quad.hpp>

// Its threads are OpenMP's, which the library does not use.
#ifndef EIGEN_DONT_PARALLELIZE
#define EIGEN_DONT_PARALLELIZE
#endif
#include <Eigen/LU>

namespace confinv::detail {

std::vector<double> eliminate(std::vector<double> entries, std::size_t size) {
  // Read by columns, the rows are the transposed matrix, and then a last row that holds the right-hand side.
  const auto count = static_cast<Eigen::Index>(size);
  Eigen::Map<Eigen::MatrixXd> whole(entries.data(), count + 1, count);
  for (Eigen::Index i = 0; i < count; ++i) {
    for (Eigen::Index j = 0; j < i; ++j) std::swap(whole(i, j), whole(j, i));
  }
  const Eigen::VectorXd right = whole.row(count);
  Eigen::Ref<Eigen::MatrixXd> matrix = whole.topRows(count);
  const Eigen::VectorXd x = Eigen::PartialPivLU<Eigen::Ref<Eigen::MatrixXd>>(matrix).solve(right);
  return {x.begin(), x.end()};
}

template Solution<double> solve_by_lu(const Equation<double>&);
template Solution<DoubleDouble> solve_by_lu(const Equation<DoubleDouble>&);
template Solution<Quad> solve_by_lu(const Equation<Quad>&);
template Solution<Mpfr> solve_by_lu(const Equation<Mpfr>&);

}  // namespace confinv::detail
