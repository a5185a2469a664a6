#include "plot/band_figure.hpp"

#include "plot/closeups.hpp"
#include "plot/scale.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace confinv::plot {
namespace {

/// The squares across a channel. It is about 80 pixels wide in a close-up, and every line costs inverse maps.
constexpr long band_cells = 4;
/// The most labelled lines across the whole channel, so that their labels have room.
constexpr double most_stations = 10;
/// A line across starts with this many chords, which is enough where the walls are straight, and one along
/// with as many as trace needs for a straight line and a half-circle.
constexpr std::size_t chords_across = 4;
constexpr std::size_t chords_along = 48;
/// In widths, how far lines stop short of the boundary. This is more than the error of a rectangle's length,
/// and less than a pixel even in a corner.
constexpr double band_inset = 2e-5;
/// In widths, how far the lines along a strip run beyond the last point probed, until they all but meet.
constexpr double strip_overrun = 2;
/// A label sits this far along its line: within a square, and off the middle, where marked points often lie.
constexpr double label_share = 0.625;
/// On a line shorter than this share of its close-up, a label would hide the squares.
constexpr double shortest_labelled = 0.12;

/// The lines of the grid, by their s in widths.
struct BandGrid {
  Band band;
  Range range{HUGE_VAL, -HUGE_VAL};
  std::vector<double> stations{};       ///< the lines across the whole channel
  std::vector<std::set<long>> cells{};  ///< those across each close-up, counted in squares

  [[nodiscard]] Point at(double s, double t) const { return s * band.along + t * band.across; }
  [[nodiscard]] double place_of(Point w) const { return (w / band.along).real(); }
  [[nodiscard]] bool holds(double s) const {
    return s > range.low + band_inset && s < range.high - band_inset;
  }
  [[nodiscard]] std::string name(bool across) const {
    return (band.along.imag() == 0) == across ? "Re w" : "Im w";
  }
  /// The value of w's coordinate on a line across, to about a hundredth of a width.
  [[nodiscard]] std::string label(double s) const {
    const int digits = 3 + static_cast<int>(std::log10(std::max(1.0, std::abs(s))));
    return label_number(s * (band.along.real() + band.along.imag()), digits);
  }

  [[nodiscard]] Path line_across(double s) const {
    return {[w = at(s, 0), step = band.across](double t) { return w + t * step; },
            evenly(band_inset, 1 - band_inset, chords_across)};
  }

  /// They have a knot at every other square of the close-ups, which saves rounds of refinement.
  [[nodiscard]] std::vector<Path> lines_along() const {
    std::vector<double> knots = evenly(range.low + band_inset, range.high - band_inset, chords_along);
    for (const std::set<long>& shown : cells) {
      for (const long cell : shown) {
        if (cell % 2 == 0) knots.push_back(static_cast<double>(cell) / band_cells);
      }
    }
    std::ranges::sort(knots);
    knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
    std::vector<Path> paths;
    for (long k = 1; k < band_cells; ++k) {
      paths.push_back({[w = at(0, static_cast<double>(k) / band_cells), step = band.along](double s) {
                         return w + s * step;
                       },
                       knots});
    }
    return paths;
  }
};

/// Finds the lines that cross each close-up, from the images of points spread over it. A window on a spiral
/// holds several stretches of the channel.
BandGrid lay_band_grid(const Mapper& mapper, const Map& map, const Band& band, const Channel& channel,
                       const std::vector<Sheet>& closeups) {
  std::vector<Polyline> probes;
  probes.reserve(closeups.size() + 1);
  for (const Sheet& closeup : closeups) probes.push_back(closeup.spread_points());
  if (!band.length) probes.push_back(channel.middle);
  const Polyline images = mapper.images(map, join(probes));
  BandGrid grid{band};
  for (const Point w : images) {
    if (!is_finite(w)) continue;
    grid.range = {std::min(grid.range.low, grid.place_of(w) - strip_overrun),
                  std::max(grid.range.high, grid.place_of(w) + strip_overrun)};
  }
  if (band.length) grid.range = {0, *band.length};
  if (grid.range.low > grid.range.high) grid.range = {-strip_overrun, strip_overrun};

  auto image = images.begin();
  for (std::size_t k = 0; k < closeups.size(); ++k) {
    std::set<long>& cells = grid.cells.emplace_back();
    for (std::size_t j = 0; j < probes[k].size(); ++j, ++image) {
      if (!is_finite(*image)) continue;
      const long nearest = std::lround(grid.place_of(*image) * band_cells);
      for (long cell = nearest - 1; cell <= nearest + 1; ++cell) {
        if (grid.holds(static_cast<double>(cell) / band_cells)) cells.insert(cell);
      }
    }
  }
  const double width = std::abs(band.along);
  // A length that is round but for its error must not double the step.
  const double step = round_step((grid.range.high - grid.range.low - 1) * width / most_stations) / width;
  for (long k = std::lround(grid.range.low / step); static_cast<double>(k) * step < grid.range.high; ++k) {
    if (grid.holds(static_cast<double>(k) * step)) grid.stations.push_back(static_cast<double>(k) * step);
  }
  return grid;
}

Chart band_chart(const Sheet& sheet, const BandGrid& grid, const std::vector<Polyline>& along,
                 const std::vector<Polyline>& across) {
  const auto family = [&](bool crossing, const std::vector<Polyline>& lines) {
    return Series{.label = grid.name(crossing) + " constant",
                  .points = chart_points(lines),
                  .colour = palette(crossing ? 0 : 1),
                  .width = 0.8};
  };
  return sheet.chart({family(false, along), family(true, across)});
}

/// Where a line across carries its label, or a gap if it is shorter than `least` or part of it is missing.
Point label_place(const Polyline& line, double least = 0) {
  double length = 0;
  for (std::size_t k = 0; k + 1 < line.size(); ++k) length += std::abs(line[k + 1] - line[k]);
  if (length < least) return gap;
  double left = label_share * length;
  for (std::size_t k = 0; k + 1 < line.size(); ++k) {
    const double chord = std::abs(line[k + 1] - line[k]);
    if (left < chord) return line[k] + (line[k + 1] - line[k]) * (left / chord);
    left -= chord;
  }
  return gap;
}

Sheet band_image_sheet(const BandGrid& grid) {
  const Polyline corners{grid.at(grid.range.low, 0), grid.at(grid.range.high, 0), grid.at(grid.range.high, 1),
                         grid.at(grid.range.low, 1), grid.at(grid.range.low, 0)};
  detail::Outline outline{.sides = {corners}, .centre = (corners[0] + corners[2]) / 2.0, .closure = corners};
  if (!grid.band.length) outline.sides = {{corners[0], corners[1]}, {corners[2], corners[3]}};
  return {outline, "w"};
}

}  // namespace

