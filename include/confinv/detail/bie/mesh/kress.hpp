#pragma once

// The paper's mesh: the trapezoidal rule, on a boundary with corners after Kress's change of variable
// (Numer. Math. 58, 1990).

#include <confinv/detail/bie/mesh/mesh.hpp>

namespace confinv::detail {

/// s = v(t)ᵖ / (v(t)ᵖ + v(1 − t)ᵖ) and ds/dt, for t ≤ 1/2.
template <Scalar T>
std::pair<T, T> kress_grading(const T& t, int p) {
  // v = (1/p − 1/2)(1 − 2t)³ + (2t − 1)/p + 1/2, multiplied out so that nothing cancels near t = 0.
  const T cubic = T(1) / 2 - T(1) / p;
  const T v = t * (T(2) / p + cubic * (6 - t * (12 - 8 * t)));
  const T derivative = T(2) / p + 6 * cubic * square(T(1 - 2 * t));
  T odds(1);
  for (int k = 0; k < p; ++k) odds *= v / (1 - v);
  return {odds / (1 + odds), p * odds * derivative / (v * (1 - v) * square(T(1 + odds)))};
}

inline bool is_smooth_loop(const MeshDomain& domain) {
  return domain.corners.size() == 1 && !domain.corners[0].is_singular();
}

/// The sides share the nodes equally. A graded node at a vertex has no weight, and is left out.
template <Scalar T>
Mesh<T> kress_mesh(const Boundary<T>& boundary, const MeshDomain& domain, const KressMesh& wanted) {
  const bool graded = !is_smooth_loop(domain);
  const std::size_t sides = boundary.sides.size();
  const std::size_t skipped = graded ? 1 : 0;
  MeshWriter<T> writer(boundary, domain, wanted.nodes - skipped * sides);
  parallel_each(wanted.nodes, grain<T> / 4, [&](std::size_t j) {
    const std::size_t side = ((j + 1) * sides - 1) / wanted.nodes;
    const std::size_t first = side * wanted.nodes / sides;
    const std::size_t count = (side + 1) * wanted.nodes / sides - first;
    if (graded && j == first) return;
    const int end = 2 * (j - first) > count ? 1 : 0;
    const T step = 1 / T(static_cast<double>(count));
    const T t =
        T(static_cast<double>(end == 0 ? j - first : first + count - j)) / T(static_cast<double>(count));
    const auto [s, derivative] = graded ? kress_grading(t, wanted.grading) : std::pair{t, T(1)};
    writer.set(j - skipped * (side + 1), {static_cast<std::uint32_t>(side), end}, s, derivative * step);
  });
  return writer.finish();
}

}  // namespace confinv::detail
