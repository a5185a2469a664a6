// Highway compiles this header once for each instruction set, which this guard allows.
#if defined(CONFINV_LIMB_PACK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CONFINV_LIMB_PACK_INL
#undef CONFINV_LIMB_PACK_INL
#else
#define CONFINV_LIMB_PACK_INL
#endif

#include "bie/cauchy/unroll.hpp"

#include <confinv/detail/bie/cauchy/plan.hpp>

#include <hwy/highway.h>

#include <bit>
#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace confinv::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;

/// Adds x to `sum`, and returns what rounding dropped (Knuth).
HWY_INLINE Vector add_exactly(Vector& sum, Vector x) {
  const Vector old = sum;
  sum = old + x;
  const Vector taken = sum - old;
  return (old - (sum - taken)) + (x - taken);
}

/// The same where |sum| is at least |x| (Dekker).
HWY_INLINE Vector add_smaller_exactly(Vector& sum, Vector x) {
  const Vector old = sum;
  sum = old + x;
  return x - (sum - old);
}

/// What rounding dropped from product = a·b.
HWY_INLINE Vector product_error(Vector a, Vector b, Vector product) {
#if HWY_NATIVE_FMA
  return hn::MulSub(a, b, product);
#else
  // MulSub rounds twice here and would give zero, so multiply half-words, which is exact.
  const Vector splitter = hn::Set(Tag(), 0x1p27 + 1);
  const Vector a_high = a * splitter - (a * splitter - a);
  const Vector b_high = b * splitter - (b * splitter - b);
  const Vector a_low = a - a_high;
  const Vector b_low = b - b_high;
  return (((a_high * b_high - product) + a_high * b_low) + a_low * b_high) + a_low * b_low;
#endif
}

/// A vector of numbers of N doubles each. Limb k gathers the terms of relative size 2^(−53k), and passes
/// its rounding errors on to the next. Errors are relative to the operands, not to the result.
template <std::size_t N>
struct alignas(sizeof(Vector)) LimbPack {
  using Word = std::conditional_t<N == 1, double, Limbs<N>>;
  static constexpr std::size_t width = sizeof(Vector) / sizeof(double);

  Vector limb[N];  // NOLINT(modernize-avoid-c-arrays): std::array would be compiled without the vector target

  HWY_INLINE void fill(double x) {
    limb[0] = hn::Set(Tag(), x);
    CONFINV_UNROLL for (std::size_t k = 1; k < N; ++k) limb[k] = hn::Zero(Tag());
  }

  /// Assignment would copy in half-vectors, and the next load would stall on them.
  HWY_INLINE void set(const LimbPack& other) {
    CONFINV_UNROLL for (std::size_t k = 0; k < N; ++k) limb[k] = other.limb[k];
  }

  HWY_INLINE void set_lane(std::size_t lane, const Word& word) {
    const auto limbs = std::bit_cast<Limbs<N>>(word);
    CONFINV_UNROLL for (std::size_t k = 0; k < N; ++k) cells(k)[lane] = limbs[k];
  }

  [[nodiscard]] HWY_INLINE Word lane(std::size_t lane) const {
    Limbs<N> limbs;
    CONFINV_UNROLL for (std::size_t k = 0; k < N; ++k) limbs[k] = cells(k)[lane];
    return std::bit_cast<Word>(limbs);
  }

  /// One lane, in all lanes.
  [[nodiscard]] HWY_INLINE LimbPack spread(std::size_t lane) const {
    LimbPack result;
    CONFINV_UNROLL for (std::size_t k = 0; k < N; ++k) result.limb[k] = hn::Set(Tag(), cells(k)[lane]);
    return result;
  }

  /// Transposes the square of numbers in `width` packs, by perfect unshuffles.
  static HWY_INLINE void transpose([[maybe_unused]] const std::array<LimbPack*, width>& packs) {
#if HWY_TARGET != HWY_SCALAR
    for (std::size_t k = 0; k < N; ++k) {
      Vector rows[2][width];  // NOLINT(modernize-avoid-c-arrays)
      CONFINV_UNROLL for (std::size_t i = 0; i < width; ++i) rows[0][i] = packs[i]->limb[k];
      constexpr int steps = std::countr_zero(width);
      CONFINV_UNROLL for (int step = 0; step < steps; ++step) {
        const Vector* old = rows[step % 2];
        CONFINV_UNROLL for (std::size_t i = 0; i < width / 2; ++i) {
          rows[1 - step % 2][i] = hn::ConcatEven(Tag(), old[2 * i + 1], old[2 * i]);
          rows[1 - step % 2][i + width / 2] = hn::ConcatOdd(Tag(), old[2 * i + 1], old[2 * i]);
        }
      }
      CONFINV_UNROLL for (std::size_t i = 0; i < width; ++i) packs[i]->limb[k] = rows[steps % 2][i];
    }
#endif
  }

  static Word word(double x) { return std::bit_cast<Word>(Limbs<N>{x}); }

