#include "plot/mapper.hpp"

#include "formats/io/labels.hpp"
#include "plot/markup.hpp"

#include <confinv/invariants.hpp>

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace confinv::plot {
namespace {

/// In sizes of the window, the distance past which a curve is taken to have gone to infinity.
constexpr double remotest = 20;
/// These place a point within a tenth of a width along a channel of a million widths.
constexpr int survey_digits = 7;

}  // namespace

Mapper::Mapper(Domain domain, const Settings& settings, bool exterior)
    : domain_(std::move(domain)),
      settings_{.threads = settings.threads, .progress = settings.progress},
      exterior_(exterior) {}

Settings Mapper::settings(int digits) const {
  Settings settings = settings_;
  settings.digits = digits;
  return settings;
}

Polyline Mapper::place(Map map, const Sheet& target) {
  if (map.points.empty()) return {};
  map.exterior = exterior_;
  const Report report = compute({map, settings(target.digits())});
  const double allowed = target.pixel().finest();
  Polyline images;
  for (const Result& result : report.results) {
    const double remoteness = result.note ? HUGE_VAL : target.remoteness(result.raw.to_complex());
    if (remoteness > remotest) {
      images.push_back(target.pixel().window ? beyond : gap);
      continue;
    }
    // Outside the window, a point only gives a curve its direction.
    constexpr double pixels_per_window = 50;
    const bool placed =
        std::strtod(result.error.c_str(), nullptr) <= allowed * (1 + pixels_per_window * remoteness);
    images.push_back(placed ? result.raw.to_complex() : gap);
    fell_short_ = fell_short_ || !placed;
  }
  return images;
}

PointMap Mapper::point_map(Map map, const Sheet& target) {
  // A curve that leaves a window may pass through infinity, which has no value.
  map.skip_outside = target.pixel().window.has_value();
  return [this, map = std::move(map), &target](Polyline points) mutable {
    // A round number of a grid may be the very image of infinity, which no number of digits can show.
    constexpr double off_round = 1 - 1e-11;
    for (Point& w : points) w *= map.skip_outside ? off_round : 1;
    map.points = exact_numbers(points);
    return place(map, target);
  };
}

Polyline Mapper::images(Map map, const Polyline& points) const {
  if (points.empty()) return {};
  map.points = exact_numbers(points);
  map.exterior = exterior_;
  map.skip_outside = true;
  Polyline found;
  const Report report = compute({map, settings(survey_digits)});
  for (const Result& result : report.results) found.push_back(result.value ? result.raw.to_complex() : gap);
  return found;
}

Polyline Mapper::to_disk(const Number& centre, std::vector<Number> points, bool skip_outside) const {
  Map map{.domain = domain_,
          .onto = OntoDisk{centre},
          .points = std::move(points),
          .skip_outside = skip_outside,
          .exterior = exterior_};
  if (centre.is_infinite()) map.onto = OntoExterior{};
  Polyline images;
  const Report report = compute({map, settings(disk_digits)});
  for (const Result& result : report.results) {
    const Point image = result.note ? gap : result.raw.to_complex();
    images.push_back(centre.is_infinite() ? 1.0 / image : image);
  }
  return images;
}

PointMap Mapper::from_disk(const Number& centre, const Sheet& target) {
  if (!centre.is_infinite()) return point_map({domain_, OntoDisk{centre}, {}, true}, target);
  return [outside = point_map({domain_, OntoExterior{}, {}, true}, target)](Polyline points) {
    for (Point& w : points) w = 1.0 / w;
    return outside(points);
  };
}

void Mapper::sign(Figure& figure) const {
  figure.notes.insert(figure.notes.begin(), abbreviate(domain_.text(), 120));
  if (fell_short_)
    figure.notes.emplace_back("Points that could not be placed to within a pixel are left out.");
}

std::vector<Number> exact_numbers(const Polyline& points) { return {points.begin(), points.end()}; }

std::string caption(const Number& number) { return abbreviate(io::point_text(number), 32); }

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
