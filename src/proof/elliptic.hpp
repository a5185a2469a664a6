#pragma once

#include "ball/ball.hpp"

#include <confinv/request.hpp>

namespace confinv::detail {

/// K(k′)/K(k), for k²/k′² = a/b with a and b above 0.
Ball modulus_from_ratio(const Ball& a, const Ball& b);

/// Jacobi's θ₁ to θ₄ at πz, for the nome exp(−πr).
std::array<Ball, 4> thetas(const Ball& z, const Ball& r);

/// Throws Unproved.
Ball enclose_special(const Special& special);

}  // namespace confinv::detail
