#pragma once

#include "closed_forms/trial.hpp"

#include <confinv/domain.hpp>

#include <array>
#include <optional>

// Recognises shapes from their vertices and sides, however they were written. Each function gives nothing for
// any other boundary, and for an unbounded one.
namespace confinv::verify {

/// The points centre + first·exp(2πik/count).
struct Rosette {
  Z centre;
  Z first;
  long count = 0;
  bool clockwise = false;  ///< of the order in which they were given
};

/// The ends of a straight segment that is run out and back.
std::optional<std::array<Z, 2>> as_segment(const Domain& domain, Trial& trial);

struct CircularArc {
  Mpfr radius;
  Mpfr angle;
};

/// A circular arc that is run out and back.
std::optional<CircularArc> as_circular_arc(const Domain& domain, Trial& trial);

/// The tips of equal segments that leave one point at equal angles.
std::optional<Rosette> as_star(const Domain& domain, Trial& trial);

/// The vertices of a regular polygon whose sides are arcs at right angles to the circle through them.
std::optional<Rosette> as_ideal_polygon(const Domain& domain, Trial& trial);

struct RectangleShape {
  std::array<Z, 4> vertices;
  Mpfr size;  ///< of the largest of them
  bool clockwise = false;
};

std::optional<RectangleShape> as_rectangle(const Domain& domain, Trial& trial);

}  // namespace confinv::verify
