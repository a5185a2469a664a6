#include "proof/elliptic.hpp"

#include "ball/enclose.hpp"

#include <acb_modular.h>

namespace confinv::detail {
namespace {

Ball mean_with_one(const Ball& x) {
  Ball mean;
  arb_agm(mean.real(), x.real(), Ball(1).real(), ball_bits());
  return mean;
}

/// a − b, which the argument's range makes positive.
Ball margin_of(const Number& a, const Number& b) {
  Ball margin = re(enclose_difference(a, b));
  require(margin.is_positive(), "the argument is in the function's range");
  return margin;
}

/// k and k′, for K(k′)/K(k) = r. Taking 1/r exchanges them, so the series is summed where it is fast.
std::array<Ball, 2> moduli_for(const Ball& r) {
  const bool exchanged = r.log2_size() < 0;
  const auto [one, two, three, four] = thetas(0, exchanged ? 1 / r : r);
  const Ball small = re(square(two / three));
  const Ball large = re(square(four / three));
  return exchanged ? std::array{large, small} : std::array{small, large};
}

Ball crowding_gap_for(const Ball& r) {
  const auto [k, complement] = moduli_for(r);
  return 2 * arg(square(complement) + times_i(square(k)));
}

}  // namespace

Ball modulus_from_ratio(const Ball& a, const Ball& b) {
  return mean_with_one(sqrt(b / (a + b))) / mean_with_one(sqrt(a / (a + b)));
}

std::array<Ball, 4> thetas(const Ball& z, const Ball& r) {
  std::array<Ball, 4> theta;
  acb_modular_theta(theta[0].get(), theta[1].get(), theta[2].get(), theta[3].get(), z.get(), times_i(r).get(),
                    ball_bits());
  return theta;
}

Ball enclose_special(const Special& special) {
  const Number& x = special.argument;
  const Ball half_pi = Ball::pi() / 2;
  switch (special.function) {
    case SpecialFunction::mu:
      return half_pi * modulus_from_ratio(square(margin_of(x, 0)), margin_of(1, x) * margin_of(x, -1));
    case SpecialFunction::ellipk:
      return half_pi / mean_with_one(sqrt(margin_of(1, x) * margin_of(x, -1)));
    case SpecialFunction::mu_inverse:
      return moduli_for(margin_of(x, 0) / half_pi)[0];
    case SpecialFunction::crowding_gap:
      return crowding_gap_for(margin_of(x, 0));
    case SpecialFunction::theta2:
      return 3 * half_pi - crowding_gap_for(margin_of(x, 0));
    case SpecialFunction::theta2_inverse:
      return modulus_from_ratio(sin(margin_of("3*pi/2", x) / 2), sin(margin_of(x, "pi/2") / 2));
  }
  return Ball::unknown();
}

}  // namespace confinv::detail
