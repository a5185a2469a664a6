#include "geometry/outline.hpp"

#include "expression/access.hpp"
#include "geometry/centre.hpp"

namespace confinv::detail {
namespace {

/// Adds the points after the first, in the direction of the side.
void trace(const BoundaryIndex& index, const Chord& chord, std::vector<Point>& points) {
  const int end = chord.branch.end;
  // An opened slit disk bends elsewhere than its picture does.
  const bool coarse =
      index.boundary().sides[chord.branch.side].form == Form::formula && chord.s[1] - chord.s[0] > 1.0 / 512;
  // At a cusp the direction of the curve is lost in rounding.
  constexpr double shortest = 1e-9;
  if ((chord.bend < 0.01 && !coarse) || chord.s[1] - chord.s[0] < shortest)
    return points.push_back(index.place({chord.anchor, chord.offset[1 - end]}));
  const auto halves = index.halves(chord);
  trace(index, halves[end], points);
  trace(index, halves[1 - end], points);
}

using Place = std::complex<double>;
using Window = std::array<Place, 2>;

/// The margin of a window, and the farthest point that it stretches to hold, in sizes of the boundary.
constexpr double window_margin = 0.6;
constexpr double window_reach = 12;

/// A side with an end at infinity.
struct OutlineRay {
  std::size_t side;
  Place from;
  Place direction;
  bool outward;
};

Window window_round(const Outline::Line& boundary, const Outline::Line& focus) {
  Window box{boundary.front(), boundary.front()};
  const auto add = [&](Place z) {
    box = {Place{std::min(box[0].real(), z.real()), std::min(box[0].imag(), z.imag())},
           Place{std::max(box[1].real(), z.real()), std::max(box[1].imag(), z.imag())}};
  };
  std::ranges::for_each(boundary, add);
  const double own = std::abs(box[1] - box[0]);
  for (const Place z : focus) {
    const double distance = std::abs(z - boundary.front());
    if (std::isfinite(distance) && (own == 0 || distance <= window_reach * own)) add(z);
  }
  const double size = box[0] == box[1] ? 1 : std::abs(box[1] - box[0]);
  // A window is at least as wide as it is high, since a page is, and since channels mostly run across it.
  const Place sides = box[1] - box[0];
  const Place margin = window_margin * size * Place{1, 1} + std::max(0.0, sides.imag() - sides.real()) / 2;
  return {box[0] - margin, box[1] + margin};
}

/// Where a ray leaves the window.
Place exit_from(const Window& window, const OutlineRay& ray) {
  const auto reach = [](double from, double step, double low, double high) {
    return step == 0 ? HUGE_VAL : ((step > 0 ? high : low) - from) / step;
  };
  return ray.from +
         ray.direction *
             std::min(reach(ray.from.real(), ray.direction.real(), window[0].real(), window[1].real()),
                      reach(ray.from.imag(), ray.direction.imag(), window[0].imag(), window[1].imag()));
}

/// The sides, with each ray that goes out joined to the next by a counterclockwise arc beyond the window.
Outline::Line closure_of(const Outline& outline, const std::vector<OutlineRay>& rays) {
  const Window& window = outline.window.value();
  const Place middle = (window[0] + window[1]) / 2.0;
  const double radius = std::abs(window[1] - window[0]);
  const auto on_circle = [&](const OutlineRay& ray) {
    const Place local = (ray.from - middle) / ray.direction / radius;
    return Place{std::sqrt(1 - local.imag() * local.imag()), local.imag()} * ray.direction * radius;
  };
  Outline::Line closure;
  for (std::size_t side = 0; side < outline.sides.size(); ++side) {
    closure.insert(closure.end(), outline.sides[side].begin(), outline.sides[side].end());
    const auto ray = std::ranges::find(rays, side, &OutlineRay::side);
    if (ray == rays.end() || !ray->outward) continue;
    const Place start = on_circle(*ray);
    double turn = std::arg(on_circle(ray + 1 == rays.end() ? rays.front() : ray[1]) / start);
    // Rays that coincide are the banks of a slit, and the domain lies all round them.
    constexpr double no_turn = 1e-12;
    if (turn < no_turn) turn += 2 * pi<double>();
    constexpr int steps = 16;
    for (int k = 0; k <= steps; ++k) closure.push_back(middle + start * std::polar(1.0, turn * k / steps));
  }
  closure.push_back(closure.front());
  return closure;
}

}  // namespace

Outline outline(const Domain& domain, bool exterior, const Outline::Line& focus) {
  const Region& region = *Access::region(domain);
  const ExactBoundary& exact = region.exact();
  const BoundaryIndex& index = region.index();
  const int sense = region.sense_of(exterior);
  const PrecisionScope scope(20 + region.guard_digits());
  const auto shown = [&](const Point& z) {
    return to_std(to_point(region.from_frame({from_point<Mpfr>(z)}).point()));
  };
  std::vector<std::vector<Point>> traces;
  for (const Point& vertex : index.boundary().vertices) traces.push_back({vertex});
  for (const Chord& chord : index.chords()) trace(index, chord, traces[chord.branch.side]);

  const std::vector<Number>& vertices = exact.given_vertices.empty() ? exact.vertices : exact.given_vertices;
  Outline result{{}, (sense > 0) != exterior, {}};
  std::vector<OutlineRay> rays;
  for (std::size_t given = 0; given < vertices.size(); ++given) {
    if (given == 0 || !exact.one_side) result.sides.emplace_back();
    Outline::Line& points = result.sides.back();
    const Number& next = vertices[(given + 1) % vertices.size()];
    const auto side = region.side_from(given);
    if (!side) {
      points.insert(points.end(), 2, vertices[given].to_complex());
    } else if (vertices[given].is_infinite() || next.is_infinite()) {
      const Place from = (next.is_infinite() ? vertices[given] : next).to_complex();
      const Place along = shown(traces[*side][traces[*side].size() / 2]) - from;
      rays.push_back({given, from, along / std::abs(along), next.is_infinite()});
      points.push_back(from);
    } else {
      std::ranges::transform(traces[*side], std::back_inserter(points), shown);
    }
  }
  if (!exterior && rays.empty()) {
    result.centre = shown(index.place(choose_centre(index, {}).site.point));
    return result;
  }

  Outline::Line finite;
  for (const Outline::Line& side : result.sides) finite.insert(finite.end(), side.begin(), side.end());
  result.window = window_round(finite, focus);
  for (const OutlineRay& ray : rays) {
    Outline::Line& points = result.sides[ray.side];
    points.insert(ray.outward ? points.end() : points.begin(), exit_from(*result.window, ray));
  }
  if (!rays.empty()) result.closure = closure_of(result, rays);
  return result;
}

}  // namespace confinv::detail
