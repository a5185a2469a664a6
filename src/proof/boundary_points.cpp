#include "proof/boundary_points.hpp"

#include "ball/enclose.hpp"
#include "geometry/locate.hpp"
#include "sc/polygon.hpp"

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// Those of its points that may lie on the boundary.
std::vector<Number> closure_points(const Quantity& quantity) {
  std::vector<Number> points;
  const auto add = [&](const auto& list) { points.insert(points.end(), list.begin(), list.end()); };
  if (const auto* modulus = std::get_if<Modulus>(&quantity)) add(modulus->corners);
  if (const auto* harmonic = std::get_if<Harmonic>(&quantity); harmonic != nullptr && harmonic->arc)
    points = {harmonic->arc->from, harmonic->arc->to};
  if (const auto* map = std::get_if<Map>(&quantity)) {
    if (const auto* rectangle = std::get_if<OntoRectangle>(&map->onto)) add(rectangle->corners);
    if (map->half_plane) add(*map->half_plane);
    if (map->strip) add(*map->strip);
    if (!map->inverse) add(map->points);
  }
  return points;
}

bool differs(const Number& a, const Number& b) {
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() != b.is_infinite();
  return enclose_difference(a, b).is_nonzero();
}

bool is_off_ellipse(const Number& point, const family::Ellipse& ellipse) {
  return differs(fmt::format("re({0})*re({0})/({1})/({1})+im({0})*im({0})/({2})/({2})", point.text(),
                             ellipse.along.text(), ellipse.across.text()),
                 1);
}

bool is_off_side(const Number& point, const Polygon& polygon, std::size_t side) {
  const Number& end = polygon.vertices[polygon.vertices[side].is_infinite() ? polygon.after(side) : side];
  return differs(fmt::format("im(({}-({}))*conj({}))", point.text(), end.text(), polygon.arrows[side].text()),
                 0);
}

}  // namespace

void check_boundary_points(const Quantity& quantity, const Region& region) {
  const Family& family = region.exact().family;
  const auto* ellipse = std::get_if<family::Ellipse>(&family);
  const auto* slit_disk = std::get_if<family::SlitDisk>(&family);
  std::optional<RegionPolygon> straight;
  if (has_straight_sides(region)) straight.emplace(region, 1);
  const auto is_off = [&](const Number& point, const Site& site) {
    // The vertices of a slit disk lie on two banks, and so are never taken for a point.
    if (site.where == Where::vertex)
      return slit_disk == nullptr && differs(point, region.given_vertex(site.point.anchor));
    if (straight)
      return is_off_side(point, straight->polygon(), straight->side(site.exact->foot.branch.side));
    return is_off_ellipse(point, ellipse != nullptr ? *ellipse : family::Ellipse{1, 1}) &&
           (slit_disk == nullptr || differs(point, slit_disk->tip));
  };
  for (const Number& point : closure_points(quantity)) {
    const Site site = locate(region, point);
    require(!site.on_boundary() || !is_off(point, site),
            "a point which is too near the boundary, or a vertex, to be told from it lies on it");
  }
}

}  // namespace confinv::detail
