#pragma once

#include <confinv/detail/geometry/carried.hpp>

namespace confinv::detail {

/// ζ = √(sign·(z − tip)), by the principal root. It opens a straight slit that ends at the tip.
template <Scalar T>
struct Root {
  Complex<T> tip;
  int sign = 1;

  [[nodiscard]] Carried<T> forward(const Carried<T>& z) const {
    const Complex<T> arm = (z.base - tip) * T(sign);
    const Complex<T> step = z.offset * T(sign);
    const Complex<T> base = sqrt(arm);
    const Complex<T> whole = sqrt(arm + step);
    // √a − √b = (a − b)/(√a + √b), where the difference would cancel and the sum does not.
    const Complex<T> offset = dot(base, whole) > T(0) ? step / (whole + base) : whole - base;
    return {base, offset, z.derivative * reciprocal(whole) * T(0.5 * sign)};
  }

  [[nodiscard]] Carried<T> backward(const Carried<T>& image) const {
    const Complex<T> whole = image.point();
    return {tip + image.base * image.base * T(sign), image.offset * (image.base + whole) * T(sign),
            image.derivative * whole * T(2 * sign), image.nonlinearity + abs(image.derivative) / abs(whole)};
  }
};

}  // namespace confinv::detail
