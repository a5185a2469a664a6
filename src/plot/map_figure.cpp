#include "plot/band_figure.hpp"
#include "plot/closeups.hpp"
#include "plot/long_rectangle.hpp"
#include "plot/mapper.hpp"
#include "plot/pictures.hpp"
#include "plot/scale.hpp"

#include <confinv/invariants.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace confinv::plot {
namespace {

/// Grid lines stop this share of their length short of the boundary, so that rounding leaves them inside.
constexpr double inset = 1e-7;
/// Digits of a radius or a modulus, enough to keep that inset.
constexpr int size_digits = 9;

/// Two families of curves that cross at right angles.
struct Grid {
  std::array<std::string, 2> labels;
  std::array<std::vector<Path>, 2> families{};
};

/// The side of a map that has a simple shape, with a grid on it.
struct Model {
  Sheet sheet;
  Grid grid;
};

/// Circles of these radii, and rays between two more.
Grid polar_grid(const std::string& variable, const std::vector<double>& radii, double first, double last) {
  constexpr int rays = 24;
  Grid grid{{"|" + variable + "| constant", "arg " + variable + " constant"}};
  for (const double radius : radii) grid.families[0].push_back(circle_path(radius));
  for (int k = 0; k < rays; ++k) {
    const Point direction = std::polar(1.0, 2 * std::numbers::pi * k / rays);
    grid.families[1].push_back(segment_path(first * direction, last * direction));
  }
  return grid;
}

detail::Outline circle_outline(double radius) {
  return {trace({circle_path(radius)}, {radius / 500, radius / 500}), true, 0};
}

/// The rays start at this share of the radius.
Model disk_model(const std::string& variable, double radius, double start = 0) {
  return {Sheet(circle_outline(radius), variable),
          polar_grid(variable, evenly(0.1 * radius, 0.9 * radius, 8), start * radius, radius * (1 - inset))};
}

Model exterior_model(double radius) {
  return {Sheet(circle_outline(radius), "w", Extent::exterior),
          polar_grid("w", evenly(1.2 * radius, 2.4 * radius, 6), radius * (1 + inset), 2.4 * radius)};
}

/// The rectangle 0, 1, 1 + ih, ih, in cells that are square unless there would be too many.
Model rectangle_model(double height) {
  const Point top(0, height);
  Grid grid{{"Im w constant", "Re w constant"}};
  const auto add = [](std::vector<Path>& family, Point across, Point along) {
    const double cells = std::clamp(8 * std::abs(across) / std::abs(along), 8.0, 50.0);
    const std::vector<double> shares = evenly(0, 1, static_cast<std::size_t>(std::lround(cells)));
    for (std::size_t k = 1; k + 1 < shares.size(); ++k) {
      family.push_back(
          segment_path(shares[k] * across + inset * along, shares[k] * across + (1 - inset) * along));
    }
  };
  add(grid.families[0], top, 1);
  add(grid.families[1], 1, top);
  return {Sheet({{{0, 1, 1.0 + top, top, 0}}, height > 0, (1.0 + top) / 2.0}, "w"), grid};
}

/// The grids of a strip and a half-plane have this many cells across, and run this many either way from the
/// middle. Their cells are square.
constexpr int cells_across = 8;
constexpr int cells_along = 18;

/// The grid of the strip from the real axis to `top`, through a map.
Grid strip_grid(std::array<std::string, 2> labels, Point top, Point (*through)(Point)) {
  Grid grid{std::move(labels)};
  const auto add = [&](std::size_t family, Point from, Point to) {
    const Path path = segment_path(from, to);
    grid.families[family].push_back({[=](double t) { return through(path.at(t)); }, path.knots});
  };
  const double cell = std::abs(top) / cells_across;
  for (int k = -cells_along; k <= cells_along; ++k)
    add(0, k * cell + inset * top, k * cell + (1 - inset) * top);
  // The lines along the strip go on until they all but meet at its ends.
  const double length = 2 * cells_along * cell;
  for (int k = 1; k < cells_across; ++k) {
    const Point level = top * (1.0 * k / cells_across);
    add(1, level - length, level + length);
  }
  return grid;
}

/// A window from −`reach` to `reach` on the band between the real axis and `top`, whose edge there may be
/// open.
Sheet band_sheet(double reach, Point top, bool open) {
  const Point margin = top * 0.12;
  Box box;
  box.add({-reach - margin, reach + top + (open ? Point() : margin)});
  detail::Outline outline{.sides = {{-reach, reach}},
                          .centre = top / 2.0,
                          .window = std::array{box.low, box.high},
                          .closure = {-reach, reach, reach + top, top - reach, -reach}};
  if (!open) outline.sides.push_back({reach + top, top - reach});
  return {outline, "w"};
}

/// `side` is 1 above the real axis, and −1 below it.
Model strip_model(double side) {
  const Point top(0, side * std::numbers::pi);
  return {band_sheet(4, top, false),
          strip_grid({"Re w constant", "Im w constant"}, top, [](Point w) { return w; })};
}

Model half_plane_model(double side) {
  return {band_sheet(3, {0, 3 * side}, true),
          strip_grid({"|w| constant", "arg w constant"}, {0, side * std::numbers::pi},
                     [](Point w) { return std::exp(w); })};
}

/// The grid's chart on a sheet, from the lines of both families in one list.
Chart grid_chart(const Sheet& sheet, const Grid& grid, const std::vector<Polyline>& lines) {
  const auto split = lines.begin() + static_cast<std::ptrdiff_t>(grid.families[0].size());
  const auto family = [&](std::size_t k, const std::vector<Polyline>& members) {
    return Series{
        .label = grid.labels[k], .points = chart_points(members), .colour = palette(k), .width = 0.8};
  };
  return sheet.chart({family(1, {split, lines.end()}), family(0, {lines.begin(), split})});
}

/// The model with its grid, and then the other sheet and any close-ups of it with the grid's image.
void side_by_side(Figure& figure, const PointMap& map, const Model& model, const std::vector<Sheet>& others) {
  const std::vector<Path> paths = join<Path>({model.grid.families[0], model.grid.families[1]});
  figure.charts = {grid_chart(model.sheet, model.grid, trace(paths, model.sheet.pixel()))};
  const std::vector<Polyline> lines = trace(paths, map, others.front().pixel());
  for (const Sheet& other : others) figure.charts.push_back(grid_chart(other, model.grid, lines));
  figure.columns = others.size() == 1 && model.sheet.wide() && others.front().wide() ? 1 : 2;
}

void title_charts(Figure& figure) {
  figure.charts[0].title = "Domain";
  figure.charts[1].title = "Image under w = Φ(z)";
}

void mark_pair(Figure& figure, const std::string& label, const Polyline& z, const Polyline& w, Marker marker,
               const std::string& colour) {
  // Any charts after the image are close-ups of the domain.
  for (std::size_t k = 0; k < figure.charts.size(); ++k)
    figure.charts[k].series.push_back(marks(label, k == 1 ? w : z, marker, colour));
}

/// Marks one of up to four boundary points that fix the map. Each has its own shape as well as colour, so
/// that it shows under one that all but coincides with it.
void mark_boundary_point(Figure& figure, std::size_t k, const std::string& label, const Number& z, Point w) {
  constexpr std::array markers{Marker::square, Marker::diamond, Marker::square, Marker::diamond};
  constexpr std::array<std::size_t, 4> colours{6, 4, 2, 3};
  mark_pair(figure, z.is_infinite() ? label + " (from ∞)" : label, {z.to_complex()}, {w}, markers[k],
            palette(colours[k]));
}

void mark_corners(Figure& figure, const Corners& corners, double height) {
  const std::array<Point, 4> images{0, 1, Point(1, height), Point(0, height)};
  const std::array labels{"z₁ → 0", "z₂ → 1", height > 0 ? "z₃ → 1 + ir" : "z₃ → 1 − ir",
                          height > 0 ? "z₄ → ir" : "z₄ → −ir"};
  for (std::size_t k = 0; k < corners.size(); ++k)
    mark_boundary_point(figure, k, labels[k], corners[k], images[k]);
}

bool is_onto_exterior(const Map& map) {
  return std::holds_alternative<OntoExterior>(map.onto) && !map.half_plane && !map.strip;
}

/// Marks the user's points and their images, but for those of an exterior that lie beyond the grid.
void mark_points(Figure& figure, Mapper& mapper, Map map, const Sheet& image, const Sheet& domain,
                 double grid_radius = HUGE_VAL) {
  if (map.points.empty()) return;
  map.points = points_to_mark(map.points, figure);
  map.derivative = false;
  Polyline z = positions(map.points);
  Polyline w = mapper.place(map, map.inverse ? domain : image);
  if (map.inverse) std::swap(z, w);
  if (is_onto_exterior(map)) {
    const double farthest = 2 * grid_radius;
    const auto far = [&](Point point) { return std::abs(point) > farthest; };
    if (std::ranges::any_of(w, far)) figure.notes.emplace_back("Points far beyond the grid are not marked.");
    for (std::size_t k = 0; k < w.size(); ++k) {
      if (far(w[k])) z[k] = w[k] = gap;
    }
  }
  mark_pair(figure, map.inverse ? "w and Φ⁻¹(w)" : "z and Φ(z)", z, w, Marker::diamond, "#000");
}

/// The number that sets the size of the image, and stands in the title.
Point image_size(const Mapper& mapper, const Quantity& quantity) {
  const Report report = compute({quantity, mapper.settings(size_digits)});
  if (report.shortfall) throw AccuracyError(report);
  return report.results.front().raw.to_complex();
}

/// The rectangle's r, with a minus sign if the corners run clockwise and it hangs below the real axis.
double rectangle_height(const Mapper& mapper, const Corners& corners) {
  const Map corner{.domain = mapper.domain(),
                   .onto = OntoRectangle{corners},
                   .points = {corners[3]},
                   .exterior = mapper.exterior()};
  return image_size(mapper, corner).imag();
}

std::string rectangle_title(double height) {
  return "Quadrilateral of modulus r ≈ " + label_number(std::abs(height));
}

/// The points of the domain or its boundary that fix the map.
Polyline fixing_points(const Map& map) {
  if (const auto& marked = map.strip ? map.strip : map.half_plane)
    return positions({marked->begin(), marked->end()});
  if (const auto* disk = std::get_if<OntoDisk>(&map.onto)) return {disk->at.to_complex()};
  if (const auto* rectangle = std::get_if<OntoRectangle>(&map.onto))
    return positions({rectangle->corners.begin(), rectangle->corners.end()});
  return {};
}

/// Draws the picture for each kind of image.
struct MapPicture {
  Mapper& mapper;
  const Map& map;
  Sheet& sheet;
  const std::optional<Channel>& channel;
  std::vector<Sheet>& closeups;  ///< those that the picture has added

