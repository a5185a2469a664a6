// The sums over MPFR's numbers, for more digits or more range than four doubles have. They run in MPFR itself
// only where vectors cannot serve.

#include "bie/cauchy/multipole-inl.hpp"
#include "bie/cauchy/targets.hpp"
#include "bie/cauchy/tuning.hpp"

#include <confinv/detail/scalar/mpfr.hpp>

namespace confinv::detail {
namespace {

/// One number at the thread's precision, behind MPFR's own calls, which need no temporaries.
class MpfrPack {
 public:
  using Word = Mpfr;
  static constexpr std::size_t width = 1;

  void set(const MpfrPack& other) { set_lane(0, other.value_); }
  void fill(double x) {
    if (x == 0) {
      mpfr_set_zero(raw(), 1);
    } else {
      mpfr_set_d(raw(), x, MPFR_RNDN);
    }
  }
  void set_lane(std::size_t /*lane*/, const Mpfr& word) { mpfr_set(raw(), word.backend().data(), MPFR_RNDN); }
  [[nodiscard]] const Mpfr& lane(std::size_t /*lane*/) const { return value_; }
  [[nodiscard]] const MpfrPack& spread(std::size_t /*lane*/) const { return *this; }
  static void transpose(const std::array<MpfrPack*, width>& /*packs*/) {}
  static Mpfr word(double x) { return x; }

  void set_sum(const MpfrPack& a, const MpfrPack& b) { mpfr_add(raw(), a.raw(), b.raw(), MPFR_RNDN); }
  void set_difference(const MpfrPack& a, const MpfrPack& b) { mpfr_sub(raw(), a.raw(), b.raw(), MPFR_RNDN); }
  void set_product(const MpfrPack& a, const MpfrPack& b) { mpfr_mul(raw(), a.raw(), b.raw(), MPFR_RNDN); }
  void add_product(const MpfrPack& a, const MpfrPack& b) { set_sum(*this, product(a, b)); }
  void subtract_product(const MpfrPack& a, const MpfrPack& b) { set_difference(*this, product(a, b)); }
  void set_inverse_norm(const MpfrPack& a, const MpfrPack& b) {
    set_product(a, a);
    add_product(b, b);
    invert();
  }
  void invert() {
    if (mpfr_zero_p(raw()) == 0) mpfr_ui_div(raw(), 1, raw(), MPFR_RNDN);
  }

 private:
  mpfr_ptr raw() { return value_.backend().data(); }
  [[nodiscard]] mpfr_srcptr raw() const { return value_.backend().data(); }

  /// A product and then a sum are faster than mpfr_fma.
  static const MpfrPack& product(const MpfrPack& a, const MpfrPack& b) {
    thread_local MpfrPack scratch;
    if (mpfr_get_prec(scratch.raw()) != mpfr_get_prec(a.raw()))
      mpfr_set_prec(scratch.raw(), mpfr_get_prec(a.raw()));
    scratch.set_product(a, b);
    return scratch;
  }

  Mpfr value_{0};
};

}  // namespace

template <>
std::unique_ptr<SumPlan<Mpfr>> plan_sums(const PointSet<Mpfr>& sources, const PointSet<Mpfr>* targets,
                                         SumMethod method, Bits bits) {
  const bool in_radix = can_sum_in_radix();
  const Tuning tuning = tuning_for(in_radix ? WordKind::large_base : WordKind::mpfr, bits);
  Layout layout = layout_of(sources, targets, method, bits, tuning, to_double<Mpfr>);
  if (in_radix) return plan_in_radix(sources, targets, std::move(layout), tuning);
  return std::make_unique<HWY_NAMESPACE::Multipole<MpfrPack>>(sources, targets, std::move(layout), tuning);
}

}  // namespace confinv::detail
