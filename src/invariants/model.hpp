#pragma once

// The little in which the formulas of the two models differ.

#include <confinv/detail/engine/conformal_map.hpp>

namespace confinv::detail {

/// The error of an image, for an error of 1 in the map.
template <Scalar T>
T error_at(Model model, const Complex<T>& w) {
  return model == Model::disk ? T(1) : abs(w);
}

/// The relative error of the difference of two images, likewise.
template <Scalar T>
T cancellation(Model model, const Complex<T>& a, const Complex<T>& b) {
  return (error_at(model, a) + error_at(model, b)) / abs(a - b);
}

/// Half the density of the hyperbolic metric, 1/(1 − |w|²) or 1/(2 Im w). It is infinite where rounding has
/// put w on the boundary or past it.
template <Scalar T>
T density_at(Model model, const Complex<T>& w) {
  const T room = model == Model::disk ? 1 - norm(w) : 2 * w.im;
  return room > T(0) ? 1 / room : T(unbounded);
}

}  // namespace confinv::detail
