// The multipole method at the widest vector, also on a processor that lacks it.

#include "bie/cauchy/multipole-inl.hpp"
#include "bie/cauchy/tuning.hpp"
#include "support/catch.hpp"

#include <valarray>

using namespace confinv::detail;

namespace {

struct WidePack {
  using Word = double;
  static constexpr std::size_t width = widest_vector;

  void fill(double x) { lanes = x; }
  void set(const WidePack& other) { lanes = other.lanes; }
  void set_lane(std::size_t k, double x) { lanes[k] = x; }
  [[nodiscard]] double lane(std::size_t k) const { return lanes[k]; }
  [[nodiscard]] WidePack spread(std::size_t k) const { return {std::valarray(lanes[k], width)}; }
  static double word(double x) { return x; }
  static void transpose(const std::array<WidePack*, width>& packs) {
    for (std::size_t i = 0; i < width; ++i) {
      for (std::size_t j = 0; j < i; ++j) std::swap(packs[i]->lanes[j], packs[j]->lanes[i]);
    }
  }

  void set_sum(const WidePack& a, const WidePack& b) { lanes = a.lanes + b.lanes; }
  void set_difference(const WidePack& a, const WidePack& b) { lanes = a.lanes - b.lanes; }
  void set_product(const WidePack& a, const WidePack& b) { lanes = a.lanes * b.lanes; }
  void add_product(const WidePack& a, const WidePack& b) { lanes += a.lanes * b.lanes; }
  void subtract_product(const WidePack& a, const WidePack& b) { lanes -= a.lanes * b.lanes; }
  void set_inverse_norm(const WidePack& a, const WidePack& b) {
    lanes = a.lanes * a.lanes + b.lanes * b.lanes;
    invert();
  }
  void invert() {
    for (double& x : lanes) x = x == 0 ? 0 : 1 / x;
  }

  std::valarray<double> lanes = std::valarray(0.0, width);
};

}  // namespace

TEST_CASE("eight lanes give the same sums as this processor's") {
  PointSet<double> spiral{{{0, 0}, {2, 0}}, {}, {}};
  for (std::uint32_t j = 0; j < 1003; ++j) {
    spiral.anchor.push_back(j % 2);
    spiral.offset.push_back(cis(0.02 * j) * std::exp(-0.03 * j));
  }
  std::vector<Point> charges = spiral.offset;
  for (const Point& offset : spiral.offset) charges.push_back(conj(offset));
  std::vector<Point> wide(charges.size());
  std::vector<Point> native(charges.size());
  const Tuning tuning = tuning_for(WordKind::one_limb, limb_bits(1));
  HWY_NAMESPACE::Multipole<WidePack>(
      spiral, nullptr, Layout(spiral, nullptr, SumMethod::multipole, limb_bits(1), tuning), tuning)
      .apply(charges, wide);
  plan_sums<double>(spiral, nullptr, SumMethod::all_pairs, limb_bits(1))->apply(charges, native);
  for (std::size_t j = 0; j < wide.size(); ++j)
    CHECK(abs(wide[j] - native[j]) < 1e-14 * (10 + abs(native[j])));
}
