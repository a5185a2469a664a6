#include "geometry/corners.hpp"
#include "geometry/locate.hpp"

#include <confinv/detail/premap/opened_domain.hpp>
#include <confinv/errors.hpp>

namespace confinv::detail {

OpenedDomain::OpenedDomain(std::shared_ptr<const Region> region, Where where)
    : region_(std::move(region)), where_(where) {
  if (!is_bounded() && std::holds_alternative<family::SlitDisk>(region_->exact().family))
    throw InputError("a slit disk has no exterior of its own: use disk");
}

const BoundaryIndex& OpenedDomain::index() const { return region_->index(); }
int OpenedDomain::sense() const { return is_bounded() ? index().sense() : -index().sense(); }
std::vector<Corner> OpenedDomain::corners(Digits digits) const {
  return corners_of(*region_, sense(), digits);
}

std::size_t OpenedDomain::size() const { return region_->size(); }
int OpenedDomain::guard_digits() const { return region_->guard_digits(); }
Complex<Mpfr> OpenedDomain::vertex(std::size_t k) const { return region_->vertex(k); }
Side<Mpfr> OpenedDomain::side(std::size_t k) const { return region_->side(k); }
int OpenedDomain::scale() const { return region_->scale(); }

std::string OpenedDomain::describe(const AnchoredPoint& point) const { return region_->describe(point); }

Complex<Mpfr> OpenedDomain::exact_offset(const Site& site) const {
  return detail::exact_offset(*region_, site);
}

Carried<Mpfr> OpenedDomain::backward(std::uint32_t anchor, const Complex<Mpfr>& offset) const {
  const Carried<Mpfr> z = region_->from_frame({vertex(anchor), offset});
  return {z.point(), {}, z.derivative, z.nonlinearity};
}

}  // namespace confinv::detail
