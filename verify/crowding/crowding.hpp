#pragma once

#include <confinv/settings.hpp>

#include <optional>
#include <vector>

// Crowding, measured. The quadrilateral (1, i, exp(iθ₂), −i) on the unit circle and the r × 1 rectangle both
// have modulus r. As r grows, θ₂ and the rectangle's corners crowd together on the circle, and r is lost.
namespace confinv::verify {

struct CrowdingOptions {
  std::vector<Precision> precisions{"double", "dd", "quad"};
  int digits = 12;         ///< of r, that count as recovering it
  bool iteration = false;  ///< also sweep `ModulusMethod::iteration`, which solves many times for each r
  std::optional<double> step{};  ///< of the sweep; by default it suits each precision
  Settings settings{};           ///< the solver, the threads and the progress; the rest is not used
};

/// What is left of r after one way of computing it.
struct CrowdingSample {
  double ratio = 0;
  double kept = 0;  ///< −log₁₀ of the true relative error, from 0 to the digits of the arithmetic
  int claimed = 0;  ///< the digits that the result itself vouches for
};

/// A quantity that is `start − rate·r`.
struct LineFit {
  double start = 0;
  double rate = 0;
};

/// One way of computing r, swept until no digit is left.
struct CrowdingRoute {
  std::vector<CrowdingSample> samples{};
  /// The largest r, to a tenth, before the first at which fewer digits are kept than were asked for. Absent
  /// if even the square has too few.
  std::optional<double> threshold{};
  /// Least squares through the decimal places kept, which unlike the digits do not grow with r itself.
  std::optional<LineFit> kept{};
};

/// The gap 3π/2 − θ₂ that is left once θ₂ is held in some arithmetic.
struct GapSample {
  double ratio = 0;
  double log10_gap = 0;  ///< −∞ where θ₂ has rounded to 3π/2
};

struct PrecisionCrowding {
  Precision precision;
  double rounding_threshold = 0;  ///< the least r, to a hundredth, at which θ₂ rounds to 3π/2
  std::vector<GapSample> gaps{};
  std::optional<LineFit> decay{};            ///< least squares through log₁₀ of the gaps
  CrowdingRoute angle{};                     ///< r to θ₂ and back, by formula
  CrowdingRoute direct{};                    ///< the rectangle's modulus, by the solver
  std::optional<CrowdingRoute> iteration{};  ///< the same by the iteration
};

struct CrowdingStudy {
  int digits = 0;
  std::vector<PrecisionCrowding> precisions{};
};

/// log₁₀ of the gap for large r: exactly 32·exp(−πr), and as the paper fits it over r = 1…50.
LineFit exact_decay();
LineFit paper_decay();

CrowdingStudy study_crowding(const CrowdingOptions& options);

/// The decimal digits of arithmetic in which the direct route vouches for the study's digits of this r,
/// extrapolated from the sweeps. Absent if they are too short to show a trend.
std::optional<int> digits_needed(const CrowdingStudy& study, double ratio);

}  // namespace confinv::verify
