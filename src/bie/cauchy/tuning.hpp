#pragma once

#include "bie/cauchy/layout.hpp"

namespace confinv::detail {

/// A leaf has at least this many vectors of points, so that its loops outweigh the cost of starting them.
inline constexpr Index least_leaf_vectors = 4;

/// What suits one kind of word. The dearer its arithmetic, the fewer points make a task worth a thread.
struct WordTuning {
  double leaf_points_a_bit;
  double opening;
  Index task_points;
};

enum class WordKind { one_limb, two_limbs, three_limbs, four_limbs, large_base, mpfr };

/// For each kind, by timing sums over a curve. Smaller leaves gain little, and cost memory. The longest words
/// add dearly, which favours short series.
inline constexpr std::array<WordTuning, 6> word_tunings{{{0.8, 0.54, 2048},
                                                         {0.4, 0.55, 128},
                                                         {0.35, 0.5, 32},
                                                         {0.35, 0.52, 32},
                                                         {0.38, 0.42, 8},
                                                         {0.35, 0.45, 1}}};

/// The cost of a leaf grows with the square of its size and that of a translation with the square of the
/// terms, so leaves grow with the bits.
inline Tuning tuning_for(WordKind kind, Bits bits) {
  const auto leaf = [](double size) {
    return static_cast<Index>(size / widest_vector + least_leaf_vectors) * widest_vector;
  };
  const WordTuning& word = word_tunings[static_cast<std::size_t>(kind)];
  return {leaf(word.leaf_points_a_bit * bits.count), word.opening, word.task_points};
}

/// Lays out sums over any word, from the points as `to_double` rounds them.
template <class Word, std::invocable<Word> Round>
Layout layout_of(const PointSet<Word>& sources, const PointSet<Word>* targets, SumMethod method, Bits bits,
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
