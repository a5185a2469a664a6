#include "plot/polyline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace confinv::plot {
namespace {

/// The line, cut off at each edge of the box in turn. With `lift`, a gap follows where it leaves.
Polyline cut_at_edges(Polyline line, const Box& box, bool lift) {
  for (const auto& [corner, inward] :
       {std::pair{box.low, Point(1, 0)}, std::pair{box.low, Point(0, 1)}, std::pair{box.high, Point(-1, 0)},
        std::pair{box.high, Point(0, -1)}}) {
    Polyline kept;
    double before = 0;
    for (std::size_t k = 0; k < line.size(); ++k) {
      const double depth = ((line[k] - corner) * std::conj(inward)).real();
      if (k > 0 && is_finite(line[k - 1]) && is_finite(line[k]) && (before < 0) != (depth < 0)) {
        kept.push_back(line[k - 1] + (line[k] - line[k - 1]) * (before / (before - depth)));
        if (lift && depth < 0) kept.push_back(gap);
      }
      if (!is_finite(line[k]) || depth >= 0) kept.push_back(line[k]);
      before = depth;
    }
    if (!lift && !kept.empty() && kept.back() != kept.front()) kept.push_back(kept.front());
    line = std::move(kept);
  }
  return line;
}

}  // namespace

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

Polyline clip_loop(Polyline loop, const Box& box) { return cut_at_edges(std::move(loop), box, false); }

Polyline clip_line(Polyline line, const Box& box) { return cut_at_edges(std::move(line), box, true); }

}  // namespace confinv::plot