  Figure operator()(const OntoDisk& onto) const {
    const double radius = image_radius(onto.normalisation, onto.at);
    // The preimage of this share of the radius is outside any window, and that of 0 may be infinity.
    constexpr double off_centre = 1e-3;
    Figure figure = draw(disk_model("w", radius, onto.at.is_infinite() ? off_centre : 0));
    figure.title = onto.normalisation == Normalisation::unit_radius
                       ? "Conformal map onto the unit disk"
                       : "Conformal map onto the disk of the conformal radius ≈ " + label_number(radius);
    mark_pair(figure, caption(onto.at) + " → 0", {onto.at.to_complex()}, {0}, Marker::circle, "#000");
    return figure;
  }

  Figure operator()(const OntoExterior& onto) const {
    const double radius = image_radius(onto.normalisation, std::nullopt);
    Figure figure = draw(exterior_model(radius));
    figure.title =
        onto.normalisation == Normalisation::unit_radius
            ? "Conformal map onto the exterior of the unit disk"
            : "Conformal map onto the exterior of the disk of the capacity ≈ " + label_number(radius);
    return figure;
  }

  Figure operator()(const OntoRectangle& onto) const {
    const double height = rectangle_height(mapper, onto.corners);
    Figure figure = draw_rectangle(onto.corners, height);
    figure.title = rectangle_title(height);
    mark_corners(figure, onto.corners, height);
    return figure;
  }

