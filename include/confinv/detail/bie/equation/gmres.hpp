#pragma once

#include <functional>
#include <span>
#include <vector>

namespace confinv::detail {

using LinearMap = std::function<void(std::span<const double> x, std::span<double> image)>;

struct Iterate {
  std::vector<double> x;
  double residual = 0;  ///< relative to the right-hand side, in the 2-norm
};

/// GMRES from zero, until the residual is below `tolerance` or stops falling. Eigen's runs on one thread;
/// this one shares its long sums among all, in blocks that keep the result the same on any number of them.
Iterate gmres(const LinearMap& apply, std::span<const double> right, double tolerance);

}  // namespace confinv::detail