BandFigure band_figure(Mapper& mapper, Map map, const Band& band, Sheet& whole, const Channel& channel,
                       const Polyline& marked) {
  Figure figure;
  const std::vector<Sheet> closeups =
      choose_closeups(whole, channel, join<Point>({marked, bends(whole)}), figure);
  map.inverse = map.derivative = false;
  const BandGrid grid = lay_band_grid(mapper, map, band, channel, closeups);

  std::vector<Path> paths = grid.lines_along();
  for (const double s : grid.stations) paths.push_back(grid.line_across(s));
  const Sheet image = band_image_sheet(grid);
  const std::vector<Polyline> straight = trace(paths, image.pixel());
  for (const std::set<long>& cells : grid.cells) {
    for (const long cell : cells) paths.push_back(grid.line_across(static_cast<double>(cell) / band_cells));
  }
  map.inverse = true;
  const std::vector<Polyline> lines = trace(paths, mapper.point_map(map, whole), whole.pixel());

  auto line = lines.begin() + (band_cells - 1);
  const std::vector<Polyline> along(lines.begin(), line);
  std::vector<Polyline> across;
  Polyline middles;
  std::vector<std::string> labels;
  for (const double s : grid.stations) {
    across.push_back(*line++);
    middles.push_back(label_place(across.back()));
    labels.push_back(grid.label(s));
  }
  const auto split = straight.begin() + (band_cells - 1);
  figure.charts = {band_chart(whole, grid, along, across),
                   band_chart(image, grid, {straight.begin(), split}, {split, straight.end()})};
  mark_crossings(figure.charts[0], middles, labels, palette(0));

  for (std::size_t k = 0; k < closeups.size(); ++k) {
    std::vector<Annotation> values;
    across.clear();
    for (const long cell : grid.cells[k]) {
      across.push_back(*line++);
      if (cell % band_cells != 0) continue;
      const Point at = label_place(across.back(), shortest_labelled * closeups[k].box().size());
      values.push_back({grid.label(static_cast<double>(cell) / band_cells), {at.real(), at.imag()}, {0, 0}});
    }
    figure.charts.push_back(band_chart(closeups[k], grid, along, across));
    figure.charts.back().annotations = values;
  }
  figure.notes.push_back("The numbers in the domain are values of " + grid.name(true) +
                         ". In the details, each cell is the preimage of a square.");
  return {figure, image, closeups};
}

}  // namespace confinv::plot
