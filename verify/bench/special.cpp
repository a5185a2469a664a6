// K and μ beside Arb's K.

#include "bench.hpp"

#include <confinv/special.hpp>

#include <fmt/format.h>

#include <acb_elliptic.h>

namespace confinv::bench {

void time_special() {
  fmt::print(
      "| digits | K, seconds | μ, seconds | Arb's K, seconds | K ÷ Arb | μ ÷ twice Arb "
      "|\n|---|---|---|---|---|---|\n");
  for (const int digits : {1'000, 10'000, 100'000}) {
    const detail::PrecisionScope scope(digits);
    const Mpfr k = sqrt(Mpfr(3)) / 3;
    const double for_k = best_seconds([&] { ellipk(k); }, 0.5);
    const double for_mu = best_seconds([&] { mu(k); }, 0.5);
    fmt::print("| {} | {:.3g} | {:.3g} |", digits, for_k, for_mu);
    acb_t square;
    acb_t value;
    acb_init(square);
    acb_init(value);
    arf_set_mpfr(arb_midref(acb_realref(square)), Mpfr(k * k).backend().data());
    const double arb =
        best_seconds([&] { acb_elliptic_k(value, square, detail::precision_bits<Mpfr>()); }, 0.5);
    acb_clear(square);
    acb_clear(value);
    fmt::print(" {:.3g} | {:.2f} | {:.2f} |\n", arb, for_k / arb, for_mu / (2 * arb));
  }
}

}  // namespace confinv::bench
