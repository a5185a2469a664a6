#pragma once

#include <confinv/detail/geometry/carried.hpp>
#include <confinv/detail/geometry/site.hpp>

namespace confinv::detail {

/// An exact map from the user's plane to one in which the domain has a boundary that can be held. All its
/// numbers are at the current MPFR precision.
class Chart {
 public:
  virtual ~Chart() = default;
  /// Whether the image of a point is infinity. It is then that of 1/(z − pole), or of z itself.
  [[nodiscard]] virtual bool is_pole(const Number& point) const { return point.is_infinite(); }
  /// Of any other point.
  [[nodiscard]] virtual Complex<Mpfr> image(const Number& point) const = 0;
  [[nodiscard]] virtual Carried<Mpfr> backward(const Carried<Mpfr>& image) const = 0;
  /// Whether the map has no derivative there.
  [[nodiscard]] virtual bool is_singular(const Number& point) const = 0;
  /// Whether a point that was located at this site is also another point of the boundary.
  [[nodiscard]] virtual bool is_on_two_banks(const Site& site, const Number& point) const = 0;
};

}  // namespace confinv::detail
