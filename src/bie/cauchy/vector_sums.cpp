// The sums in doubles and their expansions, compiled for each instruction set and chosen at run time.

#include "bie/cauchy/radix.hpp"
#include "bie/cauchy/targets.hpp"
#include "bie/cauchy/tuning.hpp"

#include <atomic>

// Processors with neither AVX2 nor AVX-512 take the plain path. Vectors of unknown length cannot be members.
#define HWY_DISABLED_TARGETS (~(HWY_AVX2 | HWY_AVX3 | HWY_NEON | HWY_EMU128 | HWY_SCALAR))
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bie/cauchy/vector_sums.cpp"
#include <hwy/foreach_target.h>

#include "bie/cauchy/multipole-inl.hpp"
#include "bie/cauchy/radix_pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace confinv::detail::HWY_NAMESPACE {

template <std::size_t N, class Word>
std::unique_ptr<SumPlan<Word>> plan_in_limbs(const PointSet<Word>& sources, const PointSet<Word>* targets,
                                             Layout& layout, const Tuning& tuning) {
  return std::make_unique<Multipole<LimbPack<N>>>(sources, targets, std::move(layout), tuning);
}

constexpr bool has_fma() { return HWY_NATIVE_FMA != 0; }

std::unique_ptr<SumPlan<Mpfr>> plan_in_digits([[maybe_unused]] const PointSet<Mpfr>& sources,
                                              [[maybe_unused]] const PointSet<Mpfr>* targets,
                                              [[maybe_unused]] Layout& layout,
                                              [[maybe_unused]] const Tuning& tuning) {
#if HWY_NATIVE_FMA
  if (radix_digits() <= few_radix_digits)
    return std::make_unique<Multipole<RadixPack<few_radix_digits>>>(sources, targets, std::move(layout),
                                                                    tuning);
  return std::make_unique<Multipole<RadixPack<most_radix_digits>>>(sources, targets, std::move(layout),
                                                                   tuning);
#else
  return nullptr;
#endif
}

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

}  // namespace confinv::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace confinv::detail {
namespace {

std::atomic<VectorTarget> target_limit = VectorTarget::avx512;

}  // namespace

// Highway's own choice is in its shared library, which spends milliseconds on a timer when it is loaded.
#if (HWY_TARGETS & HWY_AVX2) && (HWY_TARGETS & HWY_AVX3)
#define CONFINV_DISPATCH(call)                            \
  (chosen_target() == VectorTarget::avx512 ? N_AVX3::call \
   : chosen_target() == VectorTarget::avx2 ? N_AVX2::call \
                                           : HWY_STATIC_DISPATCH(call))

VectorTarget chosen_target() {
  __builtin_cpu_init();
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  return std::min(target_limit.load(), avx512 ? VectorTarget::avx512
                                       : avx2 ? VectorTarget::avx2
                                              : VectorTarget::baseline);
}
#else
#define CONFINV_DISPATCH(call) HWY_STATIC_DISPATCH(call)

VectorTarget chosen_target() { return VectorTarget::baseline; }
#endif

void limit_target(VectorTarget most) { target_limit = most; }

bool can_sum_in_radix() { return CONFINV_DISPATCH(has_fma()) && radix_digits() <= most_radix_digits; }

std::unique_ptr<SumPlan<Mpfr>> plan_in_radix(const PointSet<Mpfr>& sources, const PointSet<Mpfr>* targets,
                                             Layout layout, const Tuning& tuning) {
  return CONFINV_DISPATCH(plan_in_digits(sources, targets, layout, tuning));
}

template <class Word>
std::unique_ptr<SumPlan<Word>> plan_sums(const PointSet<Word>& sources, const PointSet<Word>* targets,
                                         SumMethod method, Bits bits) {
  constexpr std::size_t limbs = sizeof(Word) / sizeof(double);  // NOLINT(bugprone-sizeof-expression)
  const Tuning tuning = tuning_for(static_cast<WordKind>(limbs - 1), bits);
  Layout layout = layout_of(sources, targets, method, bits, tuning,
                            [](const Word& word) { return std::bit_cast<Limbs<limbs>>(word)[0]; });
  return CONFINV_DISPATCH(plan_in_limbs<limbs>(sources, targets, layout, tuning));
}

template std::unique_ptr<SumPlan<double>> plan_sums(const PointSet<double>&, const PointSet<double>*,
                                                    SumMethod, Bits);
template std::unique_ptr<SumPlan<Limbs<2>>> plan_sums(const PointSet<Limbs<2>>&, const PointSet<Limbs<2>>*,
                                                      SumMethod, Bits);
template std::unique_ptr<SumPlan<Limbs<3>>> plan_sums(const PointSet<Limbs<3>>&, const PointSet<Limbs<3>>*,
                                                      SumMethod, Bits);
template std::unique_ptr<SumPlan<Limbs<4>>> plan_sums(const PointSet<Limbs<4>>&, const PointSet<Limbs<4>>*,
                                                      SumMethod, Bits);

const char* vector_target() { return CONFINV_DISPATCH(target_name()); }

}  // namespace confinv::detail
#endif
