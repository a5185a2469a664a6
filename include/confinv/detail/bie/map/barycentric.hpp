#pragma once

#include <confinv/detail/bie/mesh/mesh.hpp>

namespace confinv::detail {

/// A function, and how much an error of 1 in its values at the nodes could change its derivative.
template <Scalar T>
struct Local {
  Complex<T> value;
  Complex<T> derivative;
  T derivative_gain;
  T spacing;                 ///< the distance to the nearest node, plus that node's share of the boundary
  std::size_t nearest = 0;   ///< that node
  double magnification = 1;  ///< of errors, in the value
};

/// The derivative at a jump in curvature converges as this multiple of the nodes' distance from it.
inline constexpr int vertex_slack = 30;

/// The denominator of Cauchy's quotient is 2πi where the nodes resolve the domain. In a channel that is much
/// narrower than they are apart it is small, and magnifies errors by this factor.
inline double magnification_by(double denominator) { return std::max(1.0, 2 * pi<double>() / denominator); }

/// Cauchy's formula as a quotient, Σ Fⱼwⱼ/(zⱼ − z) ÷ Σ wⱼ/(zⱼ − z), which is as accurate next to the boundary
/// and on it as far from it. It is taken about the nearest node, so that nothing cancels there.
template <Scalar T>
Local<T> barycentric(const Mesh<T>& mesh, std::span<const Complex<T>> values, const Anchored<T>& z) {
  std::vector<Complex<T>> arms(mesh.size());
  std::size_t k = 0;
  T least(unbounded);
  for (std::size_t j = 0; j < mesh.size(); ++j) {
    arms[j] = mesh.nodes.minus(j, z.anchor, z.offset);
    if (const T distance = extent(arms[j]); distance < least) std::tie(k, least) = std::pair{j, distance};
  }
  // In runs, as one long sum would gather rounding.
  constexpr std::size_t run = 64;
  std::array<Complex<T>, 4> sums{};
  for (std::size_t begin = 0; begin < mesh.size(); begin += run) {
    std::array<Complex<T>, 4> part{};
    for (std::size_t j = begin; j < std::min(begin + run, mesh.size()); ++j) {
      if (j == k) continue;
      const Complex<T> inverse = T(1) / arms[j];
      const Complex<T> kernel = mesh.weights[j] * inverse;
      const Complex<T> term = (values[j] - values[k]) * kernel;
      part[0] += kernel;
      part[1] += term;
      part[2] += kernel * inverse;
      part[3] += term * inverse;
    }
    for (std::size_t s = 0; s < sums.size(); ++s) sums[s] += part[s];
  }
  const Complex<T>& arm = arms[k];
  // Both parts of the quotient are divided by this, to keep their squares in range.
  const T spacing = abs(arm) + abs(mesh.weights[k]);
  const Complex<T> weight = mesh.weights[k] / spacing;
  const Complex<T> near = arm / spacing;
  const Complex<T> denominator = weight + near * sums[0];
  const Complex<T> quotient = sums[1] / denominator;
  const Complex<T> change = near * quotient;
  const Complex<T> derivative =
      (near * (sums[3] - change * sums[2]) - weight * quotient / spacing) / denominator;
  return {values[k] + change,
          derivative,
          4 / spacing,
          spacing,
          k,
          magnification_by(abs(to_point(denominator)) / abs(to_point(near)))};
}

}  // namespace confinv::detail
