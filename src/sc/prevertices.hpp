#pragma once

#include "ball/half_plane.hpp"
#include "sc/integrand.hpp"

namespace confinv::detail {

/// A number, and perhaps its derivatives by the logarithm of each gap, and then by the real and imaginary
/// parts of the logarithm of the pole's offset.
struct Graded {
  Ball value{};
  Balls gradient{};
};

/// The prevertices x₀ < … < xₙ₋₁ as the anchors of a half-plane, with the integrand
/// g(w) = ∏ (w − xₖ)^βₖ, times (w − p)⁻²(w − p̄)⁻² for an exterior.
class Prevertices {
 public:
  /// `infinite` says which vertices lie at infinity. No two of those are neighbours, and only the last may be
  /// at an end of the list.
  Prevertices(HalfPlane plane, Balls exponents, std::vector<bool> infinite)
      : plane_(std::move(plane)), exponents_(std::move(exponents)), infinite_(std::move(infinite)) {}

  [[nodiscard]] const HalfPlane& plane() const { return plane_; }
  /// With its origin at an anchor.
  [[nodiscard]] Integrand integrand(std::size_t anchor) const;

  /// ∫g from a finite prevertex to the next that is finite. It is the first part less the second.
  [[nodiscard]] Graded part_of_side(std::size_t from, int part, bool with_gradient) const;
  /// It vanishes if and only if the residue of g at the pole does.
  [[nodiscard]] Graded residue(bool with_gradient) const;

  /// The finite prevertex from which `integral_to` starts.
  [[nodiscard]] std::size_t start_of(const HalfPlanePoint& w) const;
  /// ∫g to a point of the closed half-plane, whose anchor must be about the nearest.
  [[nodiscard]] Ball integral_to(const HalfPlanePoint& w) const;

 private:
  /// From a finite prevertex to a point about its infinite neighbour, or with none to the middle of the gap.
  [[nodiscard]] Graded toward(std::size_t from, std::size_t neighbour, const Ray* target,
                              bool with_gradient) const;
  /// The level up to which a circle about a prevertex is nearer to it than to any other.
  [[nodiscard]] double clear_level(std::size_t k) const;
  [[nodiscard]] Ball around_pole(const Ray& target) const;
  /// Adds to a gradient what the derivatives by the places about an anchor contribute.
  void add_by_places(std::size_t anchor, Balls by_place, Balls& gradient) const;

  HalfPlane plane_;
  Balls exponents_;
  std::vector<bool> infinite_;
};

}  // namespace confinv::detail
