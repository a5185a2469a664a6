#pragma once

#include "invariants/invariant.hpp"

namespace confinv::detail {

/// What normalises the map at a point: Ψ = turn·(Φ − image)/(1 − image̅·Φ) has Ψ = 0 and Ψ′ = 1/radius there.
template <Scalar T>
struct Pivot {
  Complex<T> image;
  Complex<T> turn;
  T radius;
  T loss;  ///< the relative error of the last two, for an error of 1 in the map
};

/// The radius is (1 − |Φ|²)/|Φ′|. At infinity it is that in the variable 1/z, the reciprocal of the capacity.
template <Scalar T>
Pivot<T> pivot_at(const ConformalMap<T>& map, const Site& site) {
  const Germ<T> germ = map.germ(site);
  const Complex<T>& derivative = germ.derivative.value;
  const T crowding = crowding_at(germ.image);
  return {germ.image, conj(unit(derivative)), 1 / (abs(derivative) * crowding),
          (is_zero(germ.image) ? T(0) : 2 * crowding) + germ.derivative.gain};
}

}  // namespace confinv::detail
