#pragma once

#include <confinv/detail/scalar/complex.hpp>
#include "expression/text.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace confinv::detail {

/// What every function of an expression is reduced to.
enum class Op : std::uint8_t {
  literal,
  one,
  pi,
  i,
  t,
  add,
  subtract,
  multiply,
  divide,
  negate,
  conj,
  re,
  im,
  sqrt,
  exp,
  log,
  sin,
  cos
};

/// One operation on the results of earlier steps. A literal's operands are its place and length in the text.
struct Step {
  Op op = Op::one;
  bool varies = false;  ///< with t
  std::uint32_t left = 0;
  std::uint32_t right = 0;
};

/// A straight-line program. The last step gives the value.
struct Expression {
  std::string text;
  std::vector<Step> steps;
  Point near;             ///< the value in double, if it is constant
  bool infinite = false;  ///< the point at infinity, whose steps divide by zero
  /// Counted from 1, for a number that a domain gave out as its vertex, which tells two banks apart; else 0.
  std::size_t vertex = 0;
};

enum class Variable { none, t };

/// Throws ParseError and LimitError.
Expression parse_expression(std::string_view text, Variable variable);

}  // namespace confinv::detail
