#include "geometry/notes.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/errors.hpp>
#include "expression/access.hpp"
#include "geometry/centre.hpp"
#include "geometry/outline.hpp"

#include <fmt/format.h>

namespace confinv {

Domain::Domain(std::shared_ptr<const detail::Region> region) : region_(std::move(region)) {}

Domain Domain::polygon(const std::vector<Number>& vertices) {
  detail::ExactBoundary exact{.text = "polygon:", .family = detail::family::Polygon{}};
  for (const Number& vertex : vertices) {
    exact.text += (exact.vertices.empty() ? "" : ",") + vertex.text();
    exact.add(vertex);
  }
  return Domain(
      detail::in_standard_state([&] { return std::make_shared<detail::Region>(std::move(exact)); }));
}

const std::string& Domain::text() const { return region_->exact().text; }

std::size_t Domain::sides() const { return region_->exact().vertices.size(); }

Number Domain::vertex(std::size_t k) const {
  if (std::holds_alternative<detail::family::SlitDisk>(region_->exact().family))
    throw InputError("a slit disk has no numbered vertices: give points of its circle");
  if (k < 1 || k > sides())
    throw InputError(fmt::format("there is no vertex {}: they run from 1 to {}", k, sides()));
  return region_->exact().vertices[k - 1];
}

const std::vector<std::string>& Domain::notes() const {
  static const std::vector<std::string> no_notes;
  return notes_ ? *notes_ : no_notes;
}

namespace detail {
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

const Family& family_of(const Domain& domain) { return Access::region(domain)->exact().family; }

Domain with_notes(const Domain& domain, std::vector<std::string> notes) {
  Domain noted = domain;
  notes.insert(notes.begin(), domain.notes().begin(), domain.notes().end());
  Access::notes(noted) = std::make_shared<const std::vector<std::string>>(std::move(notes));
  return noted;
}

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

  Outline result{{}, index.sense() > 0, shown(index.place(choose_centre(region, {}).site.point))};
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

}  // namespace detail
}  // namespace confinv
