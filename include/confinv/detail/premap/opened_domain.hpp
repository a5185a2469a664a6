#pragma once

#include <confinv/detail/geometry/carried.hpp>
#include <confinv/detail/geometry/corner.hpp>
#include <confinv/detail/geometry/site.hpp>
#include <confinv/detail/scalar/units.hpp>

#include <string>

namespace confinv::detail {

class Region;
struct OpeningChain;

enum class GapsToOpen {
  closed,  ///< only slits, cusps and contacts, which no mesh can resolve
  narrow,  ///< also every gap for which that saves work
};

/// A domain as an engine sees it: one side of a Jordan curve, in a plane of its own, with the ways between
/// that and the user's. It is a BoundarySource. Its MPFR numbers are at the current precision.
class OpenedDomain {
 public:
  /// Throws InputError if there is no domain on that side of the region's boundary.
  OpenedDomain(std::shared_ptr<const Region> region, bool exterior, GapsToOpen which);

  [[nodiscard]] const Region& region() const { return *region_; }
  [[nodiscard]] bool is_exterior() const { return exterior_; }
  /// In the region's frame, and so in this plane.
  [[nodiscard]] bool is_bounded() const { return bounded_; }
  [[nodiscard]] Where where() const { return bounded_ ? Where::inside : Where::outside; }
  /// Whether this plane is another than the region's frame.
  [[nodiscard]] bool is_mapped() const;
  /// Takes a site of the closed domain from the region's frame to this plane. Where the two differ, a site
  /// that is no vertex must have an exact point.
  [[nodiscard]] Site carry(const Site& site) const;

  [[nodiscard]] const BoundaryIndex& index() const;
  /// 1 if the domain lies on the left of its sides, else −1.
  [[nodiscard]] int sense() const { return sense_; }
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
        with_guard_digits<T>(0, [&] { return backward(z.anchor, to_mpfr(z.offset)); });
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
  bool exterior_;
  int sense_;
  bool bounded_;
  std::shared_ptr<const OpeningChain> chain_;
};

}  // namespace confinv::detail
