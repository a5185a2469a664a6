// Highway compiles this header once for each instruction set, which this guard allows.
#if defined(CONFINV_RADIX_PACK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CONFINV_RADIX_PACK_INL
#undef CONFINV_RADIX_PACK_INL
#else
#define CONFINV_RADIX_PACK_INL
#endif

// Floating point in base R = 2⁴⁸, for more digits than unevaluated sums of doubles carry cheaply. A digit is
// a whole number of either sign, of about R/2 at most, in a double. A fused multiply-add splits the product
// of two digits exactly, and sums of digits are exact, so a sum costs its length and a product the square of
// that.

#include "bie/cauchy/limb_pack-inl.hpp"
#include "bie/cauchy/radix.hpp"

HWY_BEFORE_NAMESPACE();
namespace confinv::detail::HWY_NAMESPACE {

// NOLINTBEGIN(modernize-avoid-c-arrays): std::array would be compiled without the vector target

/// The arithmetic, on an exponent e followed by `count` digits dₖ, which stand for Σ dₖR^(e − k). The first
/// digit is 0 only if all are. `Count` is an integer, or a constant that lets the loops unroll.
template <class Count>
struct RadixArithmetic {
  Count count;

  HWY_INLINE void sum(Vector* result, const Vector* a, const Vector* b, double sign) const {
    Vector first[most_radix_digits + 1];
    Vector second[most_radix_digits + 1];
    first[0] = hn::Zero(Tag());
    CONFINV_UNROLL_LONG for (std::size_t k = 1; k <= count; ++k) first[k] = a[k];
    add(first, a[0] + all(1), second, b, sign, result);
  }

  /// Sets result = ab, or with a sign, result ± ab.
  HWY_INLINE void product(Vector* result, const Vector* a, const Vector* b, double sign) const {
    // Added to this, a sum of products is rounded to a multiple of R.
    const Vector rounder = all(0x1.8p52 * radix);
    Vector wide[most_radix_digits + 1];
    Vector other[most_radix_digits + 1];
    Vector low = hn::Zero(Tag());
    CONFINV_UNROLL_LONG for (std::size_t column = 0; column < count; ++column) {
      const Vector from_before = low;
      Vector high = rounder;
      low = hn::Zero(Tag());
      CONFINV_UNROLL_LONG for (std::size_t k = 0; k <= column; ++k) {
        const Vector before = high;
        high = hn::MulAdd(a[1 + k], b[1 + column - k], high);
        low = low + hn::MulAdd(a[1 + k], b[1 + column - k], before - high);
      }
      wide[column] = hn::MulAdd(high - rounder, all(1 / radix), from_before);
    }
    Vector last = rounder;
    CONFINV_UNROLL_LONG for (std::size_t k = 1; k < count; ++k) last =
        hn::MulAdd(a[1 + k], b[1 + count - k], last);
    wide[count] = hn::MulAdd(last - rounder, all(1 / radix), low);
    const Vector exponent = a[0] + b[0] + all(1);
    if (sign == 0) return finish(wide, exponent, result);
    if (sign < 0) {
      CONFINV_UNROLL_LONG for (std::size_t k = 0; k <= count; ++k) wide[k] = hn::Neg(wide[k]);
    }
    add(wide, exponent, other, result, 1, result);
  }

 private:
  static HWY_INLINE Vector all(double x) { return hn::Set(Tag(), x); }

  /// Moves count + 1 digits down by one place in some lanes.
  HWY_INLINE void step_down(Vector* digits, hn::Mask<Tag> moves) const {
    CONFINV_UNROLL_LONG for (std::size_t k = count; k > 0; --k) digits[k] =
        hn::IfThenElse(moves, digits[k - 1], digits[k]);
    digits[0] = hn::IfThenZeroElse(moves, digits[0]);
  }

  /// The same by any number of places in each lane. The first step is taken without a test, which would be a
  /// branch that no processor predicts.
  HWY_INLINE void lower(Vector* digits, Vector places) const {
    step_down(digits, places > all(0));
    if (HWY_LIKELY(hn::AllFalse(Tag(), places > all(1)))) return;
    const auto lost = places > all(static_cast<double>(count));
    CONFINV_UNROLL_LONG for (std::size_t k = 0; k <= count; ++k) digits[k] =
        hn::IfThenZeroElse(lost, digits[k]);
    for (places = hn::IfThenZeroElse(lost, places); !hn::AllFalse(Tag(), places > all(1));
         places = places - all(1))
      step_down(digits, places > all(1));
  }

