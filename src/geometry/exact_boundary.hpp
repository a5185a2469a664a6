#pragma once

#include "geometry/chart.hpp"
#include "geometry/family.hpp"

#include <confinv/detail/geometry/side.hpp>

#include <variant>

namespace confinv::detail {

// The ways in which a side can run from one vertex to the next.

struct Straight {};

struct ArcAbout {
  Number centre;
  bool counterclockwise;
};

struct ArcVia {
  Number point;
};

struct Bezier {
  std::vector<Number> controls;  ///< one or two
};

struct SvgArc {
  Number radii;  ///< x + iy
  Number degrees;
  bool large;
  bool counterclockwise;
};

struct WholeEllipse {
  Number a;
  Number b;
};

struct Curved {
  std::shared_ptr<const Curve> curve;
};

using SideShape = std::variant<Straight, ArcAbout, ArcVia, Bezier, SvgArc, WholeEllipse, Curved>;

/// A domain as its description gives it, exactly. Side k has shape k, and leaves vertex k.
struct ExactBoundary {
  std::string text;
  std::vector<Number> vertices{};
  std::vector<SideShape> shapes{};
  Family family{};
  /// If present, the vertices and sides lie in the plane that it maps to.
  std::shared_ptr<const Chart> chart{};

  /// Throws LimitError.
  void add(Number vertex, SideShape shape = Straight{});
};

[[noreturn]] void too_many_vertices();

/// The side from one vertex to another at the current MPFR precision, unscaled.
Side<Mpfr> shape_side(const SideShape& shape, const Complex<Mpfr>& from, const Complex<Mpfr>& to,
                      bool closed);

}  // namespace confinv::detail
