#include "bie/cauchy/targets.hpp"
#include "support/catch.hpp"

#include <confinv/detail/bie/cauchy/cauchy_sum.hpp>

#include <random>

using namespace confinv;
using namespace confinv::detail;

namespace {

/// A triangle, with nodes that fall geometrically to 10^(−depth) from each corner; or points spread round it.
PointSet<double> graded_points(std::size_t count, double depth, bool on_sides) {
  PointSet<double> points{{{0.1, 0}, {1, 0.3}, {0.2, 0.9}}, {}, {}};
  for (std::size_t j = 0; j < count; ++j) {
    const auto anchor = static_cast<std::uint32_t>(j % 3);
    const Point side = points.anchors[(anchor + 1 + j / 3 % 2) % 3] - points.anchors[anchor];
    const double share = (static_cast<double>(j) + 1) / static_cast<double>(count);
    points.anchor.push_back(anchor);
    points.offset.push_back((on_sides ? side : cis(static_cast<double>(j))) *
                            (0.5 * std::pow(10.0, -depth * share)));
  }
  return points;
}

/// log₁₀ of the largest error of some sums, each relative to the 2-norm of its terms, against plain MPFR.
template <Scalar T>
double worst_error(const PointSet<double>& from, const PointSet<double>* to, SumMethod method, int bits) {
  const auto widen = [](double x) { return T(x); };
  const PointSet<T> sources = converted(from, widen);
  const PointSet<T> targets = converted(to != nullptr ? *to : from, widen);
  std::mt19937 random(7);
  std::uniform_real_distribution<double> draw(-1, 1);
  std::vector<Complex<T>> charges;
  for (std::size_t j = 0; j < 2 * from.size(); ++j)
    charges.push_back(sources.offset[j % from.size()] * constant<T>(draw(random), draw(random)) / T(3));
  std::vector<Complex<T>> sums(2 * targets.size());
  cauchy_sums<T>(sources, to != nullptr ? &targets : nullptr, method, Bits{1.0 * bits})->apply(charges, sums);

  const PrecisionScope scope(digits_for_bits(bits) + 20);
  const PointSet<Mpfr> exact = converted(from, [](double x) { return Mpfr(x); });
  double worst = -unbounded;
  for (std::size_t k = 0; k < sums.size(); k += sums.size() / 12 + 1) {
    const std::size_t i = k % targets.size();
    const Complex<Mpfr> offset = to_mpfr(targets.offset[i]);
    Complex<Mpfr> sum;
    Mpfr size(0);
    for (std::size_t j = 0; j < from.size(); ++j) {
      if (to == nullptr && j == i) continue;
      const Complex<Mpfr> arm = exact.minus(j, targets.anchor[i], offset);
      const Complex<Mpfr> term = to_mpfr(charges[k / targets.size() * from.size() + j]) / arm;
      sum += term;
      // Between two anchors, one rounding of a coordinate is magnified this much by any method.
      size +=
          norm(term) * (from.anchor[j] == targets.anchor[i] ? 1 : std::max(1.0, 0.1 / norm(to_point(arm))));
    }
    const Mpfr error = abs(to_mpfr(sums[k]) - sum) / sqrt(size);
    worst = std::max(worst, isfinite(error) ? magnitude(error) : unbounded);
  }
  return worst;
}

}  // namespace

TEST_CASE("sums in double are right to about 1e-15 with every instruction set") {
  for (const VectorTarget target : {VectorTarget::baseline, VectorTarget::avx2, VectorTarget::avx512}) {
    limit_target(target);
    CAPTURE(vector_target());
    for (const double depth : {1, 60}) {
      const PointSet<double> sources = graded_points(1500, depth, true);
      const PointSet<double> targets = graded_points(700, depth, false);
      CHECK(worst_error<double>(sources, nullptr, SumMethod::multipole, 53) < -14.6);
      CHECK(worst_error<double>(sources, &targets, SumMethod::multipole, 53) < -14.6);
      CHECK(worst_error<double>(sources, nullptr, SumMethod::all_pairs, 53) < -14.6);
    }
  }
}

TEST_CASE("longer sums deliver their bits with every instruction set", "[slow]") {
  const PrecisionScope scope(130);
  const PointSet<double> sources = graded_points(500, 30, true);
  for (const VectorTarget target : {VectorTarget::baseline, VectorTarget::avx2, VectorTarget::avx512}) {
    limit_target(target);
    for (const Bits length : {Bits{80}, limb_bits(2), limb_bits(3), limb_bits(4), limb_bits(4) + Bits{1},
                              Bits{233}, Bits{282}, Bits{329}}) {
      const auto bits = static_cast<int>(length.count);
      CAPTURE(vector_target(), bits);
      CHECK(worst_error<Mpfr>(sources, nullptr, SumMethod::multipole, bits) < 1.3 - bits / bits_per_digit);
    }
  }
  const PointSet<double> targets = graded_points(300, 30, false);
  for (const SumMethod method : {SumMethod::multipole, SumMethod::all_pairs}) {
    CHECK(worst_error<Mpfr>(sources, &targets, method, 400) < 1.3 - 400 / bits_per_digit);
  }
}

TEST_CASE("sums deliver their bits at the longest vectors, past them, and past the range of double",
          "[slow]") {
  const PrecisionScope scope(360);
  for (const int bits : {475, 1095, 1130}) {
    CAPTURE(bits);
    CHECK(worst_error<Mpfr>(graded_points(120, 3, true), nullptr, SumMethod::multipole, bits) <
          1.3 - bits / bits_per_digit);
  }
  CHECK(worst_error<Mpfr>(graded_points(400, 140, true), nullptr, SumMethod::multipole, 150) <
        1.3 - 150 / bits_per_digit);
}
