#pragma once

#include "compare/compare.hpp"
#include "plot/chart.hpp"

#include <string>

namespace confinv::verify {

std::string to_text(const Comparison& comparison);
std::string to_csv(const Comparison& comparison);
std::string to_json(const Comparison& comparison);

/// The digits of each run's worst result: against the nodes if the mesh or the tolerance varies, and else
/// against the digits of the arithmetic.
Chart to_chart(const Comparison& comparison);

}  // namespace confinv::verify
