#pragma once

#include "bie/cauchy/layout.hpp"

namespace confinv::detail {

/// For sums of `bits` in this many limbs (0 is MPFR); only one limb is tuned by timing. The cost of a leaf
/// grows with the square of its size and that of a translation with the square of the terms, so leaves grow
/// with the bits.
inline Tuning tuning_for(std::size_t limbs, int bits) {
  const auto leaf = [](double size) { return static_cast<Index>(size / widest_vector + 4) * widest_vector; };
  if (limbs == 0) return {leaf(0.35 * bits), 0.55, 1};
  if (limbs == 1) return {leaf(0.8 * bits), 0.52, 2048};
  return {leaf(0.45 * bits), 0.55, limbs == 2 ? 128U : 32U};
}

/// Lays out sums over any word, from the points as `to_double` rounds them.
template <class Word, std::invocable<Word> Round>
Layout layout_of(const PointSet<Word>& sources, const PointSet<Word>* targets, SumMethod method, int bits,
                 const Tuning& tuning, const Round& to_double) {
  if constexpr (std::same_as<Word, double>) {
    return {sources, targets, method, bits, tuning};
  } else {
    std::optional<PointSet<double>> places;
    if (targets != nullptr) places = converted(*targets, to_double);
    return {converted(sources, to_double), places ? &*places : nullptr, method, bits, tuning};
  }
}

}  // namespace confinv::detail
