#include "geometry/locate.hpp"
#include <confinv/errors.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

using Z = Complex<Mpfr>;

/// The parameter of the point of a branch that is nearest to an offset from its vertex.
Mpfr projection(const Side<Mpfr>& side, int end, const Z& offset, double guess) {
  const double start = std::pow(to_double(abs(offset) / abs(side.tangent(end))), 1.0 / side.order(end));
  return side.project(end, offset, guess > double_resolution ? guess : start, 0, 1);
}

/// Settles a site that lies very near the boundary.
void decide(const Region& region, Site& site, ExactPoint& exact) {
  const PrecisionScope scope(deciding_digits + region.guard_digits());
  const std::uint32_t vertex = site.point.anchor;
  const Z offset = region.to_frame(exact.number) - region.vertex(vertex);
  if (extent(offset) < boundary_width) {
    site = site_at_vertex(vertex);
    return;
  }
  site.point.offset = to_point(offset);
  const BoundaryIndex& index = region.index();
  Foot& foot = exact.foot;
  std::vector<Branch> branches{foot.branch};
  if (extent(offset) < 1e3 * double_resolution) {
    branches = {{vertex, 0}, {static_cast<std::uint32_t>(index.boundary().side_before(vertex)), 1}};
  }
  site.clearance = unbounded;
  for (const Branch& branch : branches) {
    const Side<Mpfr> side = region.side(branch.side);
    const Mpfr s = projection(side, branch.end, offset, branches.size() == 1 ? foot.s : 0);
    const Jet<Mpfr> jet = side.at(branch.end, s);
    const double distance = to_double(abs(offset - jet.value));
    if (distance >= site.clearance) continue;
    site.clearance = distance;
    foot = {branch, to_double(s), {vertex, to_point(jet.value)}, foot.along, distance};
    const int sense = branch.end == 0 ? index.sense() : -index.sense();
    foot.inside = s == 0 ? index.points_inward(vertex, site.point.offset)
                         : cross(jet.derivative, offset - jet.value) * sense > 0;
  }
  site.where = site.clearance < boundary_width ? Where::side : foot.inside ? Where::inside : Where::outside;
}

}  // namespace

Site site_at_vertex(std::uint32_t vertex) { return {{vertex, {}}, {}, 0, Where::vertex}; }

Site site_at_infinity() { return {{}, {}, unbounded, Where::outside, true}; }

Site locate(const Region& region, const Number& point) {
  const PrecisionScope scope(20 + region.guard_digits());
  const Z z = region.to_frame(point);
  if (extent(z) > farthest) {
    throw LimitError(fmt::format("{} is past the limit on distance, {} times the size of the domain",
                                 in_quotes(point.text()), farthest));
  }
  const BoundaryIndex& index = region.index();
  ExactPoint exact{point, index.nearest({0, to_point(z) - index.boundary().vertices[0]})};
  const Foot& foot = exact.foot;
  Site site{{foot.point.anchor, to_point(z - region.vertex(foot.point.anchor))},
            {},
            foot.distance,
            foot.inside ? Where::inside : Where::outside};
  if (foot.distance < double_resolution) decide(region, site, exact);
  if (site.where != Where::vertex) site.exact = std::make_shared<ExactPoint>(exact);
  return site;
}

Site moved_to_boundary(const Region& region, const Site& site) {
  const Foot& foot = site.exact->foot;
  if (foot.s == 0 || (region.size() > 1 && abs(site.point.offset) < 10 * site.clearance)) {
    return site_at_vertex(site.point.anchor);
  }
  return {foot.point,  {},    0,
          Where::side, false, std::make_shared<ExactPoint>(ExactPoint{site.exact->number, foot, true})};
}

std::pair<std::uint32_t, Mpfr> position(const Region& region, const Site& site) {
  if (site.where == Where::vertex) return {site.point.anchor, Mpfr(0)};
  const PrecisionScope scope(deciding_digits + region.guard_digits());
  const Foot& foot = site.exact->foot;
  const Mpfr s =
      projection(region.side(foot.branch.side), foot.branch.end, exact_offset(region, site), foot.s);
  return {foot.branch.side, foot.branch.end == 0 ? s : 1 - s};
}

Z exact_offset(const Region& region, const Site& site) {
  const int lost =
      static_cast<int>(std::clamp(-std::log10(extent(site.point.offset)), 0.0, 1.0 * deciding_digits));
  const PrecisionScope scope(PrecisionScope::current() + region.guard_digits() + lost);
  const auto& [number, foot, moved] = *site.exact;
  Z offset = region.to_frame(number) - region.vertex(site.point.anchor);
  if (!moved) return offset;
  const Side<Mpfr> side = region.side(foot.branch.side);
  return side.at(foot.branch.end, projection(side, foot.branch.end, offset, foot.s)).value;
}

}  // namespace confinv::detail
