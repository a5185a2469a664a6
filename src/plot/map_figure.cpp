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

Model disk_model(const std::string& variable, double radius) {
  return {Sheet(circle_outline(radius), variable),
          polar_grid(variable, evenly(0.1 * radius, 0.9 * radius, 8), 0, radius * (1 - inset))};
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

/// The grid's chart on a sheet, from the lines of both families in one list.
Chart grid_chart(const Sheet& sheet, const Grid& grid, const std::vector<Polyline>& lines) {
  const auto split = lines.begin() + static_cast<std::ptrdiff_t>(grid.families[0].size());
  const auto family = [&](std::size_t k, const std::vector<Polyline>& members) {
    return Series{
        .label = grid.labels[k], .points = chart_points(members), .colour = palette(k), .width = 0.8};
  };
  return sheet.chart({family(1, {split, lines.end()}), family(0, {lines.begin(), split})});
}

/// The model with its grid, and then the other sheet with the grid's image.
Figure side_by_side(const PointMap& map, const Model& model, const Sheet& other) {
  const std::vector<Path> paths = join<Path>({model.grid.families[0], model.grid.families[1]});
  return {.charts = {grid_chart(model.sheet, model.grid, trace(paths, model.sheet.pixel())),
                     grid_chart(other, model.grid, trace(paths, map, other.pixel()))},
          .columns = model.sheet.wide() && other.wide() ? 1U : 2U};
}

void title_charts(Figure& figure) {
  figure.charts[0].title = "Domain";
  figure.charts[1].title = "Image under w = Φ(z)";
}

void mark_pair(Figure& figure, const std::string& label, const Polyline& z, const Polyline& w, Marker marker,
               const std::string& colour) {
  figure.charts[0].series.push_back(marks(label, z, marker, colour));
  figure.charts[1].series.push_back(marks(label, w, marker, colour));
}

void mark_corners(Figure& figure, const Corners& corners, double height) {
  const std::array<Point, 4> images{0, 1, Point(1, height), Point(0, height)};
  const std::array labels{"z₁ → 0", "z₂ → 1", height > 0 ? "z₃ → 1 + ir" : "z₃ → 1 − ir",
                          height > 0 ? "z₄ → ir" : "z₄ → −ir"};
  // Shapes as well as colours, so that a corner shows under one that all but coincides with it.
  constexpr std::array markers{Marker::square, Marker::diamond, Marker::square, Marker::diamond};
  constexpr std::array<std::size_t, 4> colours{6, 4, 2, 3};
  for (std::size_t k = 0; k < corners.size(); ++k) {
    mark_pair(figure, labels[k], {corners[k].to_complex()}, {images[k]}, markers[k], palette(colours[k]));
  }
}

/// Marks the user's points and their images, but for those of an exterior that lie beyond the grid.
void mark_points(Figure& figure, Mapper& mapper, Map map, const Model& model, const Sheet& domain) {
  if (map.points.empty()) return;
  map.points = points_to_mark(map.points, figure);
  map.derivative = false;
  Polyline z = positions(map.points);
  Polyline w = mapper.place(map, map.inverse ? domain : model.sheet);
  if (map.inverse) std::swap(z, w);
  if (std::holds_alternative<OntoExterior>(map.onto)) {
    const double farthest = 2 * std::abs(model.grid.families[0].back().at(0));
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
  return image_size(mapper, Map{mapper.domain(), OntoRectangle{corners}, {corners[3]}}).imag();
}

std::string rectangle_title(double height) {
  return "Quadrilateral of modulus r ≈ " + label_number(std::abs(height));
}

/// Draws the picture for each kind of image.
struct MapPicture {
  Mapper& mapper;
  const Map& map;
  const Sheet& sheet;

  Figure operator()(const OntoDisk& onto) const {
    const double radius = image_radius(onto.normalisation, onto.at);
    Figure figure = draw(disk_model("w", radius));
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
    const Model model = rectangle_model(height);
    Figure figure =
        is_long(height) ? draw(model, from_long_rectangle(mapper, onto.corners, height, sheet)) : draw(model);
    figure.title = rectangle_title(height);
    mark_corners(figure, onto.corners, height);
    return figure;
  }

  [[nodiscard]] double image_radius(Normalisation normalisation, const std::optional<Number>& at) const {
    if (normalisation == Normalisation::unit_radius) return 1;
    return image_size(mapper, Radius{map.domain, at}).real();
  }

  [[nodiscard]] Figure draw(const Model& model) const {
    return draw(model, mapper.point_map({.domain = map.domain, .onto = map.onto, .inverse = true}, sheet));
  }

  [[nodiscard]] Figure draw(const Model& model, const PointMap& inverse) const {
    Figure figure = side_by_side(inverse, model, sheet);
    std::swap(figure.charts[0], figure.charts[1]);
    title_charts(figure);
    mark_points(figure, mapper, map, model, sheet);
    return figure;
  }
};

}  // namespace

Figure map_figure(const Map& map, const Settings& settings) {
  const bool exterior = std::holds_alternative<OntoExterior>(map.onto);
  const Sheet sheet(detail::outline(map.domain), "z", exterior ? Extent::exterior : Extent::interior);
  Mapper mapper(map.domain, settings);
  Figure figure = std::visit(MapPicture{mapper, map, sheet}, map.onto);
  mapper.sign(figure);
  return figure;
}

Figure disk_quadrilateral_figure(const Corners& corners, const Settings& settings) {
  Mapper mapper("disk", settings);
  const double height = rectangle_height(mapper, corners);
  const Sheet rectangle = rectangle_model(height).sheet;
  Figure figure = side_by_side(mapper.point_map({mapper.domain(), OntoRectangle{corners}}, rectangle),
                               disk_model("z", 1), rectangle);
  title_charts(figure);
  figure.title = rectangle_title(height);
  mark_corners(figure, corners, height);
  mapper.sign(figure);
  return figure;
}

}  // namespace confinv::plot
