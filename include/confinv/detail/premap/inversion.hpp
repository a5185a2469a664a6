#pragma once

#include <confinv/detail/geometry/carried.hpp>

namespace confinv::detail {

/// ζ = 1/(z − pole). With the pole inside a curve, it makes the outside a bounded domain about 0.
template <Scalar T>
struct Inversion {
  Complex<T> pole{};

  [[nodiscard]] Carried<T> forward(const Carried<T>& z) const {
    const Complex<T> arm = z.base - pole;
    const Complex<T> base = reciprocal(arm);
    const Complex<T> whole = reciprocal(arm + z.offset);
    const Complex<T> derivative = -(z.derivative * whole * whole);
    // Far away the two parts would cancel, so there the point is its own offset from 0.
    if (4 * extent(whole) < extent(base)) return {{}, whole, derivative};
    return {base, -(z.offset * whole * base), derivative};
  }

  [[nodiscard]] Carried<T> backward(const Carried<T>& image) const {
    Carried<T> z =
        Inversion{}.forward(is_zero(image.base) ? Carried<T>{image.offset, {}, image.derivative} : image);
    z.base += pole;
    z.nonlinearity = image.nonlinearity + 2 * abs(image.derivative) / abs(image.point());
    return z;
  }
};

}  // namespace confinv::detail
