#pragma once

#include <confinv/studies.hpp>

#include <string>
#include <vector>

namespace confinv::verify {

using studies::CrowdingOptions;
using studies::CrowdingRoute;
using studies::CrowdingSample;
using studies::CrowdingStudy;
using studies::GapSample;
using studies::LineFit;
using studies::PrecisionCrowding;

/// The steps of a sweep. Thresholds are found to a tenth, so a finer step would add nothing.
inline constexpr double least_step = 0.1;
inline constexpr double greatest_step = 1000;

/// The aspect ratios to which a study is extrapolated. The longest would need about a million digits.
inline constexpr double least_ratio = 1e-6;
inline constexpr double greatest_ratio = 1e6;

/// log₁₀ of the gap for large r: exactly 32·exp(−πr), and as the paper fits it over r = 1…50.
LineFit exact_decay();
LineFit paper_decay();

/// One sweep of a study, under the name that every view gives it.
struct NamedRoute {
  std::string name;
  const CrowdingRoute* route;
  std::optional<Route> image{};  ///< absent for θ₂, which solves no equation
  bool iterates = false;
};

/// Those that were swept.
std::vector<NamedRoute> routes_of(const PrecisionCrowding& each);

}  // namespace confinv::verify
