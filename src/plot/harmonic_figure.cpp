#include "plot/boundary_parts.hpp"
#include "plot/channel_levels.hpp"
#include "plot/closeups.hpp"
#include "plot/levels.hpp"
#include "plot/mapper.hpp"
#include "plot/pictures.hpp"
#include "plot/union_level.hpp"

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
    Point centre = sheet_->centre();
    const bool ends_meet = pixels(arc_.from.to_complex(), arc_.to.to_complex()) < 0.5;
    for (int count = 0; count < most_maps && is_finite(centre); ++count) {
      const View view = view_from(centre);
      const double apart = std::abs(view.to - view.from);
      if (!std::isfinite(apart)) break;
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
    for (int count = 0; count < most_maps && is_finite(tip()) && pixels(tip(), end) > joinable; ++count) {
      if (!is_finite(end) && sheet_->remoteness(tip()) > 0) break;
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

/// The curves of several arcs together, as the disk map about the middle of the sheet shows them.
std::vector<Polyline> union_curves(Mapper& mapper, const Sheet& sheet, const std::vector<Arc>& arcs) {
  const Number centre(sheet.centre());
  std::vector<Number> ends;
  for (const Arc& arc : arcs) ends.insert(ends.end(), {arc.from, arc.to});
  const Polyline images = mapper.to_disk(centre, ends);
  std::vector<Path> paths;
  std::vector<std::size_t> level_of;
  for (std::size_t level = 0; level < levels().size(); ++level) {
    std::ranges::move(union_level(images, levels()[level]), std::back_inserter(paths));
    level_of.resize(paths.size(), level);
  }
  if (paths.empty()) return {};
  const std::vector<Polyline> branches = trace(paths, mapper.from_disk(centre, sheet), sheet.pixel());
  std::vector<Polyline> curves(levels().size());
  for (std::size_t k = 0; k < branches.size(); ++k) {
    Polyline& curve = curves[level_of[k]];
    if (!curve.empty()) curve.push_back(gap);
    curve.insert(curve.end(), branches[k].begin(), branches[k].end());
  }
  return curves;
}

std::vector<Polyline> level_curves(Mapper& mapper, const Sheet& sheet, std::vector<Arc> arcs) {
  if (arcs.empty()) return {};
  // The outside lies on the right of an arc, so its image runs clockwise.
  for (Arc& arc : arcs) {
    if (mapper.exterior()) std::swap(arc.from, arc.to);
  }
  return arcs.size() == 1 ? LevelFinder(mapper, sheet, arcs.front()).curves()
                          : union_curves(mapper, sheet, arcs);
}

/// The curves of one arc of a channel. They are traced finely at its ends if those have close-ups.
std::vector<Polyline> channel_curves(Mapper& mapper, const Sheet& sheet, const Channel& channel,
                                     const Arc& arc) {
  Sheet scratch = sheet;
  Figure unused;
  Polyline probes = channel.middle;
  for (const Sheet& end : choose_closeups(scratch, channel, positions({arc.from, arc.to}), unused))
    std::ranges::copy(end.spread_points(), std::back_inserter(probes));
  return measure_curves(mapper, sheet, arc, probes, levels());
}

Chart part_chart(const Sheet& sheet, const BoundaryPart& part, const std::vector<Polyline>& curves,
                 const Polyline& marked) {
  Chart chart = level_chart(sheet, "ω", levels(), curves, marked);
  chart.title = "L is " + part.name;
  chart.series.push_back(
      {.label = "L", .points = chart_points(part.lines), .colour = palette(1), .width = 3});
  if (std::ranges::any_of(marked, is_finite))
    chart.series.push_back(marks("z", marked, Marker::ring, palette(1)));
  return chart;
}

std::size_t columns_for(std::size_t charts, const Sheet& sheet) {
  if (sheet.wide()) return charts <= 6 && !sheet.stretched() ? 1 : 2;
  return charts == 4 ? 2 : 3;
}

}  // namespace

Figure harmonic_figure(const Harmonic& harmonic, const Settings& settings) {
  Mapper mapper(harmonic.domain, settings, harmonic.exterior);
  Figure figure{.title = "Harmonic measure ω(z, L)"};
  const Polyline marked = positions(points_to_mark(harmonic.at, figure));
  const Polyline ends = harmonic.arc ? positions({harmonic.arc->from, harmonic.arc->to}) : Polyline();
  Sheet sheet = domain_sheet(harmonic.domain, harmonic.exterior, join<Point>({marked, ends}));
  const std::optional<Channel> channel = find_channel(sheet);
  const std::vector<BoundaryPart> parts = parts_to_draw(harmonic, sheet, figure);
  std::vector<Sheet> closeups;
  if (channel && parts.size() > 1) {
    figure.notes.emplace_back("The picture of a single side shows its ends in detail.");
  } else if (channel && parts.front().arcs.size() == 1) {
    const Arc& arc = parts.front().arcs.front();
    closeups = choose_closeups(sheet, *channel, join<Point>({positions({arc.from, arc.to}), marked}), figure);
  } else if (channel && parts.front().arcs.size() > 1) {
    figure.notes.emplace_back("In a channel, the curves of several sides may be incomplete.");
  }
  for (const BoundaryPart& part : parts) {
    const std::vector<Polyline> curves = channel && part.arcs.size() == 1
                                             ? channel_curves(mapper, sheet, *channel, part.arcs.front())
                                             : level_curves(mapper, sheet, part.arcs);
    if (curves.empty()) {
      figure.notes.push_back(
          "There are no level curves to show for " + part.name +
          (part.arcs.empty() ? ": ω is 1 everywhere." : ": they are too small, or too far down a channel."));
    }
    figure.charts.push_back(part_chart(sheet, part, curves, marked));
    for (const Sheet& closeup : closeups) figure.charts.push_back(part_chart(closeup, part, curves, marked));
  }
  figure.columns = closeups.empty() ? columns_for(figure.charts.size(), sheet) : 2;
  if (channel) {
    letter_closeups(figure, sheet, closeups);
    state_stretch(figure);
  }
  mapper.sign(figure);
  return figure;
}

}  // namespace confinv::plot
