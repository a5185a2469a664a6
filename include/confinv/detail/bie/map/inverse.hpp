#pragma once

#include <confinv/detail/bie/map/barycentric.hpp>

namespace confinv::detail {

/// What Newton's method needs of a map Φ. Points are those of the opened plane.
template <Scalar T>
struct Invertible {
  std::function<Local<T>(const Anchored<T>&)> local;
  std::vector<Complex<T>> node_images;
  /// A first guess of Φ⁻¹, if there is a better one than the nearest node.
  std::function<Anchored<T>(const Complex<T>&)> guess{};
};

/// Φ⁻¹, by Newton's method.
template <Scalar T>
class InverseMap {
 public:
  /// `nodes` are the map's, in the opened plane, and `noise` is its error.
  InverseMap(const MeshDomain& domain, Invertible<T> map, const PointSet<T>& nodes, T noise)
      : domain_(domain), map_(std::move(map)), nodes_(nodes), noise_(std::move(noise)) {}

  /// `image_gain` is the error of w, for an error of 1 in F.
  [[nodiscard]] Preimage<T> at(const Complex<T>& w, const T& image_gain) const {
    const auto [z, local, miss] = newton(w, noise_ * std::min(T(1), image_gain));
    const T gain = image_gain * T(local.magnification);
    const Corner& corner = domain_.corners[z.anchor];
    // At a corner where Φ grows as r^λ, a Newton step falls short by the factor λ.
    const bool at_corner = !corner.is_horn && abs(z.offset) < T(corner.radius / 2);
    const T reach = (at_corner ? 2 + 2 * corner.exponent : 2.0) / abs(local.derivative);
    const T scale = at_corner ? T(corner.radius) : local.spacing;
    const Carried<T> user = domain_.opened->in_user_plane(z);
    const T stretch = abs(user.derivative);
    if (at_corner && corner.exponent > 1 && !corner.is_flat()) {
      if (const T blur = corner_blur(z.anchor, miss + noise_ * gain); abs(z.offset) < 2 * blur)
        return {{user.base, stretch, T(0), blur < scale / 32 ? 4 * stretch * blur : T(unbounded)},
                no_sample<T>()};
    }
    const bool in_wedge = at_corner && (corner.is_singular() || !corner.is_flat());
    const T bending =
        (corner.is_horn ? T(2) + 1 / (abs(local.derivative) * local.spacing) : T(1 + corner.exponent)) *
            (1 / local.spacing + (in_wedge ? 1 / abs(z.offset) : T(0))) +
        user.nonlinearity;
    const T loss = local.derivative_gain / abs(local.derivative) + user.nonlinearity + reach * gain * bending;
    return {{user.base, stretch * (1 + reach * gain), reach * gain / scale,
             reach * miss < scale / 16 ? stretch * reach * miss : T(unbounded)},
            {local.derivative * reciprocal(user.derivative), loss, loss, reach * miss * bending}};
  }

 private:
  static constexpr int most_steps = 60;
  /// A first guess that misses by more than this is worse than the nearest node.
  static constexpr double poor_guess = 0.01;
  /// Newton's method has stalled once it must cut its step to this share.
  static constexpr double least_share = 0.01;

  struct Trial {
    Anchored<T> point;
    Local<T> local;  ///< Φ there
    T miss;          ///< |Φ − w|
  };

  /// Stops once Φ is within `tolerance` of w, or gets no nearer.
  [[nodiscard]] Trial newton(const Complex<T>& w, const T& tolerance) const {
    Trial best = map_.guess ? tried(map_.guess(w), w) : Trial{{}, {}, T(unbounded)};
    if (!(best.miss < T(poor_guess) * (1 + abs(w)))) best = tried(nearest_node(w), w);
    T share(1);
    for (int step = 0; step < most_steps && best.miss > tolerance && share > T(least_share); ++step) {
      const Complex<T> move = (w - best.local.value) * reciprocal(best.local.derivative) * share;
      if (!isfinite(move)) break;
      Trial trial = tried(stepped(best.point, move), w);
      const bool better = trial.miss < best.miss * (1 - share / 8);
      if (better) best = std::move(trial);
      share = better ? std::min(T(1), T(2 * share)) : share / 2;
    }
    return best;
  }

  [[nodiscard]] Trial tried(const Anchored<T>& z, const Complex<T>& w) const {
    if (!isfinite(z.offset)) return {z, {}, T(unbounded)};
    const Local<T> local = map_.local(z);
    return {z, local, abs(local.value - w)};
  }

  /// Near a corner Φ is nearly linear in offset^λ, so Newton's step is taken in that variable.
  [[nodiscard]] Anchored<T> stepped(const Anchored<T>& z, const Complex<T>& move) const {
    const Corner& corner = domain_.corners[z.anchor];
    const T distance = abs(z.offset);
    if (corner.is_flat() || corner.is_horn ||
        !(distance < T(corner.radius) && distance > T(0) && abs(move) > distance / 1024))
      return {z.anchor, z.offset + move};
    const T exponent(corner.exponent);
    const Complex<T> factor = T(1) + move * conj(z.offset / distance) * (exponent / distance);
    return {z.anchor, is_zero(factor) ? factor : z.offset * exp(log(factor) / exponent)};
  }

  /// The distance from a convex corner within which Φ changes by less than `change`. Φ′ vanishes at the
  /// corner, so no linear estimate holds there.
  [[nodiscard]] T corner_blur(std::uint32_t vertex, const T& change) const {
    const Corner& corner = domain_.corners[vertex];
    const Side<double>& side = domain_.index().boundary().sides[vertex];
    const Point probe = side.at(0, side.parameter_at(0, corner.radius / 2)).value;
    const double there = magnitude(abs(map_.local({vertex, from_point<T>(probe)}).derivative)) +
                         std::log10(abs(probe) / corner.exponent);
    return abs(probe) * power_of_ten<T>((magnitude(change) - there) / corner.exponent);
  }

  [[nodiscard]] Anchored<T> nearest_node(const Complex<T>& w) const {
    const std::vector<Complex<T>>& images = map_.node_images;
    const auto k =
        std::ranges::min_element(images, {}, [&](const Complex<T>& image) { return norm(image - w); }) -
        images.begin();
    return {nodes_.anchor[k], nodes_.offset[k]};
  }

  const MeshDomain& domain_;
  Invertible<T> map_;
  const PointSet<T>& nodes_;
  T noise_;
};

}  // namespace confinv::detail
