#pragma once

#include "ball/ball.hpp"

#include <confinv/number.hpp>

namespace confinv::detail {

class Region;

/// A boundary of straight sides, exactly, with the domain on their left. Side k leaves vertex k.
struct Polygon {
  std::vector<Number> vertices{};  ///< "inf" for one at infinity
  /// For each side, the difference of its ends, or for a ray the direction in which it runs to infinity.
  std::vector<Number> arrows{};
  /// Near each exponent β. It only chooses among values that differ by 2, and the proof holds for any choice.
  std::vector<double> rough_exponents{};
  bool exterior = false;  ///< infinity is an inner point

  [[nodiscard]] std::size_t size() const { return vertices.size(); }
  [[nodiscard]] std::size_t before(std::size_t k) const { return (k + size() - 1) % size(); }
  [[nodiscard]] std::size_t after(std::size_t k) const { return (k + 1) % size(); }
  /// That in which the boundary runs along side k.
  [[nodiscard]] Number direction(std::size_t k) const;

  /// The βₖ for which the boundary turns left by −πβₖ at vertex k. At a finite vertex the angle is π(βₖ + 1).
  /// Throws Unproved unless they sum to −2, or to 2 for an exterior.
  [[nodiscard]] Balls exponents() const;
};

/// The polygon of a region. Its last vertex is the one that the others determine best: one at infinity, or
/// else the one that is nearest to a right angle.
class RegionPolygon {
 public:
  /// `sense` is 1 for the domain on the left of the region's sides, and −1 for that on their right.
  RegionPolygon(const Region& region, int sense);

  [[nodiscard]] const Polygon& polygon() const { return polygon_; }
  /// The polygon's number for a vertex or side of the region.
  [[nodiscard]] std::size_t vertex(std::size_t of_region) const;
  [[nodiscard]] std::size_t side(std::size_t of_region) const;
  [[nodiscard]] std::size_t region_vertex(std::size_t k) const;

 private:
  Polygon polygon_;
  std::size_t size_;
  std::size_t last_ = 0;
  bool reversed_;
};

bool has_straight_sides(const Region& region);

}  // namespace confinv::detail
