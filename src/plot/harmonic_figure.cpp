#include "geometry/family.hpp"
#include "plot/levels.hpp"
#include "plot/mapper.hpp"
#include "plot/pictures.hpp"

#include <confinv/errors.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

namespace confinv::plot {
namespace {

using std::numbers::pi;

/// How far, in hyperbolic length, one disk map follows the curves either way from its centre.
constexpr double stretch = 12;
/// The most disk maps spent on reaching an arc, or on following its curves to one end.
constexpr int most_maps = 60;
/// A curve that stops this many pixels from the arc's end is joined to it.
constexpr double joinable = 6;

const std::vector<double>& levels() {
  static const std::vector<double> tenths = evenly(0.1, 0.9, 8);
  return tenths;
}

/// An arc as the disk map with some centre sees it: its ends on the unit circle, counterclockwise.
struct View {
  Point centre;
  Point from;
  Point to;
};

/// The circular arc in the disk on which the view's arc has measure ω, by the hyperbolic length s along
/// ω = 1/2. For the right half of the circle it is t = i·tanh((s + iπ(1/2 − ω))/2); a Möbius map moves
/// that half onto the arc.
Path level_arc(const View& view, double omega, double first, double last) {
  const double half_angle = (std::arg(-view.to / view.from) + pi) / 2;
  const Point middle = view.from * std::polar(1.0, half_angle);
  const double shift = std::cos(half_angle) / (1 + std::sin(half_angle));
  const auto at = [=](double s) {
    const Point t = Point(0, 1) * std::tanh(Point(s, pi * (0.5 - omega)) / 2.0);
    return middle * (t + shift) / (1.0 + shift * t);
  };
  return {at, evenly(first, last, static_cast<std::size_t>(2 * std::abs(last - first)))};
}

/// Finds the level curves of one arc. Crowding hides most of a long domain from any one disk map, so the
/// centre moves: first up to the arc, and then along the curves.
class LevelFinder {
 public:
  LevelFinder(Mapper& mapper, const Sheet& sheet, Arc arc)
      : mapper_(&mapper), sheet_(&sheet), arc_(std::move(arc)) {}

  /// One curve for each level, or none if they would be too small to see.
  std::vector<Polyline> curves() {
    const std::optional<View> view = approach();
    if (!view) return {};
    std::vector<Polyline> curves = trace(*view, -stretch, stretch);
    extend(curves, stretch, arc_.to.to_complex());
    for (Polyline& curve : curves) std::ranges::reverse(curve);
    extend(curves, -stretch, arc_.from.to_complex());
    return curves;
  }

 private:
  [[nodiscard]] double pixels(Point a, Point b) const { return std::abs(sheet_->pixel().measure(a - b)); }

  [[nodiscard]] View view_from(Point centre) const {
    const Polyline ends = mapper_->to_disk(Number(centre), {arc_.from, arc_.to});
    return {centre, ends[0] / std::abs(ends[0]), ends[1] / std::abs(ends[1])};
  }

  [[nodiscard]] Map inverse(Point centre, const Polyline& points = {}) const {
    return {mapper_->domain(), OntoDisk{Number(centre)}, exact_numbers(points), true};
  }

  /// A view in which the arc's ends are well apart.
  std::optional<View> approach() {
    Point centre = sheet_->outline().centre;
    const bool ends_meet = pixels(arc_.from.to_complex(), arc_.to.to_complex()) < 0.5;
    for (int count = 0; count < most_maps && is_finite(centre); ++count) {
      const View view = view_from(centre);
      const double apart = std::abs(view.to - view.from);
      if (apart > 0.1) return view;
      // Ends that meet on the page are far apart in the disk if a slit lies between them.
      if (ends_meet && apart < 0.01) break;
      centre =
          mapper_->place(inverse(centre, {view.from * (1 - std::max(apart / 2, 1e-5))}), *sheet_).front();
    }
    return std::nullopt;
  }

  std::vector<Polyline> trace(const View& view, double first, double last) {
    std::vector<Path> arcs;
    for (const double omega : levels()) arcs.push_back(level_arc(view, omega, first, last));
    return plot::trace(arcs, mapper_->point_map(inverse(view.centre), *sheet_), sheet_->pixel());
  }

  /// Continues the curves to the arc's end. A centre on ω = 1/2 has s = 0, so the pieces meet.
  void extend(std::vector<Polyline>& curves, double step, Point end) {
    const auto tip = [&] { return curves[curves.size() / 2].back(); };
    for (int count = 0; count < most_maps && pixels(tip(), end) > joinable; ++count) {
      const std::vector<Polyline> pieces = trace(view_from(tip()), 0, step);
      for (std::size_t k = 0; k < curves.size(); ++k) {
        curves[k].insert(curves[k].end(), pieces[k].begin() + 1, pieces[k].end());
      }
    }
    if (pixels(tip(), end) <= joinable) {
      for (Polyline& curve : curves) curve.push_back(end);
    }
  }

