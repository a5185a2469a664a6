#include "geometry/open_arc.hpp"

#include "expression/exact.hpp"

#include <confinv/errors.hpp>

namespace confinv::detail {
namespace {

class BackwardCurve final : public Curve {
 public:
  explicit BackwardCurve(std::shared_ptr<const Curve> curve) : curve_(std::move(curve)) {}

  [[nodiscard]] Jet<double> at(int end, double s) const override { return curve_->at(1 - end, s); }
  [[nodiscard]] Jet<DoubleDouble> at(int end, const DoubleDouble& s) const override {
    return curve_->at(1 - end, s);
  }
  [[nodiscard]] Jet<Mpfr> at(int end, const Mpfr& s) const override { return curve_->at(1 - end, s); }
  [[nodiscard]] Jet<DoubleDouble> rough(int end, const DoubleDouble& s) const override {
    return curve_->rough(1 - end, s);
  }
  [[nodiscard]] int order(int end) const override { return curve_->order(1 - end); }

 private:
  std::shared_ptr<const Curve> curve_;
};

SideShape backward_shape(SideShape shape) {
  if (auto* arc = std::get_if<ArcAbout>(&shape)) arc->counterclockwise = !arc->counterclockwise;
  if (auto* arc = std::get_if<SvgArc>(&shape)) arc->counterclockwise = !arc->counterclockwise;
  if (auto* bezier = std::get_if<Bezier>(&shape)) std::ranges::reverse(bezier->controls);
  if (auto* piece = std::get_if<SplinePiece>(&shape)) piece->backward = !piece->backward;
  if (auto* curved = std::get_if<Curved>(&shape))
    curved->curve = std::make_shared<BackwardCurve>(curved->curve);
  return shape;
}

}  // namespace

void run_out_and_back(ExactBoundary& exact) {
  if (std::ranges::all_of(exact.vertices, [&](const Number& z) { return same(z, exact.vertices.front()); }))
    throw GeometryError("an open arc needs at least 2 distinct vertices");
  const std::size_t last = exact.vertices.size() - 1;
  exact.shapes[last] = backward_shape(exact.shapes[last - 1]);
  for (std::size_t k = last - 1; k > 0; --k) {
    exact.add(exact.vertices[k], backward_shape(exact.shapes[k - 1]));
    if (!exact.joints.empty()) exact.joints.push_back(exact.joints[k]);
  }
}

}  // namespace confinv::detail
