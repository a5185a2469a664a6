#pragma once

#include <confinv/detail/scalar/scalar.hpp>

#include <qd/dd_real.h>

namespace confinv {

/// A pair of doubles: 31 digits, with the range of double.
using DoubleDouble = dd_real;

template <>
inline DoubleDouble detail::pi<DoubleDouble>() {
  return dd_real::_pi;
}

}  // namespace confinv
