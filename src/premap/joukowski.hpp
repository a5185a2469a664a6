#pragma once

#include <confinv/detail/geometry/carried.hpp>
#include <confinv/detail/geometry/curve.hpp>

namespace confinv::detail {

/// The inverse of Joukowski's map z = m + w + h²/4w, where ζ = m + w, with branch points at b = m − h and c =
/// m + h:
///
///     w = (u + R)/2,     u = z − m,     R = √((z − b)(z − c)).
///
/// R is single-valued in any simply connected domain that holds neither point. It has opposite signs on the
/// two banks of a gap between them, so the map pulls the banks apart, and far from the gap it is nearly the
/// identity. A `sheet` is a direction within a right angle of R.
template <Scalar T>
struct Joukowski {
  /// All that is needed of a point to map offsets from it.
  struct Base {
    Complex<T> to_b, to_c;  ///< z − b and z − c
    Complex<T> root, w;
  };

  static Base base(Complex<T> to_b, Complex<T> to_c, const Point& sheet) {
    Complex<T> root = sqrt(to_b * to_c);
    if (dot(to_point(root), sheet) < 0) root = -root;
    const Complex<T> twice_u = to_b + to_c;
    const Complex<T> twice_h = to_b - to_c;
    // On the second sheet u + R cancels, and (u + R)(u − R) = h².
    Complex<T> w = dot(to_point(twice_u), to_point(root)) >= 0
                       ? ldexp(twice_u + ldexp(root, 1), -2)
                       : ldexp(twice_h * twice_h / (twice_u - ldexp(root, 1)), -2);
    return {std::move(to_b), std::move(to_c), std::move(root), std::move(w)};
  }

  /// The offset of the image, and the derivative of the map.
  static Jet<T> forward(const Base& from, const Complex<T>& offset, const Point& sheet) {
    const Base to = base(from.to_b + offset, from.to_c + offset, sheet);
    const bool near = dot(to_point(to.root), to_point(from.root)) >= 0;
    return {near ? offset * ((to.w + from.w) / (to.root + from.root)) : to.w - from.w, to.w / to.root};
  }

  Complex<T> b, c;

  [[nodiscard]] Complex<T> middle() const { return ldexp(b + c, -1); }

  /// The result has no offset, so near a branch point it needs digits to spare.
  [[nodiscard]] Carried<T> backward(const Carried<T>& image) const {
    const Complex<T> w = image.point() - middle();
    const Complex<T> ratio = ldexp(c - b, -2) / w;
    const Complex<T> squared = ratio * ratio;
    const Complex<T> derivative = T(1) - squared;
    return {middle() + w + w * squared,
            {},
            image.derivative * derivative,
            image.nonlinearity + 2 * abs(image.derivative) * abs(squared) / (abs(w) * abs(derivative))};
  }
};

}  // namespace confinv::detail
