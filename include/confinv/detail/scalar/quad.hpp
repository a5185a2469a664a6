#pragma once

#include <confinv/detail/scalar/scalar.hpp>

#if defined(__x86_64__) && __has_include(<quadmath.h>)
#include <boost/multiprecision/float128.hpp>

/// IEEE binary128: 33 digits.
namespace confinv {
using Quad = boost::multiprecision::float128;
}
#else
#include <boost/multiprecision/cpp_bin_float.hpp>

namespace confinv {
using Quad = boost::multiprecision::cpp_bin_float_quad;
}

// Clang sees GCC's quadmath.h only through the CMake target. Without it, Quad is not the type that the
// library was compiled for, and counts as a scalar of the caller's own.
#ifdef __x86_64__
#define CONFINV_OTHER_QUAD
#endif
#endif
