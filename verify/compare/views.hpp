#pragma once

#include "plot/chart.hpp"

#include <confinv/studies.hpp>

#include <string>

namespace confinv::verify {

using studies::Agreement;
using studies::Comparison;
using studies::Run;

std::string to_text(const Comparison& comparison);
std::string to_csv(const Comparison& comparison);
std::string to_json(const Comparison& comparison);

/// The digits of each run's worst result: against the nodes if the mesh or the tolerance varies, and else
/// against the digits of the arithmetic.
plot::Chart to_chart(const Comparison& comparison);

}  // namespace confinv::verify
