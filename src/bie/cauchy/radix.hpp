#pragma once

// Numbers as an exponent and some digits in a large base, which is how RadixPack holds each lane.

#include <confinv/detail/scalar/mpfr.hpp>

namespace confinv::detail {

inline constexpr int radix_bits = 48;
inline constexpr double radix = 0x1p48;
/// So many products of two digits can be summed exactly, in a high part and a low one.
inline constexpr std::size_t most_radix_digits = 24;
/// Packs of the first capacity hold up to 130 decimal digits, and take less memory than MPFR.
inline constexpr std::size_t few_radix_digits = 10;
/// Below every other, so that zero is the smaller term of a sum.
inline constexpr double exponent_of_zero = -1e9;

/// The digits that hold the thread's MPFR precision, though the first may have only one bit.
std::size_t radix_digits();

/// Writes the exponent and `count` digits, of which there are three or more.
void split_into_digits(double x, double* parts, std::size_t count);
/// The same, with the parts `stride` apart.
void split_into_digits(const Mpfr& x, double* parts, std::size_t stride, std::size_t count);
Mpfr join_digits(const double* parts, std::size_t stride, std::size_t count);

}  // namespace confinv::detail
