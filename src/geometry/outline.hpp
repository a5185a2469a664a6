#pragma once

#include <confinv/domain.hpp>

#include <complex>
#include <vector>

namespace confinv::detail {

/// A domain's boundary for drawing: a polyline for each side, both ends included, in the order and
/// direction given. A slit disk has the circle and then the slit.
struct Outline {
  std::vector<std::vector<std::complex<double>>> sides;
  bool counterclockwise = true;
  std::complex<double> centre;  ///< a point well inside
};

Outline outline(const Domain& domain);

}  // namespace confinv::detail
