#pragma once

#include <confinv/detail/bie/equation/lu.hpp>

// Eigen's threads would not take this thread's MPFR precision.
#ifndef EIGEN_DONT_PARALLELIZE
#define EIGEN_DONT_PARALLELIZE
#endif
#include <Eigen/LU>

namespace confinv::detail {

template <Scalar T>
Solution<T> solve_by_lu(const Equation<T>& equation) {
  const PointSet<T>& nodes = equation.mesh.nodes;
  const auto size = static_cast<Eigen::Index>(equation.size());
  Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic> matrix(size, size);
  Eigen::Matrix<T, Eigen::Dynamic, 1> right(size);
  parallel_each(equation.size(), 16, [&](std::size_t i) {
    const auto row = static_cast<Eigen::Index>(i);
    matrix(row, row) = 2 * pi<T>();
    right[row] = -equation.gamma_change[i];
    for (std::size_t j = 0; j < equation.size(); ++j) {
      if (j == i) continue;
      const Complex<T> kernel =
          equation.mesh.weights[j] / nodes.minus(j, nodes.anchor[i], nodes.offset[i]) - equation.pole[j];
      matrix(row, static_cast<Eigen::Index>(j)) = -kernel.im;
      matrix(row, row) += kernel.im;
      right[row] -= (equation.gamma[j] - equation.gamma[i]) * kernel.re;
    }
  });
  const Eigen::PartialPivLU<Eigen::Ref<decltype(matrix)>> factors(matrix);
  const decltype(right) rho = factors.solve(right);
  // Rounding grows along the rows of an elimination.
  return {{rho.data(), rho.data() + size},
          {std::log10(static_cast<double>(size)) / 2 - precision_digits<T>()}};
}

}  // namespace confinv::detail
