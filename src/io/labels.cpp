#include "io/labels.hpp"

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

}  // namespace confinv::io
