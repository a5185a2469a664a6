#include "geometry/corners.hpp"
#include "geometry/locate.hpp"
#include "premap/open.hpp"

#include <confinv/errors.hpp>

namespace confinv::detail {
namespace {

int sense_in(const Region& region, bool exterior) {
  if (exterior && std::holds_alternative<family::SlitDisk>(region.exact().family))
    throw InputError("a slit disk has no exterior of its own: use disk");
  return region.sense_of(exterior);
}

/// The same point, measured from another vertex of the boundary after a map.
Anchored<Mpfr> measured_from(std::uint32_t vertex, const Anchored<Mpfr>& z, const Opening& map) {
  return {vertex, vertex == z.anchor ? z.offset : z.offset + (map.vertex(z.anchor) - map.vertex(vertex))};
}

Carried<Mpfr> backward_through(const OpeningChain& chain, Carried<Mpfr> z) {
  for (std::size_t k = chain.maps.size(); k-- > 0;) z = chain.maps[k]->backward(z);
  return z;
}

}  // namespace

OpenedDomain::OpenedDomain(std::shared_ptr<const Region> region, bool exterior, GapsToOpen which)
    : region_(std::move(region)),
      exterior_(exterior),
      sense_(sense_in(*region_, exterior)),
      bounded_(sense_ == region_->index().sense()),
      chain_(std::make_shared<OpeningChain>(open_domain(region_, sense_, which))) {}

bool OpenedDomain::is_mapped() const { return !chain_->maps.empty(); }
const BoundaryIndex& OpenedDomain::index() const { return *chain_->index; }
std::vector<Corner> OpenedDomain::corners(Digits digits) const {
  return corners_of(*region_, index(), sense_, digits);
}

std::size_t OpenedDomain::size() const { return region_->size(); }
int OpenedDomain::scale() const { return region_->scale(); }
int OpenedDomain::guard_digits() const {
  return is_mapped() ? chain_->maps.back()->guard_digits() : region_->guard_digits();
}
Complex<Mpfr> OpenedDomain::vertex(std::size_t k) const {
  return is_mapped() ? chain_->maps.back()->vertex(k) : region_->vertex(k);
}
Side<Mpfr> OpenedDomain::side(std::size_t k) const {
  return is_mapped() ? chain_->maps.back()->side(k) : region_->side(k);
}

Site OpenedDomain::carry(const Site& site) const {
  if (!is_mapped() || !site.exact) return site;
  const auto exact = std::make_shared<ExactPoint>(*site.exact);
  exact->start = site.point;
  Site carried = site;
  carried.exact = exact;
  const PrecisionScope in_double(std::numeric_limits<double>::max_digits10);
  const PrecisionScope scope(chain_->maps.back()->working_digits());
  Anchored<Mpfr> z{site.point.anchor, detail::exact_offset(*region_, site)};
  Foot foot = exact->foot;
  for (std::size_t k = 0; k < chain_->maps.size(); ++k) {
    const Opening& map = *chain_->maps[k];
    const Point sheet = map.sheets().in_domain({z.anchor, to_point(z.offset)}, foot);
    const Jet<Mpfr> image = map.forward(z, sheet);
    z.offset = image.value;
    const AnchoredPoint rough{z.anchor, to_point(z.offset)};
    const BoundaryIndex& after = k + 1 < chain_->maps.size() ? chain_->maps[k + 1]->before() : index();
    const Foot nearest = site.on_boundary() ? Foot{{}, 0, {}, 0, 0} : after.nearest(rough, sense_);
    if (nearest.distance > double_resolution) {
      foot = nearest;
      z = measured_from(foot.point.anchor, z, map);
    } else {
      // Double cannot tell the banks apart here, so the foot is carried along with the point.
      foot = {foot.branch, map.parameter_after(foot.branch, foot.s), rough, 0,
              std::min(double_resolution, foot.distance * to_double(abs(image.derivative)))};
    }
    exact->sheets.push_back({z.anchor, sheet});
  }
  carried.point = {z.anchor, to_point(z.offset)};
  carried.clearance = site.on_boundary() ? 0 : foot.distance;
  return carried;
}

Complex<Mpfr> OpenedDomain::exact_offset(const Site& site) const {
  if (!is_mapped()) return detail::exact_offset(*region_, site);
  const PrecisionScope scope(chain_->maps.back()->working_digits());
  Site start = site;
  start.point = site.exact->start;
  Anchored<Mpfr> z{start.point.anchor, detail::exact_offset(*region_, start)};
  for (std::size_t k = 0; k < chain_->maps.size(); ++k) {
    const auto& [anchor, sheet] = site.exact->sheets[k];
    z.offset = chain_->maps[k]->forward(z, sheet).value;
    z = measured_from(anchor, z, *chain_->maps[k]);
  }
  return z.offset;
}

Carried<Mpfr> OpenedDomain::backward(std::uint32_t anchor, const Complex<Mpfr>& offset) const {
  // A root squares the distance from its tip, and an inversion takes a tiny one far away.
  const double lost =
      is_zero(offset) ? 0 : std::clamp(-2 * magnitude(extent(offset)), 0.0, 2.0 * deciding_digits);
  const PrecisionScope enough(PrecisionScope::current() + static_cast<int>(lost));
  const PrecisionScope scope(is_mapped() ? chain_->maps.back()->working_digits()
                                         : PrecisionScope::current() + guard_digits());
  Carried<Mpfr> z{vertex(anchor), offset};
  z = backward_through(*chain_, z);
  z = region_->from_frame(z);
  return {z.point(), {}, z.derivative, z.nonlinearity};
}

std::string OpenedDomain::describe(const AnchoredPoint& point) const {
  if (!is_mapped() || is_zero(point.offset)) return region_->describe(point);
  const PrecisionScope in_double(std::numeric_limits<double>::max_digits10);
  const PrecisionScope scope(chain_->maps.back()->working_digits());
  Carried<Mpfr> z{vertex(point.anchor), from_point<Mpfr>(point.offset)};
  z = backward_through(*chain_, z);
  return region_->describe({point.anchor, to_point(z.point() - region_->vertex(point.anchor))});
}

}  // namespace confinv::detail
