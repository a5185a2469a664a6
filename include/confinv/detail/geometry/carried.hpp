#pragma once

#include <confinv/detail/scalar/complex.hpp>

namespace confinv::detail {

/// The point base + offset on its way through some maps. The two parts are mapped apart, so that a tiny
/// offset keeps its relative accuracy.
template <Scalar T>
struct Carried {
  Complex<T> base;
  Complex<T> offset{};
  Complex<T> derivative = constant<T>(1);  ///< of the point, by the one that it started as
  /// The relative change of that derivative, for a change of 1 at the start. Only the way back counts it.
  T nonlinearity{0};

  [[nodiscard]] Complex<T> point() const { return base + offset; }
};

}  // namespace confinv::detail
