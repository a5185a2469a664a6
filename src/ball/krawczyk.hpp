#pragma once

// Zeros of n real equations in n real unknowns: found by Newton's method, and proved by Krawczyk's test.

#include "ball/ball.hpp"

#include <functional>
#include <optional>

namespace confinv::detail {

/// The values of F for all x in some balls, and perhaps the rows of its Jacobian.
struct Linearised {
  Balls values{};
  std::vector<Balls> jacobian{};

  /// Adds the real part of a complex equation, and of its gradient if that is not empty.
  void add_real(const Ball& value, const Balls& gradient);
  /// Adds both parts.
  void add_complex(const Ball& value, const Balls& gradient);
};

/// It works at the current precision, and may throw Unproved.
using System = std::function<Linearised(const Balls& x, bool with_jacobian)>;

/// F has exactly one zero in `box`, and that lies in `tight`.
struct ProvedZero {
  Balls box;
  Balls tight;
};

/// Krawczyk's test on the box of this radius about an exact centre. `values` must hold F(centre). The
/// Jacobian is taken at `jacobian_digits`.
std::optional<ProvedZero> krawczyk(const System& system, const Balls& centre, const Balls& values,
                                   const Ball& radius, int jacobian_digits);

/// The zero near a guess, to the current precision less the `lost` digits that F cancels. The unknowns must
/// have a scale near 1, as logarithms do. Throws Unproved with `claim`.
ProvedZero prove_zero(const System& system, Balls guess, int lost, const char* claim);

}  // namespace confinv::detail
