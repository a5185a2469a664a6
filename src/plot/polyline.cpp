#include "plot/polyline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace confinv::plot {

bool is_finite(Point point) { return std::isfinite(point.real()) && std::isfinite(point.imag()); }

double distance_to_segment(Point point, Point from, Point to) {
  const double along = from == to ? 0 : std::clamp(((point - from) / (to - from)).real(), 0.0, 1.0);
  return std::abs(point - from - along * (to - from));
}

Polyline simplify(const Polyline& line, double tolerance) {
  std::vector<bool> kept(line.size());
  std::vector<std::pair<std::size_t, std::size_t>> pending;
  for (std::size_t k = 0, start = 0; k < line.size(); ++k) {
    if (!is_finite(line[k])) {
      kept[k] = true;
      start = k + 1;
    } else if (k + 1 == line.size() || !is_finite(line[k + 1])) {
      pending.emplace_back(start, k);
    }
  }
  while (!pending.empty()) {
    const auto [first, last] = pending.back();
    pending.pop_back();
    kept[first] = kept[last] = true;
    std::pair<double, std::size_t> farthest{0, first};
    for (std::size_t k = first + 1; k < last; ++k) {
      farthest = std::max(farthest, {distance_to_segment(line[k], line[first], line[last]), k});
    }
    if (farthest.first <= tolerance) continue;
    pending.emplace_back(first, farthest.second);
    pending.emplace_back(farthest.second, last);
  }
  Polyline simple;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (kept[k]) simple.push_back(line[k]);
  }
  return simple;
}

void Box::add(const Polyline& line) {
  for (const Point point : line) {
    if (!is_finite(point)) continue;
    low = {std::min(low.real(), point.real()), std::min(low.imag(), point.imag())};
    high = {std::max(high.real(), point.real()), std::max(high.imag(), point.imag())};
  }
}

bool Box::overlaps(const Box& other) const {
  return low.real() < other.high.real() && other.low.real() < high.real() && low.imag() < other.high.imag() &&
         other.low.imag() < high.imag();
}

}  // namespace confinv::plot