  Mapper* mapper_;
  const Sheet* sheet_;
  Arc arc_;
};

/// A part of the boundary whose measure is drawn.
struct Part {
  std::string name;
  std::optional<Arc> arc;  ///< absent for the whole of a closed curve
  Polyline line;
};

Part side_part(const Domain& domain, const detail::Outline& outline, std::size_t side) {
  if (side == 0 || side > domain.sides()) throw InputError(fmt::format("the domain has no side {}", side));
  Part part{fmt::format("side {}", side), std::nullopt, outline.sides[side - 1]};
  if (domain.sides() == 1) return part;
  if (std::holds_alternative<detail::family::SlitDisk>(detail::family_of(domain))) {
    // The slit's foot is two boundary points, for which those of the circle just beside it stand.
    const auto beside = [&](char sign) {
      return fmt::format("{:.0f}*exp({}1e-9i)", part.line.front().real(), sign);
    };
    part.arc = side == 1 ? Arc{beside('+'), beside('-')} : Arc{beside('-'), beside('+')};
    return part;
  }
  part.arc = Arc{domain.vertex(side), domain.vertex(side % domain.sides() + 1)};
  if (!outline.counterclockwise) std::swap(part.arc->from, part.arc->to);
  return part;
}

/// The index of the chord of the line that is nearest to the point.
std::size_t nearest_chord(const Polyline& line, Point point) {
  std::pair<double, std::size_t> nearest{HUGE_VAL, 0};
  for (std::size_t k = 0; k + 1 < line.size(); ++k) {
    nearest = std::min(nearest, {distance_to_segment(point, line[k], line[k + 1]), k});
  }
  return nearest.second;
}

Part arc_part(const detail::Outline& outline, const Arc& arc) {
  Polyline loop = join(outline.sides);
  if (!outline.counterclockwise) std::ranges::reverse(loop);
  const Point from = arc.from.to_complex();
  const Point to = arc.to.to_complex();
  const std::size_t first = nearest_chord(loop, from);
  std::size_t last = nearest_chord(loop, to);
  if (last < first || (last == first && std::abs(to - loop[first]) < std::abs(from - loop[first])))
    last += loop.size();
  Polyline line{from};
  for (std::size_t k = first + 1; k <= last; ++k) line.push_back(loop[k % loop.size()]);
  line.push_back(to);
  return {"the arc from " + caption(arc.from) + " to " + caption(arc.to), arc, line};
}

std::vector<Part> parts_to_draw(const Harmonic& harmonic, const detail::Outline& outline, Figure& figure) {
  if (harmonic.arc) return {arc_part(outline, *harmonic.arc)};
  if (harmonic.side) return {side_part(harmonic.domain, outline, *harmonic.side)};
  std::size_t count = harmonic.domain.sides();
  if (count > 16) {
    figure.notes.push_back(fmt::format("Only the first 3 of the {} sides are drawn.", count));
    count = 3;
  }
  std::vector<Part> parts;
  for (std::size_t side = 1; side <= count; ++side)
    parts.push_back(side_part(harmonic.domain, outline, side));
  return parts;
}

std::size_t columns_for(std::size_t charts, const Sheet& sheet) {
  if (sheet.wide()) return charts <= 6 && !sheet.stretched() ? 1 : 2;
  return charts == 4 ? 2 : 3;
}

}  // namespace

Figure harmonic_figure(const Harmonic& harmonic, const Settings& settings) {
  const Sheet sheet(detail::outline(harmonic.domain), "z");
  Mapper mapper(harmonic.domain, settings);
  Figure figure{.title = "Harmonic measure ω(z, L)"};
  const Polyline marked = positions(points_to_mark(harmonic.at, figure));
  for (const Part& part : parts_to_draw(harmonic, sheet.outline(), figure)) {
    const auto curves = part.arc ? LevelFinder(mapper, sheet, *part.arc).curves() : std::vector<Polyline>();
    if (curves.empty()) {
      figure.notes.push_back(
          "There are no level curves to show for " + part.name +
          (part.arc ? ": they are too small, or too far down a channel." : ": ω is 1 everywhere."));
    }
    Chart chart = level_chart(sheet, "ω", levels(), curves, marked);
    chart.title = "L is " + part.name;
    chart.series.push_back(
        {.label = "L", .points = chart_points({part.line}), .colour = palette(1), .width = 3});
    if (!marked.empty()) chart.series.push_back(marks("z", marked, Marker::ring, palette(1)));
    figure.charts.push_back(std::move(chart));
  }
  figure.columns = columns_for(figure.charts.size(), sheet);
  mapper.sign(figure);
  return figure;
}

}  // namespace confinv::plot
