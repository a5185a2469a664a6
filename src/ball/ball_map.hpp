#pragma once

// What a map in balls gives, and all that a proved invariant may ask of it.

#include "ball/half_plane.hpp"

#include <confinv/number.hpp>

#include <array>

namespace confinv::detail {

/// A guess of a point's image. X is the Möbius map that takes three vertices to 0, 1 and ∞.
struct CrossRatio {
  std::array<std::size_t, 3> vertices{};  ///< in the order of a Polygon
  Ball value{};                           ///< X
  Ball less_one{};                        ///< X − 1
};

/// A point of a closed domain, exactly.
struct Place {
  enum class Kind {
    inside,
    infinity,  ///< inside an exterior
    vertex,
    side,  ///< the point of that side which is nearest to the number
  } kind = Kind::inside;
  Number number{};
  std::size_t index = 0;  ///< of the vertex or side, as its Region counts
  bool moved = false;     ///< the number is visibly off the side
  CrossRatio guess{};
};

/// Φ and Φ′ at a place. At infinity the derivative is by 1/z.
struct BallGerm {
  HalfPlanePoint image;
  Ball derivative;
};

/// Φ⁻¹ and its derivative.
struct BallPreimage {
  Ball point;
  Ball derivative;
};

/// A conformal map Φ of a domain onto the upper half-plane. Any thread may call it.
class BallMap {
 public:
  virtual ~BallMap() = default;
  [[nodiscard]] virtual const HalfPlane& plane() const = 0;
  /// Throws Unproved, also if a place that should be inside is not shown to be.
  [[nodiscard]] virtual BallGerm germ(const Place& place) const = 0;
  /// The true w must lie in the closed half-plane, though its ball need not. Throws Unproved.
  [[nodiscard]] virtual BallPreimage preimage(const HalfPlanePoint& w) const = 0;
};

}  // namespace confinv::detail
