#include "closed_forms/shapes.hpp"

#include "expression/access.hpp"
#include "geometry/region.hpp"

#include <algorithm>

namespace confinv::verify {
namespace {

using detail::Form;

/// A boundary in the user's plane.
struct PlainBoundary {
  std::vector<Z> vertices{};
  std::vector<detail::Side<Mpfr>> sides{};
  Mpfr size = 0;  ///< of the largest vertex
};

/// The boundary, if it is bounded and has from `least` to `most` sides, all of this form and of some length.
std::optional<PlainBoundary> plain_boundary(const Domain& domain, Form form, std::size_t least,
                                            std::size_t most, Trial& trial) {
  const detail::Region& region = *detail::Access::region(domain);
  const detail::ExactBoundary& exact = region.exact();
  const std::size_t count = exact.vertices.size();
  if (exact.chart || exact.domain_on_left || region.size() != count || count < least || count > most)
    return std::nullopt;
  const auto& rough = region.index().boundary().sides;
  if (!std::ranges::all_of(rough, [&](const auto& side) { return side.form == form; })) return std::nullopt;

  PlainBoundary plain;
  for (const Number& vertex : exact.vertices) {
    plain.vertices.push_back(trial.point(vertex));
    plain.size = std::max(plain.size, extent(plain.vertices.back()));
  }
  if (form == Form::segment) return plain;
  const detail::PrecisionScope guarded(detail::PrecisionScope::current() + region.guard_digits());
  for (std::size_t k = 0; k < count; ++k) {
    for (auto& terms : plain.sides.emplace_back(region.side(k)).terms) {
      for (Z& term : terms) term = ldexp(term, region.scale());
    }
  }
  return plain;
}

Z mean_of(const std::vector<Z>& points) {
  Z sum{};
  for (const Z& point : points) sum += point;
  return sum / Mpfr(points.size());
}

std::optional<Rosette> rosette_of(const std::vector<Z>& points, const Mpfr& size, const Trial& trial) {
  const Z centre = mean_of(points);
  const Rosette rosette{centre, points[0] - centre, static_cast<long>(points.size()),
                        cross(points[0] - centre, points[1] - centre) < 0};
  const Mpfr step = (rosette.clockwise ? -2 : 2) * detail::pi<Mpfr>() / rosette.count;
  for (long k = 1; k < rosette.count; ++k) {
    if (!trial.negligible(abs(centre + rosette.first * detail::cis(Mpfr(step * k)) - points[k]), size))
      return std::nullopt;
  }
  return rosette;
}

}  // namespace

std::optional<std::array<Z, 2>> as_segment(const Domain& domain, Trial& trial) {
  const auto plain = plain_boundary(domain, Form::segment, 2, 2, trial);
  if (!plain) return std::nullopt;
  return std::array{plain->vertices[0], plain->vertices[1]};
}

std::optional<CircularArc> as_circular_arc(const Domain& domain, Trial& trial) {
  const auto plain = plain_boundary(domain, Form::circle, 2, 2, trial);
  if (!plain) return std::nullopt;
  // Two arcs with the same ends are one if they leave an end with the same velocity.
  const Z out = plain->sides[0].tangent(0);
  if (!trial.negligible(abs(out - plain->sides[1].tangent(1)), abs(out))) return std::nullopt;
  const Mpfr& angle = plain->sides[0].sweep;
  return CircularArc{abs(trial.blur(out)) / angle, angle};
}

std::optional<Rosette> as_star(const Domain& domain, Trial& trial) {
  const auto plain = plain_boundary(domain, Form::segment, 4, limits::vertices, trial);
  if (!plain || plain->vertices.size() % 2 != 0) return std::nullopt;
  std::array<std::vector<Z>, 2> alternate;
  for (std::size_t k = 0; k < plain->vertices.size(); ++k) alternate[k % 2].push_back(plain->vertices[k]);
  for (const int tips : {0, 1}) {
    auto star = rosette_of(alternate[tips], plain->size, trial);
    const auto is_centre = [&](const Z& z) { return trial.negligible(abs(z - star->centre), plain->size); };
    if (star && std::ranges::all_of(alternate[1 - tips], is_centre)) return star;
  }
  return std::nullopt;
}

std::optional<Rosette> as_ideal_polygon(const Domain& domain, Trial& trial) {
  const auto plain = plain_boundary(domain, Form::circle, 3, limits::vertices, trial);
  if (!plain) return std::nullopt;
  auto polygon = rosette_of(plain->vertices, plain->size, trial);
  for (std::size_t k = 0; polygon && k < plain->sides.size(); ++k) {
    const Z reached = plain->vertices[k] + unit(plain->sides[k].tangent(0)) * abs(polygon->first);
    if (!trial.negligible(abs(reached - polygon->centre), plain->size)) return std::nullopt;
  }
  return polygon;
}

std::optional<RectangleShape> as_rectangle(const Domain& domain, Trial& trial) {
  const auto plain = plain_boundary(domain, Form::segment, 4, 4, trial);
  if (!plain || domain.sides() != 4) return std::nullopt;
  const std::vector<Z>& v = plain->vertices;
  Z length = v[1] - v[0];
  Z width = v[3] - v[0];
  const bool clockwise = cross(length, width) < 0;
  if (norm(length) < norm(width)) std::swap(length, width);
  if (!trial.negligible(abs(v[0] + v[2] - v[1] - v[3]), plain->size) ||
      !trial.negligible(dot(unit(length), width), plain->size)) {
    return std::nullopt;
  }
  return RectangleShape{{v[0], v[1], v[2], v[3]}, plain->size, clockwise};
}

}  // namespace confinv::verify
