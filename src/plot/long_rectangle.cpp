#include "plot/long_rectangle.hpp"

#include <confinv/invariants.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace confinv::plot {
namespace {

/// The most widths of the rectangle that one disk map covers.
constexpr double patch_length = 6;
/// An error in a patch's centre moves the whole patch, which may be far wider elsewhere.
constexpr int centre_guard_digits = 4;

/// The rectangle 0, 1, 1 + iL, iL onto the unit disk, with `centre` on its midline going to 0 and a positive
/// derivative there. This is the strip's map divided by its reflections in both ends; further reflections
/// change it by about exp(−2π|L|).
Point onto_disk(Point s, Point centre, double length) {
  const auto strip = [&](Point zero) { return std::tan(std::numbers::pi / 2 * (s - zero)); };
  return strip(centre) / (strip(std::conj(centre)) * strip(std::conj(centre) + Point(0, 2 * length)));
}

/// The rectangle is `unit` times 0, 1, 1 + i·length, i·length.
struct Rectangle {
  Point unit;
  double length;
};

/// The map by way of the disk map about the preimage of `centre`, or nothing if that lies so near the
/// boundary that doubles would misplace it. `centre` and `derivative` are in terms of w/unit.
PointMap through_disk(Mapper& mapper, const Sheet& target, const Rectangle& rectangle, Point centre,
                      Point preimage, Point derivative) {
  if (!(std::abs(target.pixel().measure(derivative)) > 0.01)) return {};
  const PointMap from_disk =
      mapper.point_map({mapper.domain(), OntoDisk{Number(preimage)}, {}, true}, target);
  return [=](Polyline points) {
    for (Point& w : points)
      w = derivative / std::abs(derivative) * onto_disk(w / rectangle.unit, centre, rectangle.length);
    return from_disk(points);
  };
}

}  // namespace

bool is_long(double height) { return std::abs(std::log2(std::abs(height))) > 3; }

PointMap from_long_rectangle(Mapper& mapper, const Corners& corners, double height, const Sheet& target) {
  const Rectangle rectangle =
      std::abs(height) > 1 ? Rectangle{1, height} : Rectangle{{0, height}, -1 / height};
  const double count = std::ceil(std::abs(rectangle.length) / patch_length);
  Polyline centres;
  for (int k = 0; k < count; ++k)
    centres.push_back(rectangle.unit * Point(0.5, rectangle.length * (k + 0.5) / count));
  const Map at_centres{mapper.domain(),  OntoRectangle{corners}, exact_numbers(centres), true, true, true,
                       mapper.exterior()};
  const Report report = compute({at_centres, mapper.settings(target.digits() + centre_guard_digits)});
  PointMap direct = mapper.point_map({mapper.domain(), OntoRectangle{corners}, {}, true}, target);
  // A map by way of a strip does not crowd, and is cheaper than many patches.
  if (report.route == "strip" && std::abs(rectangle.length) > Sheet::thinnest) return direct;

  // After the patches comes the map itself, for the points that none of them serves.
  std::vector<PointMap> maps(centres.size());
  for (std::size_t k = 0; k < centres.size() && !report.shortfall; ++k) {
    if (report.results[2 * k].note || report.results[2 * k + 1].note) continue;
    maps[k] = through_disk(mapper, target, rectangle, centres[k] / rectangle.unit,
                           report.results[2 * k].raw.to_complex(),
                           rectangle.unit * report.results[2 * k + 1].raw.to_complex());
  }
  maps.push_back(direct);

  return [=](const Polyline& points) {
    std::vector<std::vector<std::size_t>> members(maps.size());
    for (std::size_t j = 0; j < points.size(); ++j) {
      const double share = (points[j] / rectangle.unit).imag() / rectangle.length;
      const auto patch = static_cast<std::size_t>(std::clamp(share * count, 0.0, count - 1));
      members[maps[patch] ? patch : maps.size() - 1].push_back(j);
    }
    Polyline images(points.size());
    for (std::size_t k = 0; k < maps.size(); ++k) {
      if (members[k].empty()) continue;
      Polyline own;
      for (const std::size_t j : members[k]) own.push_back(points[j]);
      const Polyline placed = maps[k](own);
      for (std::size_t j = 0; j < own.size(); ++j) images[members[k][j]] = placed[j];
    }
    return images;
  };
}

}  // namespace confinv::plot
