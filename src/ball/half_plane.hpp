#pragma once

#include "ball/ball.hpp"

#include <optional>

namespace confinv::detail {

/// A point as an offset from one of the anchors of a HalfPlane.
struct HalfPlanePoint {
  std::size_t anchor = 0;
  Ball offset{};
};

/// The upper half-plane with anchors x₀ < … < xₙ₋₁ on its edge, and perhaps a pole inside as anchor n. Only
/// their gaps are kept, so that no distance cancels, however they crowd.
class HalfPlane {
 public:
  explicit HalfPlane(Balls gaps = {}, std::optional<HalfPlanePoint> pole = {})
      : gaps_(std::move(gaps)), pole_(std::move(pole)) {}

  [[nodiscard]] const Balls& gaps() const { return gaps_; }
  [[nodiscard]] const std::optional<HalfPlanePoint>& pole() const { return pole_; }

  /// The offset of each anchor from this one.
  [[nodiscard]] Balls anchors_from(std::size_t anchor) const;
  /// to − from.
  [[nodiscard]] Ball between(const HalfPlanePoint& from, const HalfPlanePoint& to) const;
  [[nodiscard]] Ball height(const HalfPlanePoint& w) const;
  /// The same point, from about the nearest anchor.
  [[nodiscard]] HalfPlanePoint settled(const HalfPlanePoint& w) const;
  /// Of several forms of one point, the one that is known best, settled.
  [[nodiscard]] HalfPlanePoint tightest(std::span<const HalfPlanePoint> forms) const;

 private:
  Balls gaps_;
  std::optional<HalfPlanePoint> pole_;
};

}  // namespace confinv::detail
