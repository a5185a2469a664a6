#pragma once

#include "bie/cauchy/layout.hpp"

#include <confinv/detail/scalar/mpfr.hpp>

namespace confinv::detail {

/// The sets of vector instructions that the sums are compiled for, from the slowest. The first is what the
/// compiler may assume.
enum class VectorTarget { baseline, avx2, avx512 };

/// The fastest that the processor has, up to the limit.
VectorTarget chosen_target();
/// Lets tests and benchmarks run the slower sets.
void limit_target(VectorTarget most);

/// Whether that set has a fused multiply-add, and the thread's precision is not too long for vectors.
bool can_sum_in_radix();
std::unique_ptr<SumPlan<Mpfr>> plan_in_radix(const PointSet<Mpfr>& sources, const PointSet<Mpfr>* targets,
                                             Layout layout, const Tuning& tuning);

}  // namespace confinv::detail
