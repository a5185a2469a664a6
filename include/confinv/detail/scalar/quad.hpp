#pragma once

#include <confinv/detail/scalar/scalar.hpp>

#ifdef __x86_64__
#include <boost/multiprecision/float128.hpp>
#else
#include <boost/multiprecision/cpp_bin_float.hpp>
#endif

namespace confinv {

/// IEEE binary128: 33 digits.
#ifdef __x86_64__
using Quad = boost::multiprecision::float128;
#else
using Quad = boost::multiprecision::cpp_bin_float_quad;
#endif

}  // namespace confinv
