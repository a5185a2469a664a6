#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// The finer mesh aims this much higher, so that the difference of the two is the error of the coarser.
inline double finer(double digits) { return 1.02 * digits + 2; }

/// The coarser and the finer mesh of an attempt in arithmetic of this many digits. Throws OutOfReach if they
/// would pass a limit on nodes, memory or work.
std::array<std::vector<Panel>, 2> plan_meshes(const MeshDomain& domain, const Effort& effort,
                                              double arithmetic_digits);

/// Throws LimitError or InputError if the paper's mesh cannot be laid as the settings ask.
void check_pinned_mesh(const Job& job, const Settings& settings, double arithmetic_digits);

}  // namespace confinv::detail
