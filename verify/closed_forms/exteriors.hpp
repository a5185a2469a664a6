#pragma once

#include "closed_forms/disk_maps.hpp"

// The boundaries whose outsides have known maps. Each function throws NoFormula for any other.
namespace confinv::verify {

/// z = centre + w + foci/(4w) takes |w| > capacity onto the outside of an ellipse, a disk or a segment.
struct Joukowski {
  Z centre;
  Z foci;  ///< the square of a focus, measured from the centre
  Mpfr capacity;
  bool is_segment = false;

  /// z and dz/dw.
  [[nodiscard]] Jet from_circle(const Z& w) const;
  /// w and dw/dz. It is undecided on a segment, where each bank has its own image, but for the ends.
  [[nodiscard]] Jet to_circle(const Z& z, const Trial& trial) const;
};

Joukowski joukowski(const Domain& domain, Trial& trial);

/// Some conformal map of the outside onto the unit disk, which takes ∞ to 0.
DiskMap exterior_disk_map(const Domain& domain, Trial& trial);

struct Capacity {
  std::string method;
  Mpfr value;
};

Capacity known_capacity(const Domain& domain, Trial& trial);

}  // namespace confinv::verify
