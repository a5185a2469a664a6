#include "sc/polygon.hpp"

#include "ball/enclose.hpp"
#include "expression/exact.hpp"
#include "geometry/region.hpp"

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// A positive multiple of exp(iφ), where the boundary turns by φ. It is exact where the boundary runs back.
Ball turn_at(const Polygon& polygon, std::size_t k) {
  const Number& before = polygon.vertices[polygon.before(k)];
  const Number& after = polygon.vertices[polygon.after(k)];
  const Number& own = polygon.vertices[k];
  const bool two_rays = own.is_infinite() || (before.is_infinite() && after.is_infinite());
  if (two_rays ? identical(polygon.arrows[polygon.before(k)], polygon.arrows[k]) : identical(before, after))
    return -1;
  return enclose(
      fmt::format("({})*conj({})", polygon.direction(k).text(), polygon.direction(polygon.before(k)).text()));
}

}  // namespace

Number Polygon::direction(std::size_t k) const {
  return vertices[k].is_infinite() ? Number("-(" + arrows[k].text() + ")") : arrows[k];
}

Balls Polygon::exponents() const {
  Balls beta;
  Ball sum;
  for (std::size_t k = 0; k < size(); ++k) {
    const long quarters = std::lround(2 * rough_exponents[k]);
    Ball rest = turn_at(*this, k);
    require(rest.is_nonzero(), "each side has a length");
    for (long count = 0; count < (quarters % 4 + 4) % 4; ++count) rest = times_i(rest);
    beta.push_back(Ball(quarters) / 2 - arg(rest) / Ball::pi());
    sum += beta.back();
  }
  // The sum is a whole multiple of 2, since the boundary closes.
  require((1 - abs(sum - (exterior ? 2 : -2))).is_positive(), "the boundary turns once round");
  return beta;
}

RegionPolygon::RegionPolygon(const Region& region, int sense) : size_(region.size()), reversed_(sense < 0) {
  const ExactBoundary& exact = region.exact();
  const auto angle = [&](std::size_t k) { return region.index().angle(k, sense); };
  const auto merit = [&](std::size_t k) {
    return region.given_vertex(k).is_infinite() ? 2 + angle(k) : std::abs(std::sin(angle(k)));
  };
  for (std::size_t k = 1; k < size_; ++k) last_ = merit(k) > merit(last_) ? k : last_;

  polygon_.exterior = !exact.unbounded && sense != region.index().sense();
  for (std::size_t k = 0; k < size_; ++k) {
    const std::size_t own = region_vertex(k);
    const std::size_t next = region_vertex((k + 1) % size_);
    const Number& from = region.given_vertex(own);
    const Number& to = region.given_vertex(next);
    polygon_.vertices.push_back(from);
    polygon_.rough_exponents.push_back((from.is_infinite() ? -1 : 1) * angle(own) / pi<double>() - 1);
    if (from.is_infinite()) {
      const Rays& rays = exact.unbounded->rays.at(region.given_index(own));
      polygon_.arrows.push_back(reversed_ ? rays.before : rays.after);
    } else if (to.is_infinite()) {
      const Rays& rays = exact.unbounded->rays.at(region.given_index(next));
      polygon_.arrows.push_back(reversed_ ? rays.after : rays.before);
    } else {
      polygon_.arrows.push_back(difference(to, from));
    }
  }
}

std::size_t RegionPolygon::region_vertex(std::size_t k) const {
  return (reversed_ ? last_ + size_ - 1 - k : last_ + 1 + k) % size_;
}

std::size_t RegionPolygon::vertex(std::size_t of_region) const {
  return (reversed_ ? last_ + size_ - 1 - of_region : of_region + size_ - 1 - last_) % size_;
}

std::size_t RegionPolygon::side(std::size_t of_region) const {
  return vertex(reversed_ ? (of_region + 1) % size_ : of_region);
}

bool has_straight_sides(const Region& region) {
  const ExactBoundary& exact = region.exact();
  if (exact.unbounded) return exact.unbounded->is_straight;
  return !exact.chart && exact.is_all_straight();
}

}  // namespace confinv::detail
