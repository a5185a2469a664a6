#pragma once

#include "check/grade.hpp"

#include <functional>
#include <string>
#include <vector>

namespace confinv::verify {

/// A number that the library computes, and another way to it.
struct KnownValue {
  std::string name{};
  Quantity quantity{};
  std::string result{};
  /// To this many digits. If empty, `closed_form` gives it.
  std::function<Result(int digits)> by_identity{};
};

/// Every closed form of the paper, those of polygons, slits and cusps, and identities of μ and K: those
/// for which the engine and the proof of these settings are offered.
std::vector<KnownValue> built_in_suite(const Settings& settings);

/// Computes with these settings, and checks every digit and the error that the result then claims, and any
/// enclosure. A second engine confirms the result as it does that of a case.
Grade check_known(const KnownValue& known, const Settings& settings, int check_digits);

}  // namespace confinv::verify
