#pragma once

#include <confinv/detail/scalar/complex.hpp>

namespace confinv::detail {

/// The smallest upright rectangle that holds the points added to it. It starts empty.
struct BoundingBox {
  Point low{unbounded, unbounded};
  Point high{-unbounded, -unbounded};

  void add(const Point& z) {
    low = {std::min(low.re, z.re), std::min(low.im, z.im)};
    high = {std::max(high.re, z.re), std::max(high.im, z.im)};
  }

  /// The width and the height.
  [[nodiscard]] Point sides() const { return high - low; }
  [[nodiscard]] Point centre() const { return (low + high) / 2; }
  [[nodiscard]] bool excludes(const Point& z) const {
    return z.re < low.re || z.re > high.re || z.im < low.im || z.im > high.im;
  }
};

}  // namespace confinv::detail
