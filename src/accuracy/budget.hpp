#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// The finer mesh aims this much higher, so that the difference of the two is the error of the coarser.
inline Digits finer(Digits digits) {
  constexpr Digits lead{2};        // leaves the finer a hundredth of the error
  constexpr double growth = 1.02;  // keeps that lead where each mesh misses its aim by a small share
  return growth * digits + lead;
}

/// The coarser and the finer mesh of an attempt in arithmetic of this many digits. Throws OutOfReach if they
/// would pass a limit on nodes, memory or work.
std::array<std::vector<Panel>, 2> plan_meshes(const MeshDomain& domain, const Effort& effort,
                                              Digits arithmetic_digits);

/// Throws LimitError or InputError if the paper's mesh cannot be laid as the settings ask.
void check_pinned_mesh(const Job& job, const Settings& settings, Digits arithmetic_digits);

}  // namespace confinv::detail
