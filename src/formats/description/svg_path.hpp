#pragma once

#include "formats/description/svg_numbers.hpp"

#include <optional>
#include <vector>

namespace confinv::svg {

struct EllipticalArc {
  Pair radii;
  Rational degrees;
  bool large;
  bool sweep;
};

/// A line, a Bézier curve with one or two control points, or an arc, in absolute coordinates.
struct Segment {
  Pair to;
  std::vector<Pair> controls{};
  std::optional<EllipticalArc> arc{};
};

struct Subpath {
  Pair start;
  std::vector<Segment> segments{};
  bool ends_with_z = false;

  [[nodiscard]] const Pair& finish() const { return segments.empty() ? start : segments.back().to; }
  [[nodiscard]] bool is_closed() const { return ends_with_z || finish() == start; }
  /// Throws LimitError past `limits::vertices`.
  void add(Segment segment);
  /// Path data that ends with Z.
  [[nodiscard]] std::string closed_data() const;
};

/// Reads up to a Z, the next M or the end. `previous` is the subpath before, or null for the first.
Subpath read_subpath(Scanner& scanner, const Subpath* previous);

}  // namespace confinv::svg