  HWY_INLINE void set_sum(const LimbPack& a, const LimbPack& b) { combine<false>(a, b); }
  HWY_INLINE void set_difference(const LimbPack& a, const LimbPack& b) { combine<true>(a, b); }
  HWY_INLINE void set_product(const LimbPack& a, const LimbPack& b) { multiply<Onto::nothing>(a, b); }
  HWY_INLINE void add_product(const LimbPack& a, const LimbPack& b) { multiply<Onto::sum>(a, b); }
  HWY_INLINE void subtract_product(const LimbPack& a, const LimbPack& b) { multiply<Onto::difference>(a, b); }

  /// Sets 1/(a² + b²), or something finite if both are zero. The least normal number is too small to change
  /// any other sum of squares that occurs, and costs no test.
  HWY_INLINE void set_inverse_norm(const LimbPack& a, const LimbPack& b) {
    if constexpr (N == 1) {
      fill(std::numeric_limits<double>::min());
      add_product(a, a);
      add_product(b, b);
      limb[0] = hn::Set(Tag(), 1.0) / limb[0];
    } else {
      set_product(a, a);
      add_product(b, b);
      invert();
    }
  }

  /// Replaces x by 1/x, and leaves zero as it is.
  HWY_INLINE void invert() {
    LimbPack inverse;
    inverse.fill(1);
    inverse.limb[0] = hn::IfThenZeroElse(limb[0] == hn::Zero(Tag()), inverse.limb[0] / limb[0]);
    for (std::size_t right = 1; right < N; right *= 2) {
      LimbPack defect;
      defect.fill(1);
      defect.subtract_product(*this, inverse);
      inverse.add_product(inverse, defect);
    }
    set(inverse);
  }

 private:
  enum class Onto { nothing, sum, difference };
  using Cell __attribute__((may_alias)) = double;

  [[nodiscard]] HWY_INLINE Cell* cells(std::size_t k) { return reinterpret_cast<Cell*>(&limb[k]); }
  [[nodiscard]] HWY_INLINE const Cell* cells(std::size_t k) const {
    return reinterpret_cast<const Cell*>(&limb[k]);
  }

  HWY_INLINE void deposit(Vector x, std::size_t level) {
    CONFINV_UNROLL for (std::size_t k = level; k + 1 < N; ++k) x = add_exactly(limb[k], x);
    limb[N - 1] = limb[N - 1] + x;
  }

  /// Brings the sum to the top, even after cancellation, and then sorts what is left below it.
  HWY_INLINE void renormalise() {
    if constexpr (N == 2) limb[1] = add_smaller_exactly(limb[0], limb[1]);
    if constexpr (N > 2) {
      CONFINV_UNROLL for (std::size_t k = N - 1; k > 0; --k) limb[k] = add_exactly(limb[k - 1], limb[k]);
      CONFINV_UNROLL for (std::size_t k = 2; k < N; ++k) limb[k] = add_exactly(limb[k - 1], limb[k]);
    }
  }

  template <bool subtract>
  HWY_INLINE void combine(const LimbPack& a, const LimbPack& b) {
    LimbPack sum;
    sum.set(a);
    CONFINV_UNROLL for (std::size_t k = 0; k < N; ++k)
        sum.deposit(subtract ? hn::Neg(b.limb[k]) : b.limb[k], k);
    sum.renormalise();
    set(sum);
  }

  template <Onto onto>
  HWY_INLINE void multiply(const LimbPack& a, const LimbPack& b) {
    if constexpr (N > 2) {
      multiply_out_of_line<onto>(a, b);
    } else {
      multiply_in_line<onto>(a, b);
    }
  }

  /// Long products dwarf a call, and would swell every kernel.
  template <Onto onto>
  HWY_NOINLINE void multiply_out_of_line(const LimbPack& a, const LimbPack& b) {
    multiply_in_line<onto>(a, b);
  }

  template <Onto onto>
  HWY_INLINE void multiply_in_line(const LimbPack& a, const LimbPack& b) {
    LimbPack sum;
    if constexpr (onto == Onto::nothing) {
      sum.fill(0);
      sum.limb[0] = a.limb[0] * b.limb[0];
      if constexpr (N > 1) sum.limb[1] = product_error(a.limb[0], b.limb[0], sum.limb[0]);
    } else {
      sum.set(*this);
    }
    CONFINV_UNROLL for (std::size_t level = onto == Onto::nothing ? 1 : 0; level < N; ++level) {
      CONFINV_UNROLL for (std::size_t i = 0; i <= level; ++i) {
        const Vector left = onto == Onto::difference ? hn::Neg(a.limb[i]) : a.limb[i];
        const Vector right = b.limb[level - i];
        if (level + 1 == N) {
          sum.limb[level] = onto == Onto::difference ? hn::NegMulAdd(a.limb[i], right, sum.limb[level])
                                                     : hn::MulAdd(left, right, sum.limb[level]);
        } else {
          const Vector product = left * right;
          sum.deposit(product, level);
          sum.deposit(product_error(left, right, product), level + 1);
        }
      }
    }
    sum.renormalise();
    set(sum);
  }
};

}  // namespace confinv::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
