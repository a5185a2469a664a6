#pragma once

#include <confinv/detail/geometry/carried.hpp>
#include <confinv/detail/geometry/corner.hpp>
#include <confinv/detail/geometry/site.hpp>
#include <confinv/detail/scalar/units.hpp>

#include <string>

namespace confinv::detail {

class Region;

/// A domain as an engine sees it: one side of a Jordan curve, in a plane of its own, with the way from there
/// back to the user's. It is a BoundarySource. Its MPFR numbers are at the current precision.
class OpenedDomain {
 public:
  /// `where` is inside or outside the region's boundary. Throws InputError if there is no domain there.
  OpenedDomain(std::shared_ptr<const Region> region, Where where);

  [[nodiscard]] const Region& region() const { return *region_; }
  [[nodiscard]] Where where() const { return where_; }
  [[nodiscard]] bool is_bounded() const { return where_ == Where::inside; }

  [[nodiscard]] const BoundaryIndex& index() const;
  /// 1 if the domain lies on the left of its sides, else −1.
  [[nodiscard]] int sense() const;
  /// What is below 10^(−digits) counts as nothing.
  [[nodiscard]] std::vector<Corner> corners(Digits digits) const;

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] int guard_digits() const;
  [[nodiscard]] Complex<Mpfr> vertex(std::size_t k) const;
  [[nodiscard]] Side<Mpfr> side(std::size_t k) const;

  /// A site that is not at infinity.
  template <Scalar T>
  [[nodiscard]] Anchored<T> place(const Site& site) const {
    if (!site.exact) return {site.point.anchor, from_point<T>(site.point.offset) + from_point<T>(site.rest)};
    return {site.point.anchor, from_mpfr<T>(with_guard_digits<T>(0, [&] { return exact_offset(site); }))};
  }

  /// A point as the user would write it, with the derivative of that by the point.
  template <Scalar T>
  [[nodiscard]] Carried<T> in_user_plane(const Anchored<T>& z) const {
    const Carried<Mpfr> exact =
        with_guard_digits<T>(guard_digits(), [&] { return backward(z.anchor, to_mpfr(z.offset)); });
    return {from_mpfr<T>(exact.base), {}, from_mpfr<T>(exact.derivative), from_mpfr<T>(exact.nonlinearity)};
  }

  /// Far away, the user's point is this plane's times 2^scale.
  [[nodiscard]] int scale() const;
  [[nodiscard]] std::string describe(const AnchoredPoint& point) const;

 private:
  [[nodiscard]] Complex<Mpfr> exact_offset(const Site& site) const;
  /// The result has no offset.
  [[nodiscard]] Carried<Mpfr> backward(std::uint32_t anchor, const Complex<Mpfr>& offset) const;

  std::shared_ptr<const Region> region_;
  Where where_;
};

}  // namespace confinv::detail
