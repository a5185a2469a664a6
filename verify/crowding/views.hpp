#pragma once

#include "crowding/crowding.hpp"
#include "formats/io/table.hpp"
#include "plot/chart.hpp"

#include <string>
#include <vector>

// A crowding study as tables, JSON and a figure. `ratios` are those for which the precision needed is shown.
namespace confinv::verify {

/// One row for each precision.
io::Table threshold_table(const CrowdingStudy& study);
/// One row for each precision, route and r.
io::Table sample_table(const CrowdingStudy& study);

std::string to_text(const CrowdingStudy& study, const std::vector<double>& ratios);
std::string to_json(const CrowdingStudy& study, const std::vector<double>& ratios);

/// The decay of the gap, beside the digits kept by each route.
plot::Figure to_figure(const CrowdingStudy& study);

}  // namespace confinv::verify
