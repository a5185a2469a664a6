#pragma once

#include <confinv/detail/bie/equation/lu.hpp>

namespace confinv::detail {

/// Solves a square system, whose rows each end with the right-hand side, by Gaussian elimination with partial
/// pivoting. Eigen's has no vector code beyond double, runs on one thread, and is slow to compile.
template <Scalar T>
std::vector<T> eliminate(std::vector<T> entries, std::size_t size) {
  std::vector<T*> rows(size);
  for (std::size_t i = 0; i < size; ++i) rows[i] = &entries[i * (size + 1)];
  for (std::size_t k = 0; k < size; ++k) {
    std::swap(rows[k], *std::max_element(rows.begin() + k, rows.end(),
                                         [k](const T* a, const T* b) { return abs(a[k]) < abs(b[k]); }));
    parallel_each(size - k - 1, 16, [&](std::size_t below) {
      T* row = rows[k + 1 + below];
      const T factor = row[k] / rows[k][k];
      T term(0);
      for (std::size_t j = k + 1; j <= size; ++j) {
        term = factor;
        term *= rows[k][j];
        row[j] -= term;
      }
    });
  }
  std::vector<T> x(size);
  for (std::size_t i = size; i-- > 0;) {
    for (std::size_t j = i + 1; j < size; ++j) rows[i][size] -= rows[i][j] * x[j];
    x[i] = rows[i][size] / rows[i][i];
  }
  return x;
}

/// In double, by Eigen.
std::vector<double> eliminate(std::vector<double> entries, std::size_t size);

template <Scalar T>
Solution<T> solve_by_lu(const Equation<T>& equation) {
  const PointSet<T>& nodes = equation.mesh.nodes;
  const std::size_t size = equation.size();
  std::vector<T> entries(size * (size + 1));
  parallel_each(size, 16, [&](std::size_t i) {
    T* row = &entries[i * (size + 1)];
    row[i] = 2 * pi<T>();
    row[size] = -equation.gamma_change[i];
    for (std::size_t j = 0; j < size; ++j) {
      if (j == i) continue;
      const Complex<T> kernel =
          equation.mesh.weights[j] / nodes.minus(j, nodes.anchor[i], nodes.offset[i]) - equation.pole[j];
      row[j] = -kernel.im;
      row[i] += kernel.im;
      row[size] -= (equation.gamma[j] - equation.gamma[i]) * kernel.re;
    }
  });
  // Rounding grows along the rows of an elimination.
  return {eliminate(std::move(entries), size),
          {std::log10(static_cast<double>(size)) / 2 - precision_digits<T>()}};
}

}  // namespace confinv::detail
