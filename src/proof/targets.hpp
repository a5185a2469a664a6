#pragma once

// The last stage of a proved map: from the half-plane to the image that was asked for.

#include "ball/ball_map.hpp"

#include <confinv/request.hpp>

#include <memory>

namespace confinv::detail {

class Target {
 public:
  /// A point brought into the closed image, and how far beyond it lay, relative to the image's size.
  struct Confined {
    Ball point;
    Ball excess;
  };

  virtual ~Target() = default;
  [[nodiscard]] virtual Ball image(const HalfPlanePoint& w) const = 0;
  [[nodiscard]] virtual Ball derivative(const HalfPlanePoint& w) const = 0;
  [[nodiscard]] virtual Ball image_of_mark(int mark) const = 0;
  [[nodiscard]] virtual Confined confined(const Ball& image) const = 0;
  /// Of a point of the closed image.
  [[nodiscard]] virtual HalfPlanePoint preimage(const Ball& image) const = 0;
};

/// The conformal radius at a point. At infinity it is that in the variable 1/z, the reciprocal of the
/// capacity.
Ball radius_at(const HalfPlane& plane, const BallGerm& germ);

/// For four points of the edge, a and b such that k²/k′² = a/b. Throws Unproved unless they are in order.
std::array<Ball, 2> chord_products(const HalfPlane& plane, std::span<const BallGerm> corners);

// Each of these refers to the plane, and throws Unproved.

/// A disk about the image of the pivot, or if that is at infinity and `outside`, the outside of one.
std::unique_ptr<Target> disk_target(const HalfPlane& plane, const BallGerm& pivot,
                                    Normalisation normalisation, bool outside);
std::unique_ptr<Target> half_plane_target(const HalfPlane& plane, std::span<const BallGerm> marks,
                                          bool strip);
std::unique_ptr<Target> rectangle_target(const HalfPlane& plane, std::span<const BallGerm> corners);

}  // namespace confinv::detail
