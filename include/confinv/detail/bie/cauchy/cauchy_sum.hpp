#pragma once

#include <confinv/detail/bie/cauchy/plan.hpp>
#include <confinv/detail/scalar/convert.hpp>
#include <confinv/detail/scalar/parallel.hpp>

#include <optional>

namespace confinv::detail {

/// Moves a scalar into and out of a word of the sums.
template <Scalar T, class Word>
struct WordCodec {
  static Word encode(const T& x) {
    if constexpr (std::same_as<Word, Mpfr>) {
      return to_mpfr(x);
    } else if constexpr (std::same_as<Word, double>) {
      return to_double(x);
    } else {
      Word limbs{};
      T rest = x;
      for (double& limb : limbs) {
        limb = to_double(rest);
        rest -= limb;
      }
      return limbs;
    }
  }

  static T decode(const Word& word) {
    if constexpr (std::same_as<Word, Mpfr>) {
      return from_mpfr<T>(word);
    } else if constexpr (std::same_as<Word, double>) {
      return T(word);
    } else {
      T sum(0);
      for (std::size_t k = word.size(); k-- > 0;) sum += word[k];
      return sum;
    }
  }
};

/// Sums over T that are carried out in another type, which holds just the bits wanted.
template <Scalar T, class Word>
class ConvertingPlan final : public SumPlan<T> {
 public:
  ConvertingPlan(const PointSet<T>& sources, const PointSet<T>* targets, SumMethod method, Bits bits)
      // Limbs are peeled from T in T's own precision, so only a word of MPFR may change it.
      : digits_(std::same_as<Word, Mpfr> ? digits_for_bits(static_cast<int>((bits + guard_bits).count))
                                         : PrecisionScope::current()) {
    const PrecisionScope scope(digits_);
    std::optional<PointSet<Word>> places;
    if (targets != nullptr) places = converted(*targets, Codec::encode);
    plan_ = plan_sums(converted(sources, Codec::encode), places ? &*places : nullptr, method, bits);
  }

  void apply(std::span<const Complex<T>> charges, std::span<Complex<T>> sums) override {
    const std::vector<Complex<Word>> words = sums_of(charges, sums.size());
    parallel_each(sums.size(), grain<T>, [&](std::size_t i) {
      sums[i] = {Codec::decode(words[i].re), Codec::decode(words[i].im)};
    });
  }

 private:
  using Codec = WordCodec<T, Word>;
  /// MPFR carries these beyond the bits wanted, for the rounding of the sums themselves.
  static constexpr Bits guard_bits{4};

  std::vector<Complex<Word>> sums_of(std::span<const Complex<T>> charges, std::size_t count) {
    const PrecisionScope scope(digits_);
    std::vector<Complex<Word>> in(charges.size());
    std::vector<Complex<Word>> out(count);
    parallel_each(in.size(), grain<T>, [&](std::size_t j) {
      in[j] = {Codec::encode(charges[j].re), Codec::encode(charges[j].im)};
    });
    plan_->apply(in, out);
    return out;
  }

  int digits_;
  std::unique_ptr<SumPlan<Word>> plan_;
};

/// Whether the squares of the smallest distances keep all `bits` within the range of double.
template <Scalar T>
bool fits_limbs(const PointSet<T>& points, Bits bits) {
  constexpr int spacing_bits = 24;  // neighbours are closer to each other than to their anchor
  const double least = std::ldexp(
      1.0, (std::numeric_limits<double>::min_exponent + static_cast<int>(bits.count)) / 2 + spacing_bits);
  return std::ranges::none_of(points.offset, [&](const Complex<T>& z) {
    const double size = extent(to_point(z));
    return size > 0 && size < least;
  });
}

/// Plans Cauchy sums over any scalar, in the cheapest arithmetic that delivers `bits`.
template <Scalar T>
std::unique_ptr<SumPlan<T>> cauchy_sums(const PointSet<T>& sources, const PointSet<T>* targets,
                                        SumMethod method, Bits bits) {
  bits = std::min(bits, bits_of<T>());
  if constexpr (std::same_as<T, double>) {
    return plan_sums(sources, targets, method, bits);
  } else {
    const auto in = [&]<class Word>() -> std::unique_ptr<SumPlan<T>> {
      return std::make_unique<ConvertingPlan<T, Word>>(sources, targets, method, bits);
    };
    if (bits <= limb_bits(1)) return in.template operator()<double>();
    if (bits > limb_bits(4) || !fits_limbs(sources, bits)) return in.template operator()<Mpfr>();
    if (bits <= limb_bits(2)) return in.template operator()<Limbs<2>>();
    if (bits <= limb_bits(3)) return in.template operator()<Limbs<3>>();
    return in.template operator()<Limbs<4>>();
  }
}

}  // namespace confinv::detail
