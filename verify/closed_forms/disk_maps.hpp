#pragma once

#include "closed_forms/theta.hpp"

#include <confinv/domain.hpp>

#include <functional>
#include <optional>
#include <string>

// The domains whose conformal maps are known. Each function throws NoFormula for any other, and what it
// returns serves only as long as the trial does.
namespace confinv::verify {

/// Some conformal map of a domain onto the unit disk.
struct DiskMap {
  std::string method{};
  std::function<Jet(const Z&)> map{};
  /// Positive inside and negative outside; near the boundary, about the distance to it, relative to the size
  /// of the numbers.
  std::function<Mpfr(const Z&)> depth{};
  bool clockwise = false;  ///< of the order of the vertices
  bool complete = true;    ///< false if only a few points are known; `depth` throws at the rest
  bool oriented = true;    ///< false if the boundary has no interior to run counterclockwise round
};

DiskMap disk_map(const Domain& domain, Trial& trial);

struct SemiAxes {
  Mpfr along;   ///< the real axis
  Mpfr across;  ///< the imaginary axis
};

/// Of an ellipse or the disk.
SemiAxes semi_axes(const Domain& domain, Trial& trial);

/// The number of sides, if the domain is given as a regular polygon.
std::optional<long> regular_sides(const Domain& domain);

/// Γ(1 − x) / (Γ(1 + x) Γ(1 − 2x)). For the regular polygon of n sides in the unit circle, it is the
/// conformal radius at the centre if x = 1/n, and the capacity if x = −1/n.
Mpfr regular_radius(const Mpfr& x);

}  // namespace confinv::verify
