#include "formats/io/labels.hpp"

#include <utility>

namespace confinv::io {

Label label_of(const Quantity& quantity, std::size_t index) {
  if (const auto* radius = std::get_if<Radius>(&quantity); radius != nullptr && radius->at)
    return {.point = radius->at->text()};
  if (const auto* hyperbolic = std::get_if<Hyperbolic>(&quantity))
    return {.point = hyperbolic->to.at(index).text()};
  if (const auto* map = std::get_if<Map>(&quantity))
    return {.point = map->points.at(map->derivative ? index / 2 : index).text()};
  if (const auto* harmonic = std::get_if<Harmonic>(&quantity)) {
    if (harmonic->side || harmonic->arc)
      return {.point = harmonic->at.at(index).text(), .side = harmonic->side};
    const std::size_t sides = harmonic->domain.sides();
    return {.point = harmonic->at.at(index / sides).text(), .side = index % sides + 1};
  }
  return {};
}

Quantity without_skipped(Quantity quantity, const Report& report) {
  const auto filter = [&](std::vector<Number>& points) {
    const std::vector<Number> all = std::exchange(points, {});
    for (std::size_t k = 0; k < all.size(); ++k) {
      if (!report.results.at(k * (report.results.size() / all.size())).note) points.push_back(all[k]);
    }
  };
  if (auto* hyperbolic = std::get_if<Hyperbolic>(&quantity)) filter(hyperbolic->to);
  if (auto* harmonic = std::get_if<Harmonic>(&quantity)) filter(harmonic->at);
  if (auto* map = std::get_if<Map>(&quantity)) filter(map->points);
  return quantity;
}

}  // namespace confinv::io