  /// Onto a half-plane or a strip.
  Figure operator()(const Triple& marked) const {
    Map inside = map;
    inside.points = {Number(sheet.centre())};
    inside.inverse = inside.derivative = false;
    const double side = image_size(mapper, inside).imag() > 0 ? 1 : -1;
    Figure figure = map.strip && channel ? draw(Band{std::numbers::pi, {0, side * std::numbers::pi}})
                                         : draw(map.strip ? strip_model(side) : half_plane_model(side));
    const std::array strip_titles{"the strip −π < Im w < 0", "the strip 0 < Im w < π"};
    const std::array half_plane_titles{"the lower half-plane", "the upper half-plane"};
    figure.title =
        std::string("Conformal map onto ") + (map.strip ? strip_titles : half_plane_titles)[side > 0 ? 1 : 0];
    const auto labels =
        map.strip ? std::array{"z₁ → −∞", "z₂ → 0", "z₃ → +∞"} : std::array{"z₁ → 0", "z₂ → 1", "z₃ → ∞"};
    const auto images = map.strip ? std::array<Point, 3>{gap, 0, gap} : std::array<Point, 3>{0, 1, gap};
    for (std::size_t k = 0; k < marked.size(); ++k)
      mark_boundary_point(figure, k, labels[k], marked[k], images[k]);
    return figure;
  }

