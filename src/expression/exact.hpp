#pragma once

#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/number.hpp>
#include "expression/expression.hpp"

#include <span>

namespace confinv::detail {

/// The values of some constant steps, each to the current MPFR precision relative to its own size, whatever
/// cancels on the way. Throws ParseError if one has no finite value, and LimitError.
std::vector<Complex<Mpfr>> evaluate(const Expression& expression, std::span<const std::uint32_t> steps);

/// The same for a whole number.
Complex<Mpfr> evaluate(const Number& number);

/// a − b, as exact as a and b are.
Number difference(const Number& a, const Number& b);

bool same(const Number& a, const Number& b);

/// The value of a number that must be real. Throws InputError, which calls it `what`.
Mpfr evaluate_real(const Number& number, std::string_view what);

}  // namespace confinv::detail