  /// Adds a number times a sign to count + 1 digits. `room` is as long.
  HWY_INLINE void add(Vector* wide, Vector exponent, Vector* room, const Vector* term, double sign,
                      Vector* result) const {
    room[0] = hn::Zero(Tag());
    CONFINV_UNROLL_LONG for (std::size_t k = 1; k <= count; ++k) room[k] = term[k];
    const Vector term_exponent = term[0] + all(1);
    lower(wide, term_exponent - exponent);
    lower(room, exponent - term_exponent);
    CONFINV_UNROLL_LONG for (std::size_t k = 1; k <= count; ++k) wide[k] =
        hn::MulAdd(room[k], all(sign), wide[k]);
    finish(wide, hn::Max(exponent, term_exponent), result);
  }

  /// Carries, and drops the leading zeros or else the last digit.
  HWY_INLINE void finish(Vector* wide, Vector exponent, Vector* result) const {
    const Vector zero = hn::Zero(Tag());
    const Vector rounder = all(0x1.8p52);
    Vector carry = zero;
    CONFINV_UNROLL_LONG for (std::size_t k = count; k > 0; --k) {
      const Vector over = hn::MulAdd(wide[k], all(1 / radix), rounder) - rounder;
      wide[k] = hn::NegMulAdd(over, all(radix), wide[k]) + carry;
      carry = over;
    }
    wide[0] = wide[0] + carry;
    auto leads = wide[0] == zero;
    CONFINV_UNROLL_LONG for (std::size_t k = 0; k < count; ++k) result[1 + k] =
        hn::IfThenElse(leads, wide[k + 1], wide[k]);
    result[0] = exponent - hn::IfThenElseZero(leads, all(1));
    if (!hn::AllFalse(Tag(), result[1] == zero)) raise(result, count);
  }

  /// After cancellation, moves the digits up in the lanes that start with zeros.
  static HWY_NOINLINE void raise(Vector* x, std::size_t digits) {
    const Vector zero = hn::Zero(Tag());
    Vector size = zero;
    for (std::size_t k = 1; k <= digits; ++k) size = size + hn::Abs(x[k]);
    const auto is_zero = size == zero;
    x[0] = hn::IfThenElse(is_zero, all(exponent_of_zero), x[0]);
    for (auto leads = hn::AndNot(is_zero, x[1] == zero); !hn::AllFalse(Tag(), leads);
         leads = hn::AndNot(is_zero, x[1] == zero)) {
      for (std::size_t k = 1; k < digits; ++k) x[k] = hn::IfThenElse(leads, x[k + 1], x[k]);
      x[digits] = hn::IfThenZeroElse(leads, x[digits]);
      x[0] = x[0] - hn::IfThenElseZero(leads, all(1));
    }
  }
};

/// The lengths from which, and up to which, the loops are unrolled. Shorter ones serve only the first steps
/// of a reciprocal.
inline constexpr std::size_t least_unrolled = 6;
inline constexpr std::size_t most_unrolled = 10;

template <bool is_product, class Count>
HWY_NOINLINE void radix_operation(Count count, Vector* result, const Vector* a, const Vector* b,
                                  double sign) {
  if constexpr (is_product) {
    RadixArithmetic<Count>{count}.product(result, a, b, sign);
  } else {
    RadixArithmetic<Count>{count}.sum(result, a, b, sign);
  }
}

template <bool is_product, std::size_t tried = least_unrolled>
HWY_INLINE void by_length(std::size_t count, Vector* result, const Vector* a, const Vector* b, double sign) {
  if constexpr (tried > most_unrolled) {
    radix_operation<is_product>(count, result, a, b, sign);
  } else if (count == tried) {
    radix_operation<is_product>(std::integral_constant<std::size_t, tried>{}, result, a, b, sign);
  } else {
    by_length<is_product, tried + 1>(count, result, a, b, sign);
  }
}

/// A vector of such numbers, with as many digits as the thread's MPFR precision calls for.
template <std::size_t capacity>
class alignas(sizeof(Vector)) RadixPack {
 public:
  using Word = Mpfr;
  static constexpr std::size_t width = sizeof(Vector) / sizeof(double);

  HWY_NOINLINE RadixPack() : count_(radix_digits()) {}
  HWY_NOINLINE RadixPack(const RadixPack& other) : count_(other.count_) { set(other); }
  HWY_NOINLINE RadixPack& operator=(const RadixPack& other) {
    if (this != &other) set(other);
    return *this;
  }
  ~RadixPack() = default;

  HWY_NOINLINE void fill(double x) {
    std::array<double, capacity + 1> digits;
    split_into_digits(x, digits.data(), count_);
    for (std::size_t k = 0; k <= count_; ++k) parts_[k] = hn::Set(Tag(), digits[k]);
  }

