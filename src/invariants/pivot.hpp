#pragma once

#include "invariants/model.hpp"

namespace confinv::detail {

/// What normalises the map at a point: Ψ = turn·(Φ − image)/below(Φ) leads to the unit disk, and has Ψ = 0
/// and Ψ′ = 1/radius there.
template <Scalar T>
struct Pivot {
  Model model;
  Complex<T> image;
  Complex<T> turn;
  T radius;
  T loss;  ///< the relative error of the last two, for an error of 1 in the map

  [[nodiscard]] Complex<T> below(const Complex<T>& w) const {
    return model == Model::disk ? T(1) - conj(image) * w : times_i(conj(image) - w);
  }

  /// The w at which (w − image)/below(w) has this value.
  [[nodiscard]] Complex<T> uncentred(const Complex<T>& value) const {
    if (model == Model::disk) return (value + image) / (T(1) + conj(image) * value);
    return (image + times_i(value) * conj(image)) / (T(1) + times_i(value));
  }
};

/// On the disk the radius is (1 − |Φ|²)/|Φ′|. At infinity it is that in the variable 1/z, the reciprocal of
/// the capacity.
template <Scalar T>
Pivot<T> pivot_at(const ConformalMap<T>& map, const Site& site) {
  const Germ<T> germ = map.germ(site);
  const Complex<T>& derivative = germ.derivative.value;
  const T density = density_at(map.model(), germ.image);
  return {
      map.model(), germ.image, conj(unit(derivative)), 1 / (abs(derivative) * density),
      (is_zero(germ.image) ? T(0) : 2 * density * error_at(map.model(), germ.image)) + germ.derivative.gain};
}

}  // namespace confinv::detail
