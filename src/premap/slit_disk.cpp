#include "premap/slit_disk.hpp"

#include "expression/exact.hpp"
#include "geometry/formula_curve.hpp"

#include <confinv/detail/premap/premap.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

class SlitChart final : public Chart {
 public:
  explicit SlitChart(family::SlitDisk disk) : disk_(std::move(disk)) {}

  [[nodiscard]] Complex<Mpfr> image(const Number& point) const override {
    return premap().forward({evaluate(disk_.tip), evaluate(difference(point, disk_.tip))}).point();
  }

  [[nodiscard]] Carried<Mpfr> backward(const Carried<Mpfr>& image) const override {
    return premap().backward(image);
  }

  [[nodiscard]] bool is_singular(const Number& point) const override { return same(point, disk_.tip); }

  /// The second side is the slit, out and back, and both vertices are its foot.
  [[nodiscard]] bool is_on_two_banks(const Site& site, const Number& point) const override {
    if (is_singular(point)) return false;
    return site.where == Where::vertex || (site.where == Where::side && site.exact->foot.branch.side == 1);
  }

 private:
  [[nodiscard]] Premap<Mpfr> premap() const { return {{Root<Mpfr>{evaluate(disk_.tip), disk_.sign}}}; }

  family::SlitDisk disk_;
};

}  // namespace

/// With the slit as [−1, B], ζ = √(z − B) lays it along the imaginary axis, and takes the circle to
/// e^(iτ/2) √(1 − B e^(−iτ)), |τ| ≤ π, whose root never meets its cut.
void open_slit_disk(const family::SlitDisk& disk, ExactBoundary& exact) {
  exact.family = disk;
  exact.chart = std::make_shared<SlitChart>(disk);
  const std::string reach = fmt::format("{}({})", disk.sign > 0 ? "" : "-", disk.tip.text());
  exact.add(fmt::format("-i*sqrt(1+{})", reach),
            formula_side(fmt::format("-i*exp(i*t/2)*sqrt(1+{}*exp(-i*t))", reach)));
  exact.add(fmt::format("i*sqrt(1+{})", reach));
}

}  // namespace confinv::detail
