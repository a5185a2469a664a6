#include "plot/mapper.hpp"

#include "plot/markup.hpp"

#include <confinv/invariants.hpp>

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace confinv::plot {

Mapper::Mapper(Domain domain, const Settings& settings)
    : domain_(std::move(domain)), settings_{.threads = settings.threads, .progress = settings.progress} {}

Settings Mapper::settings(int digits) const {
  Settings settings = settings_;
  settings.digits = digits;
  return settings;
}

Polyline Mapper::place(const Map& map, const Sheet& target) {
  if (map.points.empty()) return {};
  const Report report = compute({map, settings(target.digits())});
  const double allowed = std::min(target.pixel().width, target.pixel().height);
  Polyline images;
  for (const Result& result : report.results) {
    const bool placed = std::strtod(result.error.c_str(), nullptr) <= allowed;
    images.push_back(placed ? result.raw.to_complex() : gap);
    fell_short_ = fell_short_ || !placed;
  }
  return images;
}

PointMap Mapper::point_map(Map map, const Sheet& target) {
  return [this, map = std::move(map), &target](const Polyline& points) mutable {
    map.points = exact_numbers(points);
    return place(map, target);
  };
}

Polyline Mapper::to_disk(const Number& centre, std::vector<Number> points) const {
  const Report report = compute({Map{domain_, OntoDisk{centre}, std::move(points)}, settings(disk_digits)});
  Polyline images;
  for (const Result& result : report.results) images.push_back(result.raw.to_complex());
  return images;
}

void Mapper::sign(Figure& figure) const {
  figure.notes.insert(figure.notes.begin(), abbreviate(domain_.text(), 120));
  if (fell_short_)
    figure.notes.emplace_back("Points that could not be placed to within a pixel are left out.");
}

std::vector<Number> exact_numbers(const Polyline& points) { return {points.begin(), points.end()}; }

std::string caption(const Number& number) { return abbreviate(number.text(), 32); }

std::vector<Number> points_to_mark(const std::vector<Number>& points, Figure& figure) {
  constexpr std::size_t most = 500;
  if (points.size() <= most) return points;
  figure.notes.push_back(std::to_string(most) + " of the " + std::to_string(points.size()) +
                         " points are marked.");
  std::vector<Number> some;
  for (std::size_t k = 0; k < most; ++k) some.push_back(points[k * points.size() / most]);
  return some;
}

Polyline positions(const std::vector<Number>& points) {
  Polyline places;
  for (const Number& point : points) places.push_back(point.to_complex());
  return places;
}

}  // namespace confinv::plot
