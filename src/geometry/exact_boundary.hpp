#pragma once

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

using SideShape = std::variant<Straight, ArcAbout, ArcVia, Bezier, SvgArc, WholeEllipse, CurveSource>;

/// A slit disk is held as its image under ζ = √(sign·(z − tip)), which is a Jordan domain.
struct Slit {
  Number tip;
  int sign;
};

/// A domain as its description gives it, exactly. SideShape k leaves vertex k.
struct ExactBoundary {
  std::string text;
  std::vector<Number> vertices{};
  std::vector<SideShape> shapes{};
  std::optional<Slit> slit{};

  /// Throws LimitError.
  void add(Number vertex, SideShape shape = Straight{});
};

/// Throws ParseError, GeometryError and LimitError.
ExactBoundary parse_domain(std::string_view description);

/// Adds the vertices and sides of SVG path data.
void parse_path(std::string_view data, ExactBoundary& exact);

/// The side that a formula in t describes. Throws GeometryError if it is a single point.
CurveSource curve_source(std::string_view formula);

/// The formula at one value of t.
Number formula_at(std::string_view formula, std::string_view t);

/// The side from one vertex to another at the current MPFR precision, unscaled, and with no formula set.
Side<Mpfr> shape_side(const SideShape& shape, const Complex<Mpfr>& from, const Complex<Mpfr>& to,
                      bool closed);

}  // namespace confinv::detail
