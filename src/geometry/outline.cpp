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
  if (chord.bend < 0.01 && !coarse)
    return points.push_back(index.place({chord.anchor, chord.offset[1 - end]}));
  const auto halves = index.halves(chord);
  trace(index, halves[end], points);
  trace(index, halves[1 - end], points);
}

}  // namespace

Outline outline(const Domain& domain) {
  const Region& region = *Access::region(domain);
  const BoundaryIndex& index = region.index();
  const PrecisionScope scope(20 + region.guard_digits());
  const auto shown = [&](const Point& z) {
    return to_std(to_point(region.from_frame({from_point<Mpfr>(z)}).point()));
  };
  std::vector<std::vector<Point>> traces;
  for (const Point& vertex : index.boundary().vertices) traces.push_back({vertex});
  for (const Chord& chord : index.chords()) trace(index, chord, traces[chord.branch.side]);

  Outline result{{}, index.sense() > 0, shown(index.place(choose_centre(index, {}).site.point))};
  for (std::size_t given = 0; given < domain.sides(); ++given) {
    auto& points = result.sides.emplace_back();
    if (const auto side = region.side_from(given)) {
      std::ranges::transform(traces[*side], std::back_inserter(points), shown);
    } else {
      points.assign(2, domain.vertex(given + 1).to_complex());
    }
  }
  return result;
}

}  // namespace confinv::detail
