// The exact image of an unbounded polygon under an inversion.

#include "premap/infinite_vertices.hpp"

#include "expression/exact.hpp"
#include "premap/chart_pole.hpp"
#include "scalar/by_precision.hpp"

#include <confinv/detail/premap/premap.hpp>
#include <confinv/errors.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

class InversionChart final : public Chart {
 public:
  explicit InversionChart(Number pole) : pole_(std::move(pole)) {}

  [[nodiscard]] bool is_pole(const Number& point) const override { return same(point, pole_); }

  [[nodiscard]] Complex<Mpfr> image(const Number& point) const override {
    return point.is_infinite() ? Complex<Mpfr>{} : reciprocal(evaluate(difference(point, pole_)));
  }

  [[nodiscard]] Carried<Mpfr> backward(const Carried<Mpfr>& image) const override {
    return Inversion<Mpfr>{evaluate(pole_)}.backward(image);
  }

  [[nodiscard]] bool is_singular(const Number& point) const override { return point.is_infinite(); }

  [[nodiscard]] bool is_on_two_banks(const Site& /*site*/, const Number& /*point*/) const override {
    return false;
  }

 private:
  Number pole_;
};

/// The image of a curve with true ends. `arms` run from the pole to those ends.
class InvertedCurve final : public Curve {
 public:
  InvertedCurve(std::shared_ptr<const Curve> curve, std::array<Number, 2> arms)
      : curve_(std::move(curve)), arms_(std::move(arms)) {
    for (const int end : {0, 1}) {
      quick_arms_[end] =
          from_mpfr<DoubleDouble>(with_guard_digits<DoubleDouble>(2, [&] { return evaluate(arms_[end]); }));
    }
  }

  [[nodiscard]] Jet<double> at(int end, double s) const override {
    const Jet<DoubleDouble> jet = rough(end, DoubleDouble(s));
    return {to_point(jet.value), to_point(jet.derivative)};
  }

  [[nodiscard]] Jet<DoubleDouble> at(int end, const DoubleDouble& s) const override {
    return through_mpfr(end, s);
  }

  [[nodiscard]] Jet<DoubleDouble> rough(int end, const DoubleDouble& s) const override {
    return inverted(quick_arms_[end], curve_->rough(end, s));
  }

  [[nodiscard]] Jet<Mpfr> at(int end, const Mpfr& s) const override {
    return inverted(exact_arms_[end].get([&] { return evaluate(arms_[end]); }), curve_->at(end, s));
  }

  [[nodiscard]] int order(int end) const override { return curve_->order(end); }

 private:
  template <Scalar T>
  static Jet<T> inverted(const Complex<T>& arm, const Jet<T>& jet) {
    const Complex<T> image = reciprocal(arm + jet.value);
    return {-(jet.value * image * reciprocal(arm)), -(jet.derivative * image * image)};
  }

  std::shared_ptr<const Curve> curve_;
  std::array<Number, 2> arms_;
  std::array<Complex<DoubleDouble>, 2> quick_arms_;
  std::array<ByPrecision<Complex<Mpfr>>, 2> exact_arms_;
};

Number distance_between(const Number& a, const Number& b) {
  return {fmt::format("abs({})", difference(a, b).text())};
}

/// The fault of an arc, if it has one. Its image would hide that, or show it in numbers that nobody gave.
std::string_view fault_of_arc(const SideShape& shape, const Number& from, const Number& to) {
  if (const auto* arc = std::get_if<ArcAbout>(&shape)) {
    if (same(from, arc->centre) ||
        !same(distance_between(from, arc->centre), distance_between(to, arc->centre)))
      return "its ends are not on one circle about its centre";
  } else if (const auto* via = std::get_if<ArcVia>(&shape)) {
    if (same(from, to) || same(from, via->point) || same(to, via->point))
      return "via needs three distinct points";
    const Number turn =
        fmt::format("({})/({})", difference(to, via->point).text(), difference(via->point, from).text());
    if (same(fmt::format("im({})", turn.text()), 0) && evaluate(turn).re < 0)
      return "the point of via lies on their line, and not between them";
  }
  return {};
}

class PolygonInverter {
 public:
  explicit PolygonInverter(ChartPole pole) : pole_(std::move(pole)) {}

  [[nodiscard]] Number image(const Number& z) const {
    return z.is_infinite() ? Number() : Number(fmt::format("1/({})", arm(z).text()));
  }

  [[nodiscard]] SideShape ray(const Number& start, const Number& direction) const {
    return ArcVia{
        image(fmt::format("{0}+{1}*({2})/abs({2})", start.text(), pole_.scale.text(), direction.text()))};
  }

  [[nodiscard]] SideShape side(const SideShape& shape, const Number& from, const Number& to) const {
    if (const auto* via = std::get_if<ArcVia>(&shape)) return ArcVia{image(via->point)};
    if (const auto* curved = std::get_if<Curved>(&shape))
      return Curved{std::make_shared<InvertedCurve>(curved->curve, std::array{arm(from), arm(to)})};
    if (const auto* arc = std::get_if<ArcAbout>(&shape)) return circle(*arc, from, to);
    if (same(from, to)) return Straight{};
    return ArcVia{image(fmt::format("({}+({}))/2", from.text(), to.text()))};
  }

 private:
  [[nodiscard]] Number arm(const Number& z) const { return difference(z, pole_.point); }

  [[nodiscard]] SideShape circle(const ArcAbout& arc, const Number& from, const Number& to) const {
    const Number radius = distance_between(from, arc.centre);
    if (!same(from, to)) {
      return ArcVia{
          image(fmt::format("{0}{1}i*{2}*({3})/abs({3})", arc.centre.text(), arc.counterclockwise ? '-' : '+',
                            radius.text(), difference(to, from).text()))};
    }
    // A whole circle turns the other way if the pole is inside it, where its power is negative.
    const Number centre = arm(arc.centre);
    const Number power = fmt::format("abs({})^2-{}^2", centre.text(), radius.text());
    return ArcAbout{fmt::format("conj({})/({})", centre.text(), power.text()),
                    arc.counterclockwise == (evaluate(power).re > 0)};
  }

  ChartPole pole_;
};

}  // namespace

void bring_infinity_near(const std::map<std::size_t, Rays>& rays, ExactBoundary& exact) {
  exact.given_vertices = exact.vertices;
  const std::vector<Number>& given = exact.given_vertices;
  const std::size_t n = given.size();
  for (std::size_t k = 0; k < n; ++k) {
    const Number& to = given[(k + 1) % n];
    const std::string_view fault = fault_of_arc(exact.shapes[k], given[k], to);
    if (fault.empty()) continue;
    throw GeometryError(fmt::format("side {}, from {} to {}: {}", k + 1, in_quotes(given[k].text()),
                                    in_quotes(to.text()), fault));
  }
  const ChartPole pole = choose_chart_pole(rays, exact);
  exact.unbounded = {rays, pole.point, exact.is_all_straight()};
  const PolygonInverter inverter(pole);
  for (std::size_t k = 0; k < n; ++k) {
    const std::size_t next = (k + 1) % n;
    exact.vertices[k] = inverter.image(given[k]);
    exact.shapes[k] = given[k].is_infinite()      ? inverter.ray(given[next], rays.at(k).after)
                      : given[next].is_infinite() ? inverter.ray(given[k], rays.at(next).before)
                                                  : inverter.side(exact.shapes[k], given[k], given[next]);
  }
  exact.chart = std::make_shared<InversionChart>(pole.point);
  exact.domain_on_left = true;
}

}  // namespace confinv::detail
