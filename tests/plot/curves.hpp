#pragma once

#include "plot/chart.hpp"
#include "plot/polyline.hpp"
#include "support/catch.hpp"

#include <algorithm>
#include <functional>

// Reads the curves of a chart back, to hold them against closed forms.
namespace confinv::plot {

/// The points of the series with this label, gaps included.
inline Polyline curve(const Chart& chart, const std::string& label) {
  const auto series = std::ranges::find(chart.series, label, &Series::label);
  REQUIRE(series != chart.series.end());
  Polyline line;
  for (const auto [x, y] : series->points) line.emplace_back(x, y);
  REQUIRE_FALSE(line.empty());
  return line;
}

/// Whether |f| is below the tolerance all along the line.
inline bool vanishes(const Polyline& line, double tolerance, const std::function<double(Point)>& f) {
  return std::ranges::all_of(line, [&](Point z) { return std::abs(f(z)) < tolerance; });
}

inline Polyline without_gaps(Polyline line) {
  std::erase_if(line, [](Point z) { return !is_finite(z); });
  return line;
}

inline Box box_of(const Polyline& line) {
  Box box;
  box.add(line);
  return box;
}

}  // namespace confinv::plot
