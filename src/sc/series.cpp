#include "sc/series.hpp"

#include "scalar/stop.hpp"

namespace confinv::detail {
namespace {

/// No series is summed whose ratio is above this.
constexpr double slowest_ratio = 0.75;
/// The last terms keep these bits, since a term may be larger than its ratio alone would make it.
constexpr slong least_term_bits = 64;
/// A long factor costs its whole length in a short product, so it is rounded again after so many terms.
constexpr std::size_t terms_between_roundings = 32;

/// An upper bound on a modulus, in Arb's type that always rounds up.
class UpperBound {
 public:
  explicit UpperBound(const Ball& z = 0) {
    mag_init(&value_);
    acb_get_mag(&value_, z.get());
  }
  UpperBound(const UpperBound&) = delete;
  UpperBound& operator=(const UpperBound&) = delete;
  ~UpperBound() { mag_clear(&value_); }

  operator mag_ptr() { return &value_; }
  [[nodiscard]] Ball ball() const {
    Ball exact;
    arf_set_mag(arb_midref(exact.real()), &value_);
    return exact;
  }

 private:
  mag_struct value_{};
};

}  // namespace

/// With q = max |qⱼ|, the logarithm of the product is majorised by that of (1 − qx)^(−B) for
/// qB = Σ |βⱼqⱼ|, and one more q in that sum covers a further factor 1/(1 − qⱼx). The terms of this majorant
/// have the ratios (qB + qm)/(m + 1), which fall with m, as B ≥ 1. Returns the number of terms to take.
std::size_t ProductSeries::bound_the_tail(const Balls& beta) {
  UpperBound q;
  UpperBound numerator;
  for (std::size_t j = 0; j < q_.size(); ++j) {
    UpperBound own(q_[j]);
    mag_max(q, q, own);
    mag_addmul(numerator, own, UpperBound(beta[j]));
  }
  require((Ball(slowest_ratio) - q.ball()).is_positive(),
          "a path of integration keeps clear of the prevertices");
  mag_add(numerator, numerator, q);
  require(mag_is_finite(numerator) != 0, "the angles are finite");
  bits_a_term_ = std::min(-q.ball().log2_size(), static_cast<double>(bits_));

  UpperBound term(1);
  UpperBound sum;
  UpperBound ratio;
  UpperBound one(1);
  std::size_t m = 0;
  for (;; ++m) {
    mag_div_ui(ratio, numerator, m + 1);
    if (mag_cmp_2exp_si(term, -bits_) < 0 && mag_cmp(ratio, one) < 0) break;
    mag_add(sum, sum, term);
    mag_mul(term, term, ratio);
    mag_add(numerator, numerator, q);
  }
  tail_ = term.ball() / (1 - ratio.ball());
  total_ = sum.ball() + tail_;
  return m;
}

/// The logarithmic derivative gives m cₘ = −Σ βⱼtⱼ, where tⱼ = Σ qⱼᵏ cₘ₋ₖ over k ≥ 1 is a running sum.
ProductSeries::ProductSeries(Balls q, const Balls& beta) : q_(std::move(q)) {
  c_.resize(bound_the_tail(beta));
  c_.front() = 1;
  Balls ratios = q_;
  Balls exponents = beta;
  Balls t(q_.size());
  for (std::size_t m = 1; m < c_.size(); ++m) {
    throw_if_stopped();
    const slong bits = bits_at(m);
    for (std::size_t j = 0; j < t.size(); ++j) {
      if (m % terms_between_roundings == 1) {
        acb_set_round(ratios[j].get(), q_[j].get(), bits);
        acb_set_round(exponents[j].get(), beta[j].get(), bits);
      }
      acb_add(t[j].get(), t[j].get(), c_[m - 1].get(), bits);
      acb_mul(t[j].get(), t[j].get(), ratios[j].get(), bits);
    }
    acb_div_si(c_[m].get(), dot(exponents, t, bits).get(), -static_cast<slong>(m), bits);
  }
}

slong ProductSeries::bits_at(std::size_t m) const {
  const auto fallen = static_cast<slong>(static_cast<double>(m) * bits_a_term_);
  return std::min(bits_, std::max<slong>(bits_ - fallen, 0) + least_term_bits);
}

Balls ProductSeries::divided(std::size_t j) const {
  Balls quotient(c_.size());
  quotient.front() = 1;
  Ball ratio;
  for (std::size_t m = 1; m < c_.size(); ++m) {
    const slong bits = bits_at(m);
    if (m % terms_between_roundings == 1) acb_set_round(ratio.get(), q_[j].get(), bits);
    acb_mul(quotient[m].get(), quotient[m - 1].get(), ratio.get(), bits);
    acb_add(quotient[m].get(), quotient[m].get(), c_[m].get(), bits);
  }
  return quotient;
}

}  // namespace confinv::detail
