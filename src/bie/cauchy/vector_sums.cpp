// The sums in doubles and their expansions, compiled for each instruction set and chosen at run time.

#include "bie/cauchy/tuning.hpp"

// Processors with neither AVX2 nor AVX-512 take the plain path. Vectors of unknown length cannot be members.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bie/cauchy/vector_sums.cpp"
#include <hwy/foreach_target.h>

#include "bie/cauchy/limb_pack-inl.hpp"
#include "bie/cauchy/multipole-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace confinv::detail::HWY_NAMESPACE {

template <std::size_t N, class Word = typename LimbPack<N>::Word>
std::unique_ptr<SumPlan<Word>> plan_in_limbs(const PointSet<Word>& sources, const PointSet<Word>* targets,
                                             Layout layout, const Tuning& tuning) {
  return std::make_unique<Multipole<LimbPack<N>>>(sources, targets, std::move(layout), tuning);
}

// Highway dispatches plain functions only.
#define CONFINV_PLAN_IN(name, N)                                                               \
  std::unique_ptr<SumPlan<LimbPack<N>::Word>> name(const PointSet<LimbPack<N>::Word>& sources, \
                                                   const PointSet<LimbPack<N>::Word>* targets, \
                                                   Layout* layout, const Tuning& tuning) {     \
    return plan_in_limbs<N>(sources, targets, std::move(*layout), tuning);                     \
  }
CONFINV_PLAN_IN(plan_in_one, 1)
CONFINV_PLAN_IN(plan_in_two, 2)
CONFINV_PLAN_IN(plan_in_three, 3)
CONFINV_PLAN_IN(plan_in_four, 4)

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

}  // namespace confinv::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace confinv::detail {

HWY_EXPORT(plan_in_one);
HWY_EXPORT(plan_in_two);
HWY_EXPORT(plan_in_three);
HWY_EXPORT(plan_in_four);
HWY_EXPORT(target_name);

template <class Word>
std::unique_ptr<SumPlan<Word>> plan_sums(const PointSet<Word>& sources, const PointSet<Word>* targets,
                                         SumMethod method, Bits bits) {
  constexpr std::size_t limbs = sizeof(Word) / sizeof(double);  // NOLINT(bugprone-sizeof-expression)
  const Tuning tuning = tuning_for(limbs, bits);
  Layout layout = layout_of(sources, targets, method, bits, tuning,
                            [](const Word& word) { return std::bit_cast<Limbs<limbs>>(word)[0]; });
  if constexpr (limbs == 1) return HWY_DYNAMIC_DISPATCH(plan_in_one)(sources, targets, &layout, tuning);
  if constexpr (limbs == 2) return HWY_DYNAMIC_DISPATCH(plan_in_two)(sources, targets, &layout, tuning);
  if constexpr (limbs == 3) return HWY_DYNAMIC_DISPATCH(plan_in_three)(sources, targets, &layout, tuning);
  if constexpr (limbs == 4) return HWY_DYNAMIC_DISPATCH(plan_in_four)(sources, targets, &layout, tuning);
}

template std::unique_ptr<SumPlan<double>> plan_sums(const PointSet<double>&, const PointSet<double>*,
                                                    SumMethod, Bits);
template std::unique_ptr<SumPlan<Limbs<2>>> plan_sums(const PointSet<Limbs<2>>&, const PointSet<Limbs<2>>*,
                                                      SumMethod, Bits);
template std::unique_ptr<SumPlan<Limbs<3>>> plan_sums(const PointSet<Limbs<3>>&, const PointSet<Limbs<3>>*,
                                                      SumMethod, Bits);
template std::unique_ptr<SumPlan<Limbs<4>>> plan_sums(const PointSet<Limbs<4>>&, const PointSet<Limbs<4>>*,
                                                      SumMethod, Bits);

const char* vector_target() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

}  // namespace confinv::detail
#endif
