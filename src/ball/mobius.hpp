#pragma once

#include "ball/half_plane.hpp"

#include <array>

namespace confinv::detail {

/// m(w) = scale·(w − zero)/(w − pole), which keeps its relative accuracy near both points.
class Mobius {
 public:
  Mobius(const HalfPlane& plane, HalfPlanePoint zero, HalfPlanePoint pole, Ball scale)
      : plane_(&plane), zero_(std::move(zero)), pole_(std::move(pole)), scale_(std::move(scale)) {}

  /// The one with this value at a third point.
  static Mobius through(const HalfPlane& plane, const HalfPlanePoint& zero, const HalfPlanePoint& pole,
                        const HalfPlanePoint& w, const Ball& value) {
    return {plane, zero, pole, value * plane.between(pole, w) / plane.between(zero, w)};
  }

  Ball operator()(const HalfPlanePoint& w) const {
    return scale_ * plane_->between(zero_, w) / plane_->between(pole_, w);
  }

  [[nodiscard]] Ball derivative(const HalfPlanePoint& w) const {
    return scale_ * plane_->between(pole_, zero_) / square(plane_->between(pole_, w));
  }

  /// Adds the preimage of a value to a list, once as seen from the zero and once from the pole.
  void add_preimages(const Ball& value, std::vector<HalfPlanePoint>& forms) const {
    const Ball common = plane_->between(zero_, pole_) / (value - scale_);
    forms.push_back({zero_.anchor, zero_.offset + common * value});
    forms.push_back({pole_.anchor, pole_.offset + common * scale_});
  }

 private:
  const HalfPlane* plane_;
  HalfPlanePoint zero_;
  HalfPlanePoint pole_;
  Ball scale_;
};

}  // namespace confinv::detail