  HWY_NOINLINE void set(const RadixPack& other) {
    CONFINV_UNROLL_LONG for (std::size_t k = 0; k <= capacity; ++k) {
      if (k > count_) break;
      parts_[k] = other.parts_[k];
    }
  }

  void set_lane(std::size_t lane, const Mpfr& word) {
    split_into_digits(word, cells() + lane, width, count_);
  }
  [[nodiscard]] Mpfr lane(std::size_t lane) const { return join_digits(cells() + lane, width, count_); }
  static Mpfr word(double x) { return x; }

  [[nodiscard]] HWY_NOINLINE RadixPack spread(std::size_t lane) const {
    RadixPack result(count_);
    for (std::size_t k = 0; k <= count_; ++k) result.parts_[k] = hn::Set(Tag(), cells()[k * width + lane]);
    return result;
  }

  static HWY_NOINLINE void transpose(const std::array<RadixPack*, width>& packs) {
    for (std::size_t i = 0; i < width; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        for (std::size_t k = 0; k <= packs[0]->count_; ++k)
          std::swap(packs[i]->cells()[k * width + j], packs[j]->cells()[k * width + i]);
      }
    }
  }

  HWY_NOINLINE void set_sum(const RadixPack& a, const RadixPack& b) {
    by_length<false>(count_, parts_, a.parts_, b.parts_, 1);
  }
  HWY_NOINLINE void set_difference(const RadixPack& a, const RadixPack& b) {
    by_length<false>(count_, parts_, a.parts_, b.parts_, -1);
  }
  HWY_INLINE void set_product(const RadixPack& a, const RadixPack& b) { multiply(count_, a, b, 0); }
  HWY_INLINE void add_product(const RadixPack& a, const RadixPack& b) { multiply(count_, a, b, 1); }
  HWY_INLINE void subtract_product(const RadixPack& a, const RadixPack& b) { multiply(count_, a, b, -1); }

  HWY_INLINE void set_inverse_norm(const RadixPack& a, const RadixPack& b) {
    set_product(a, a);
    add_product(b, b);
    invert();
  }

  /// Replaces x by 1/x, and leaves zero as it is.
  HWY_NOINLINE void invert() {
    const Vector zero = hn::Zero(Tag());
    const Vector base = hn::Set(Tag(), radix);
    const Vector rounder = hn::Set(Tag(), 0x1.8p52);
    const auto is_zero = parts_[1] == zero;
    // The leading digits give 52 bits of the reciprocal. This share of it lies between 2 and 2R.
    const Vector leading = parts_[1] + (parts_[2] + parts_[3] / base) / base;
    const Vector scaled = hn::IfThenZeroElse(is_zero, base / leading);
    const Vector top = (scaled / base + rounder) - rounder;
    const Vector rest = hn::NegMulAdd(top, base, scaled);
    const Vector whole = (rest + rounder) - rounder;
    const Vector fraction = hn::MulAdd(rest - whole, base, rounder) - rounder;
    const auto is_short = top == zero;
    RadixPack inverse(count_);
    inverse.fill(0);
    inverse.parts_[0] = hn::IfThenElse(
        is_zero, inverse.parts_[0], hn::Neg(parts_[0]) - hn::IfThenElseZero(is_short, hn::Set(Tag(), 1.0)));
    inverse.parts_[1] = hn::IfThenElse(is_short, whole, top);
    inverse.parts_[2] = hn::IfThenElse(is_short, fraction, whole);
    inverse.parts_[3] = hn::IfThenZeroElse(is_short, fraction);
    // Each of Newton's steps doubles the digits after the first, and uses no more than it gives.
    for (std::size_t right = 1; right + 1 < count_;) {
      right = std::min(2 * right, count_ - 1);
      const std::size_t used = std::min(right + 2, count_);
      RadixPack defect(used);
      defect.fill(1);
      defect.multiply(used, *this, inverse, -1);
      inverse.multiply(used, inverse, defect, 1);
    }
    set(inverse);
  }

 private:
  using Cell __attribute__((may_alias)) = double;

  HWY_INLINE explicit RadixPack(std::size_t count) : count_(count) {}

  [[nodiscard]] HWY_INLINE Cell* cells() { return reinterpret_cast<Cell*>(parts_); }
  [[nodiscard]] HWY_INLINE const Cell* cells() const { return reinterpret_cast<const Cell*>(parts_); }

  HWY_NOINLINE void multiply(std::size_t count, const RadixPack& a, const RadixPack& b, double sign) {
    by_length<true>(count, parts_, a.parts_, b.parts_, sign);
  }

  Vector parts_[capacity + 1];
  std::size_t count_;
};

// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace confinv::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
