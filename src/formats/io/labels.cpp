#include "formats/io/labels.hpp"

#include "expression/access.hpp"
#include "expression/expression.hpp"
#include "formats/io/json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace confinv::io {

std::string Label::side_text() const {
  return side ? std::to_string(*side) : fmt::format("{}", fmt::join(sides, ","));
}

std::string Label::json_members() const {
  std::string text;
  if (point) text += R"(, "point": )" + json_string(*point);
  if (side) text += fmt::format(R"(, "side": {})", *side);
  if (!sides.empty()) text += fmt::format(R"(, "sides": [{}])", fmt::join(sides, ", "));
  return text;
}

std::string point_text(const Number& point) {
  const std::size_t vertex = detail::Access::expression(point).vertex;
  return vertex == 0 ? point.text() : fmt::format("vertex({})", vertex);
}

Label label_of(const Quantity& quantity, std::size_t index) {
  if (const auto* radius = std::get_if<Radius>(&quantity); radius != nullptr && radius->at)
    return {.point = radius->at->text()};
  if (const auto* hyperbolic = std::get_if<Hyperbolic>(&quantity))
    return {.point = hyperbolic->to.at(index).text()};
  if (const auto* map = std::get_if<Map>(&quantity))
    return {.point = point_text(map->points.at(map->derivative ? index / 2 : index))};
  if (const auto* harmonic = std::get_if<Harmonic>(&quantity)) {
    if (harmonic->side || harmonic->arc || !harmonic->sides.empty())
      return {.point = harmonic->at.at(index).text(), .side = harmonic->side, .sides = harmonic->sides};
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
