#pragma once

#include "closed_forms/trial.hpp"

#include <confinv/request.hpp>

#include <string>
#include <vector>

namespace confinv::verify {

/// A result, unrounded and as yet unchecked.
struct TrialValue {
  std::string name{};
  Z value{};
  bool complex = false;
  bool known_zero = false;  ///< by construction, as no number of digits could show
};

struct Evaluation {
  std::string method{};
  std::vector<TrialValue> values{};
};

/// The quantity's results at the trial's precision. Throws NoFormula.
Evaluation evaluate_formula(const Quantity& quantity, Trial& trial);

}  // namespace confinv::verify