  [[nodiscard]] double image_radius(Normalisation normalisation, const std::optional<Number>& at) const {
    if (normalisation == Normalisation::unit_radius) return 1;
    const double radius = image_size(mapper, Radius{map.domain, at, mapper.exterior()}).real();
    // At infinity the result is the capacity, and the map onto a disk starts as 1/z.
    return at && at->is_infinite() ? 1 / radius : radius;
  }

  [[nodiscard]] Figure draw_rectangle(const Corners& corners, double height) const {
    const Model model = rectangle_model(height);
    if (!is_long(height)) return draw(model);
    if (!channel) return draw(model, from_long_rectangle(mapper, corners, height, sheet));
    const double side = std::copysign(1.0, height);
    if (std::abs(height) > 1) return draw(Band{{0, side}, 1, std::abs(height)});
    // A small height is known to so many decimal places, but the length needs as many significant digits.
    const double r = image_size(mapper, Modulus{map.domain, corners}).real();
    return draw(Band{r, {0, side * r}, 1 / r});
  }

  [[nodiscard]] Figure draw(const Band& band) const {
    BandFigure drawn = band_figure(mapper, map, band, sheet, channel.value(), fixing_points(map));
    closeups = drawn.closeups;
    title_charts(drawn.figure);
    mark_points(drawn.figure, mapper, map, drawn.image, sheet);
    return drawn.figure;
  }

  [[nodiscard]] Figure draw(const Model& model) const {
    const Map inverse{.domain = map.domain,
                      .onto = map.onto,
                      .inverse = true,
                      .half_plane = map.half_plane,
                      .strip = map.strip};
    return draw(model, mapper.point_map(inverse, sheet));
  }

  [[nodiscard]] Figure draw(const Model& model, const PointMap& inverse) const {
    Figure figure;
    if (channel) closeups = choose_closeups(sheet, *channel, fixing_points(map), figure);
    std::vector<Sheet> sheets{sheet};
    sheets.insert(sheets.end(), closeups.begin(), closeups.end());
    side_by_side(figure, inverse, model, sheets);
    std::swap(figure.charts[0], figure.charts[1]);
    title_charts(figure);
    mark_points(figure, mapper, map, model.sheet, sheet, std::abs(model.grid.families[0].back().at(0)));
    return figure;
  }
};

/// The points of the domain that the picture should show.
Polyline map_focus(const Map& map) {
  return join<Point>({map.inverse ? Polyline() : positions(map.points), fixing_points(map)});
}

Sheet map_sheet(const Map& map) {
  if (!is_onto_exterior(map)) return domain_sheet(map.domain, map.exterior, map_focus(map));
  // This grid stays clear of infinity, so all of it is shown.
  detail::Outline outline = detail::outline(map.domain, true);
  outline.window.reset();
  return {outline, "z", Extent::exterior};
}

}  // namespace

Figure map_figure(const Map& map, const Settings& settings) {
  Sheet sheet = map_sheet(map);
  const std::optional<Channel> channel = find_channel(sheet);
  std::vector<Sheet> closeups;
  Mapper mapper(map.domain, settings, map.exterior || is_onto_exterior(map));
  const MapPicture picture{mapper, map, sheet, channel, closeups};
  const auto& marked = map.strip ? map.strip : map.half_plane;
  Figure figure = marked ? picture(*marked) : std::visit(picture, map.onto);
  if (channel) {
    letter_closeups(figure, sheet, closeups);
    state_stretch(figure);
  }
  mapper.sign(figure);
  return figure;
}

Figure disk_quadrilateral_figure(const Corners& corners, const Settings& settings) {
  Mapper mapper("disk", settings);
  const double height = rectangle_height(mapper, corners);
  const Sheet rectangle = rectangle_model(height).sheet;
  Figure figure;
  side_by_side(figure, mapper.point_map({mapper.domain(), OntoRectangle{corners}}, rectangle),
               disk_model("z", 1), {rectangle});
  title_charts(figure);
  figure.title = rectangle_title(height);
  mark_corners(figure, corners, height);
  mapper.sign(figure);
  return figure;
}

}  // namespace confinv::plot
