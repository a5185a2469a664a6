#pragma once

// The parameter problem: the prevertices, the pole and the factor for which f′ = C·g maps onto a polygon.

#include "ball/ball_map.hpp"
#include "ball/krawczyk.hpp"
#include "sc/polygon.hpp"
#include "sc/prevertices.hpp"

namespace confinv::detail {

struct Parameters {
  Prevertices prevertices;
  Ball factor;  ///< C
};

/// The unknowns are the logarithms of the gaps but the first and the last, which stay as they were guessed;
/// for an exterior both parts of the logarithm of the pole's offset; and log|C|.
class ParameterProblem {
 public:
  /// The polygon has three vertices or more, and must outlive this. Throws Unproved.
  ParameterProblem(const Polygon& polygon, const HalfPlane& guess);

  [[nodiscard]] const Balls& guess() const { return guess_; }
  [[nodiscard]] Parameters parameters(const Balls& x) const;
  /// As a System. The equations match the sides between the first vertex and the last but one, and make the
  /// residue at the pole vanish.
  Linearised operator()(const Balls& x, bool with_jacobian) const;

 private:
  /// The vertex at the end of a side that starts at a finite one, or of two sides that pass through infinity.
  [[nodiscard]] std::size_t next_finite(std::size_t k) const { return infinite_[k + 1] ? k + 2 : k + 1; }
  [[nodiscard]] Balls by_unknowns(const Balls& gradient, const Ball& scale, int by_factor) const;

  Balls exponents_;
  std::vector<bool> infinite_;
  std::vector<std::size_t> starts_;
  Balls chords_;  ///< from each of those to the next finite vertex
  Ball phase_;    ///< of C
  Ball first_gap_;
  Ball last_gap_;
  std::optional<std::size_t> pole_anchor_;
  Balls guess_;
};

/// The point with a cross-ratio.
HalfPlanePoint guessed_point(const HalfPlane& plane, const CrossRatio& guess);

/// The prevertices with these ratios of each gap to the one before, were the last prevertex at infinity.
HalfPlane guessed_plane(const Balls& ratios, const std::optional<CrossRatio>& pole);

}  // namespace confinv::detail
