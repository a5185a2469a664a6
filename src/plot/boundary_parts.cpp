#include "plot/boundary_parts.hpp"

#include "expression/access.hpp"
#include "expression/expression.hpp"
#include "geometry/family.hpp"
#include "plot/mapper.hpp"
#include "plot/markup.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace confinv::plot {
namespace {

/// In pixels: a line with the region this near on both sides is a bank, and is then drawn this far aside.
constexpr double bank_probe = 0.6;
constexpr double bank_shift = 3.5;
/// The most chords of one line that are probed.
constexpr std::size_t most_bank_probes = 40;

/// The line, moved into the region if any of it is a bank of a slit. The region is on its left for `side` 1,
/// and on its right for −1.
Polyline on_own_bank(const Polyline& line, const Sheet& sheet, double side) {
  const Pixel& pixel = sheet.pixel();
  const auto normal = [&](std::size_t k) {
    const Point step = pixel.measure(line[k + 1] - line[k]);
    const Point unit = Point(0, side) * step / std::abs(step);
    return Point(unit.real() * pixel.width, unit.imag() * pixel.height);
  };
  bool is_bank = false;
  for (std::size_t k = 0; k + 1 < line.size() && !is_bank; k += line.size() / most_bank_probes + 1) {
    const Point middle = (line[k] + line[k + 1]) / 2.0;
    is_bank = is_finite(normal(k)) && sheet.contains(middle + bank_probe * normal(k), 0) &&
              sheet.contains(middle - bank_probe * normal(k), 0);
  }
  if (!is_bank) return line;
  Polyline moved;
  for (std::size_t k = 0; k + 1 < line.size(); ++k) {
    if (line[k] != line[k + 1])
      moved.insert(moved.end(), {line[k] + bank_shift * normal(k), line[k + 1] + bank_shift * normal(k)});
  }
  return moved;
}

/// The arc of the sides from `first` to `last`, in the order given.
Arc arc_of_sides(const Domain& domain, const detail::Outline& outline, std::size_t first, std::size_t last) {
  if (std::holds_alternative<detail::family::SlitDisk>(detail::family_of(domain))) {
    // The slit's foot is two boundary points, for which those of the circle just beside it stand.
    const auto beside = [&](char sign) {
      return fmt::format("{:.0f}*exp({}1e-9i)", outline.sides[first - 1].front().real(), sign);
    };
    return first == 1 ? Arc{beside('+'), beside('-')} : Arc{beside('-'), beside('+')};
  }
  Arc arc{domain.vertex(first), domain.vertex(last % domain.sides() + 1)};
  if (!outline.counterclockwise) std::swap(arc.from, arc.to);
  return arc;
}

BoundaryPart sides_part(const Harmonic& harmonic, const Sheet& sheet, const std::set<std::size_t>& sides) {
  const std::size_t count = harmonic.domain.sides();
  const detail::Outline& outline = sheet.outline();
  BoundaryPart part{
      abbreviate(fmt::format("side{} {}", sides.size() > 1 ? "s" : "", fmt::join(sides, ", ")), 48), {}, {}};
  for (const std::size_t side : sides) {
    if (side == 0 || side > count) throw InputError(fmt::format("the domain has no side {}", side));
    part.lines.push_back(
        on_own_bank(outline.sides[side - 1], sheet, outline.counterclockwise == harmonic.exterior ? -1 : 1));
    if (sides.contains(side == 1 ? count : side - 1)) continue;
    std::size_t last = side;
    while (sides.contains(last % count + 1)) last = last % count + 1;
    part.arcs.push_back(arc_of_sides(harmonic.domain, outline, side, last));
  }
  return part;
}

/// The whole boundary, counterclockwise, with a gap for each vertex at infinity.
struct BoundaryLoop {
  explicit BoundaryLoop(const Harmonic& harmonic, const detail::Outline& outline) {
    for (const Polyline& side : outline.sides) {
      vertices.push_back(line.size());
      if (!outline.closure.empty() && harmonic.domain.vertex(vertices.size()).is_infinite())
        line.push_back(gap);
      line.insert(line.end(), side.begin(), side.end());
    }
    if (outline.counterclockwise) return;
    std::ranges::reverse(line);
    for (std::size_t& vertex : vertices) vertex = line.size() - 1 - vertex;
  }

  /// The index of the chord on which a boundary point lies.
  [[nodiscard]] std::size_t chord_of(const Number& point) const {
    if (const std::size_t vertex = detail::Access::expression(point).vertex;
        vertex > 0 && vertex <= vertices.size())
      return vertices[vertex - 1];
    if (point.is_infinite()) return (std::ranges::find_if_not(line, is_finite) - line.begin()) % line.size();
    std::pair<double, std::size_t> nearest{HUGE_VAL, 0};
    for (std::size_t k = 0; k + 1 < line.size(); ++k) {
      const double distance = distance_to_segment(point.to_complex(), line[k], line[k + 1]);
      if (distance < nearest.first) nearest = {distance, k};
    }
    return nearest.second;
  }

  Polyline line;
  std::vector<std::size_t> vertices;  ///< the index of each in the line
};

BoundaryPart arc_part(const Harmonic& harmonic, const Sheet& sheet, const Arc& arc) {
  const BoundaryLoop loop(harmonic, sheet.outline());
  const Point from = arc.from.to_complex();
  const Point to = arc.to.to_complex();
  const std::size_t first = loop.chord_of(arc.from);
  std::size_t last = loop.chord_of(arc.to);
  if (last < first || (last == first && std::abs(to - loop.line[first]) < std::abs(from - loop.line[first])))
    last += loop.line.size();
  Polyline line{from};
  for (std::size_t k = first + 1; k <= last; ++k) line.push_back(loop.line[k % loop.line.size()]);
  line.push_back(to);
  return {"the arc from " + caption(arc.from) + " to " + caption(arc.to),
          {arc},
          {on_own_bank(line, sheet, harmonic.exterior ? -1 : 1)}};
}

}  // namespace

std::vector<BoundaryPart> parts_to_draw(const Harmonic& harmonic, const Sheet& sheet, Figure& figure) {
  if (harmonic.arc) return {arc_part(harmonic, sheet, *harmonic.arc)};
  if (harmonic.side) return {sides_part(harmonic, sheet, {*harmonic.side})};
  if (!harmonic.sides.empty())
    return {sides_part(harmonic, sheet, {harmonic.sides.begin(), harmonic.sides.end()})};
  std::size_t count = harmonic.domain.sides();
  if (count > 16) {
    figure.notes.push_back(fmt::format("Only the first 3 of the {} sides are drawn.", count));
    count = 3;
  }
  std::vector<BoundaryPart> parts;
  for (std::size_t side = 1; side <= count; ++side) parts.push_back(sides_part(harmonic, sheet, {side}));
  return parts;
}

}  // namespace confinv::plot
