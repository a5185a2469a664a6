#pragma once

#include <confinv/detail/bie/cauchy/point_set.hpp>
#include <confinv/detail/scalar/units.hpp>

#include <array>
#include <memory>
#include <span>

namespace confinv::detail {

enum class SumMethod { multipole, all_pairs };

/// An unevaluated sum of N doubles of falling size.
template <std::size_t N>
using Limbs = std::array<double, N>;

/// The bits that sums over N limbs deliver. Each level of the arithmetic sheds a few.
constexpr Bits limb_bits(std::size_t limbs) {
  constexpr double whole = std::numeric_limits<double>::digits;
  constexpr double shed = 2;  // by each limb after the first
  return {whole + (whole - shed) * static_cast<double>(limbs - 1)};
}

/// The Cauchy sums Σⱼ qⱼ / (zⱼ − z) from fixed sources zⱼ at fixed targets z, planned once and applied often.
/// A source that coincides with the target is left out. Results never depend on the number of threads.
template <class Word>
class SumPlan {
 public:
  virtual ~SumPlan() = default;
  /// `charges` holds one or two sets of a charge for each source, end to end. `sums` gets as many sets.
  virtual void apply(std::span<const Complex<Word>> charges, std::span<Complex<Word>> sums) = 0;
};

/// Plans sums to a relative accuracy of `bits`. With no `targets` they are the sources; otherwise the two
/// share their anchors. Word is double, Limbs<2…4> or Mpfr; all but the last run on the widest vector
/// instructions that the processor has.
template <class Word>
std::unique_ptr<SumPlan<Word>> plan_sums(const PointSet<Word>& sources, const PointSet<Word>* targets,
                                         SumMethod method, Bits bits);

/// The name of the vector instructions in use, such as "AVX2".
const char* vector_target();

}  // namespace confinv::detail
