#include "geometry/locate.hpp"

#include "expression/access.hpp"
#include "expression/exact.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

using Z = Complex<Mpfr>;

/// Nearer to a vertex than this, a parameter found in double is no guess.
constexpr double near_vertex = 1e-6;

/// The parameter of the point of a branch that is nearest to an offset from its vertex.
Mpfr projection(const Side<Mpfr>& side, int end, const Z& offset, double guess) {
  const double start = std::pow(to_double(abs(offset) / abs(side.tangent(end))), 1.0 / side.order(end));
  return side.project(end, offset, guess > double_resolution ? guess : start, 0, 1);
}

/// The nearest point of a branch, in MPFR.
struct ExactFoot {
  Foot foot;
  Mpfr distance;
  Point offset;  ///< of the other point, from the branch's vertex
};

ExactFoot exact_foot(const Region& region, const Z& point, Foot foot) {
  const BoundaryIndex& index = region.index();
  const auto [number, end] = foot.branch;
  const std::uint32_t vertex = index.boundary().vertex_at(number, end);
  const Z offset = point - region.vertex(vertex);
  if (extent(offset) < boundary_width) return {{foot.branch, 0, {vertex, {}}, foot.along, 0}, Mpfr(0), {}};
  const Side<Mpfr> side = region.side(number);
  const Mpfr s = projection(side, end, offset, extent(offset) < near_vertex ? 0 : foot.s);
  const Jet<Mpfr> jet = side.at(end, s);
  const Mpfr distance = abs(offset - jet.value);
  foot = {foot.branch, to_double(s), {vertex, to_point(jet.value)}, foot.along, to_double(distance)};
  foot.inside =
      s == 0 ? index.points_inward(vertex, to_point(offset))
             : cross(jet.derivative, offset - jet.value) * (end == 0 ? index.sense() : -index.sense()) > 0;
  return {foot, distance, to_point(offset)};
}

/// Whether two feet at one place are different points of the boundary.
bool on_other_banks(const BoundaryIndex& index, const Foot& a, const Foot& b) {
  if (a.s == 0 && b.s == 0) return a.point.anchor != b.point.anchor;
  return a.branch.side != b.branch.side || index.way(a.along, b.along) > near_vertex;
}

/// Settles a site that lies very near the boundary, by every branch that double cannot rule out.
void decide(const Region& region, Site& site, ExactPoint& exact) {
  const BoundaryIndex& index = region.index();
  const double reach = exact.foot.distance + 4 * index.least_gap();
  const PrecisionScope scope(deciding_digits + region.guard_digits());
  const Z point = region.to_frame(exact.number);
  std::vector<ExactFoot> feet;
  index.each_near(site.point, reach, [&](const Chord& chord) {
    if (const Foot foot = index.project(chord, site.point); foot.distance <= reach)
      feet.push_back(exact_foot(region, point, foot));
    return true;
  });
  const ExactFoot* best = &*std::ranges::min_element(feet, {}, &ExactFoot::distance);
  const Mpfr tied = best->distance + boundary_width;
  for (const ExactFoot& other : feet) {
    if (other.distance > tied) continue;
    if (other.distance < boundary_width)
      site.on_two_banks = site.on_two_banks || on_other_banks(index, best->foot, other.foot);
    if (index.sense_at(other.foot) == index.topology().only_sense) best = &other;
  }
  exact.foot = best->foot;
  site.point = {best->foot.point.anchor, best->offset};
  site.clearance = best->foot.distance;
  site.where = is_zero(best->offset)             ? Where::vertex
               : site.clearance < boundary_width ? Where::side
               : best->foot.inside               ? Where::inside
                                                 : Where::outside;
}

/// The vertex that a number was given out as, if it is one of this region's.
std::optional<std::uint32_t> named_vertex(const Region& region, const Number& point) {
  const std::size_t number = Access::expression(point).vertex;
  const ExactBoundary& exact = region.exact();
  const std::vector<Number>& vertices = exact.given_vertices.empty() ? exact.vertices : exact.given_vertices;
  const bool has_numbers = !exact.chart || !exact.given_vertices.empty();
  if (!has_numbers || number == 0 || number > vertices.size() || !same(point, vertices[number - 1]))
    return std::nullopt;
  return region.vertex_from(number - 1);
}

}  // namespace

Site site_at_vertex(std::uint32_t vertex) { return {{vertex, {}}, {}, 0, Where::vertex}; }

Site site_at_infinity() { return {{}, {}, unbounded, Where::outside, true}; }

Site locate(const Region& region, const Number& point) {
  const PrecisionScope scope(20 + region.guard_digits());
  if (const auto vertex = named_vertex(region, point)) return site_at_vertex(*vertex);
  const auto& chart = region.exact().chart;
  if (chart ? chart->is_pole(point) : point.is_infinite()) return site_at_infinity();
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
  const bool to_vertex = foot.s == 0 || (region.size() > 1 && abs(site.point.offset) < 10 * site.clearance);
  Site moved = site_at_vertex(site.point.anchor);
  if (!to_vertex) {
    moved = {.point = foot.point,
             .rest = {},
             .where = Where::side,
             .exact = std::make_shared<ExactPoint>(ExactPoint{site.exact->number, foot, true})};
  }
  const BoundaryIndex& index = region.index();
  const double along = to_vertex ? index.along({site.point.anchor, 0}, 0) : foot.along;
  // It may have been meant for any bank that is about as near.
  const double reach = index.least_gap() + site.clearance;
  index.each_near(moved.point, reach, [&](const Chord& chord) {
    const Foot other = index.project(chord, moved.point);
    if (index.topology().only_sense != 0 && other.distance <= reach &&
        index.way(other.along, along) > 20 * reach + near_vertex)
      moved.on_two_banks = true;
    return true;
  });
  return moved;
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
  const Foot& foot = site.exact->foot;
  Z offset = region.to_frame(site.exact->number) - region.vertex(site.point.anchor);
  if (!site.exact->moved) return offset;
  const Side<Mpfr> side = region.side(foot.branch.side);
  return side.at(foot.branch.end, projection(side, foot.branch.end, offset, foot.s)).value;
}

}  // namespace confinv::detail
