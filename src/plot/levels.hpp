#pragma once

#include "plot/chart.hpp"
#include "plot/polyline.hpp"
#include "plot/sheet.hpp"

#include <string>
#include <vector>

namespace confinv::plot {

/// The region with one curve for each level, from dark to light. The legend reads "`symbol` = level", and
/// each curve carries its level where there is room clear of the others and of the `marked` points.
Chart level_chart(const Sheet& sheet, const std::string& symbol, const std::vector<double>& levels,
                  const std::vector<Polyline>& curves, const Polyline& marked);

}  // namespace confinv::plot
