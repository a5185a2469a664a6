#pragma once

#include <confinv/detail/bie/map/disk_map.hpp>

namespace confinv::detail {

template <Scalar T>
struct Preimage {
  Anchored<T> place;
  Local<T> local;  ///< Φ there
  T miss;          ///< |Φ − w|
};

/// Φ⁻¹. F is also analytic as a function of w = Φ(z), so Cauchy's formula on the images of the nodes gives
/// z = α + w·exp(−F) nearly to full accuracy, and Newton's method mends the rest.
template <Scalar T>
class InverseMap {
 public:
  explicit InverseMap(const DiskMap<T>& map) : map_(map) {
    const Mesh<T>& mesh = map.mesh();
    const std::size_t size = mesh.size();

    std::vector<Complex<T>> sums(2 * size);

    cauchy_sums<T>(mesh.nodes, nullptr, map.method(), bits_of<T>())->apply(map.charges(), sums);
    const Complex<T> turn{T(0), map.domain().exterior ? 2 * pi<T>() : T(0)};
    images_ = {{{Complex<T>{}}, std::vector<std::uint32_t>(size), std::vector<Complex<T>>(size)},
               std::vector<Complex<T>>(size)};
    parallel_each(size, grain<T> / 4, [&](std::size_t j) {
      const Complex<T>& value = map.values()[j];
      const Complex<T> arm = map.arm({mesh.nodes.anchor[j], mesh.nodes.offset[j]});
      const Complex<T> change = value * (sums[size + j] + turn) - sums[j] - turn * map.at_centre();  // F′w
      images_.nodes.offset[j] = arm * exp(value);
      images_.weights[j] = images_.nodes.offset[j] * (mesh.weights[j] / arm + change);
    });
  }

  /// Stops once Φ is within `tolerance` of w, relative to the larger of |w| and 1, or gets no nearer.
  [[nodiscard]] Preimage<T> at(const Complex<T>& w, const T& tolerance) const {
    const Complex<T> f = barycentric<T>(images_, map_.values(), map_.at_infinity(), {0, w}).value;
    Preimage<T> best = tried(anchored(w * exp(-f)), w);
    if (!(best.miss < T(0.01) * (1 + abs(w)))) best = tried(nearest_node(w), w);
    T share(1);
    for (int step = 0; step < 60 && best.miss > tolerance * std::max(T(1), abs(w)) && share > T(0.01);
         ++step) {
      const Complex<T> move = (w - best.local.value) / best.local.derivative * share;
      if (!isfinite(move)) break;
      Preimage<T> trial = tried(stepped(best.place, move), w);
      const bool better = trial.miss < best.miss * (1 - share / 8);
      if (better) best = std::move(trial);
      share = better ? std::min(T(1), T(2 * share)) : share / 2;
    }
    return best;
  }

 private:
  [[nodiscard]] Preimage<T> tried(const Anchored<T>& z, const Complex<T>& w) const {
    if (!isfinite(z.offset)) return {z, {}, T(unbounded)};
    const Local<T> local = map_.local(z);
    return {z, local, abs(local.value - w)};
  }

  /// Near a corner Φ is nearly linear in offset^λ, so Newton's step is taken in that variable.
  [[nodiscard]] Anchored<T> stepped(const Anchored<T>& z, const Complex<T>& move) const {
    const Corner& corner = map_.domain().corners[z.anchor];
    const T distance = abs(z.offset);
    if (corner.is_flat() || !(distance < T(corner.radius) && distance > T(0) && abs(move) > distance / 1024))
      return {z.anchor, z.offset + move};
    const T exponent(corner.exponent);
    const Complex<T> factor = T(1) + move * conj(z.offset / distance) * (exponent / distance);
    return {z.anchor, is_zero(factor) ? factor : z.offset * exp(log(factor) / exponent)};
  }

  /// α + arm, from the vertex of the nearest side.
  [[nodiscard]] Anchored<T> anchored(const Complex<T>& arm) const {
    const Anchored<T>& centre = map_.centre();
    const Point rough = to_point(centre.offset + arm);
    if (!(extent(rough) < farthest)) return {centre.anchor, centre.offset + arm};
    const std::uint32_t anchor = map_.domain().region->index().nearest({centre.anchor, rough}).point.anchor;
    return {anchor, arm - map_.arm({anchor, {}})};
  }

  [[nodiscard]] Anchored<T> nearest_node(const Complex<T>& w) const {
    const std::vector<Complex<T>>& images = images_.nodes.offset;
    const auto k =
        std::ranges::min_element(images, {}, [&](const Complex<T>& image) { return norm(image - w); }) -
        images.begin();
    return {map_.mesh().nodes.anchor[k], map_.mesh().nodes.offset[k]};
  }

  const DiskMap<T>& map_;
  Mesh<T> images_;
};

}  // namespace confinv::detail
