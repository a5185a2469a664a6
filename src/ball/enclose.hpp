#pragma once

#include "ball/ball.hpp"

#include <confinv/number.hpp>

namespace confinv::detail {

/// A ball that holds a finite number, by the steps of its expression. Where those cancel, they are taken at a
/// higher precision. A part that is exactly zero is so in the ball, if the number is rational.
Ball enclose(const Number& number);

/// True only if two numbers are equal: they are spelled alike, or are the same rational.
bool identical(const Number& a, const Number& b);

/// a − b, to the precision of its own size.
Ball enclose_difference(const Number& a, const Number& b);

}  // namespace confinv::detail
