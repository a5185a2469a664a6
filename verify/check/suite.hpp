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

/// Every closed form of the paper, those of polygons, slits and cusps, and identities of μ and K.
std::vector<KnownValue> built_in_suite();

/// Computes with these settings, and checks every digit and the error that the result then claims.
Grade check_known(const KnownValue& known, const Settings& settings);

}  // namespace confinv::verify
