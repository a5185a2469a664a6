#pragma once

#include "geometry/chart.hpp"
#include "geometry/family.hpp"

#include <confinv/detail/geometry/side.hpp>

#include <map>
#include <optional>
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

class Spline;

/// One cubic of a spline, counted from 0.
struct SplinePiece {
  std::shared_ptr<const Spline> spline;
  std::size_t index;
  bool backward = false;
};

using SideShape = std::variant<Straight, ArcAbout, ArcVia, Bezier, SvgArc, WholeEllipse, Curved, SplinePiece>;

/// Whether the last point of a list is joined to the first.
enum class Closure : std::uint8_t { closed, open };

/// What is known of how two sides meet, beyond what their shapes show.
enum class Joint : std::uint8_t {
  any,
  spline,    ///< two cubics with the same first and second derivatives
  analytic,  ///< two parts of one analytic curve
};

/// The directions in which two rays run to one vertex at infinity, from the vertices before and after it.
struct Rays {
  Number before;
  Number after;
};

/// What a polygon with vertices at infinity was before a chart inverted it.
struct UnboundedPolygon {
  std::map<std::size_t, Rays> rays;  ///< for each such vertex
  Number pole;                       ///< of the inversion
  bool is_straight;                  ///< every side
};

/// A domain as its description gives it, exactly. Side k has shape k, and leaves vertex k.
struct ExactBoundary {
  std::string text;
  std::vector<Number> vertices{};
  std::vector<SideShape> shapes{};
  Family family{};
  /// If present, the vertices and sides lie in the plane that it maps to.
  std::shared_ptr<const Chart> chart{};
  /// For each vertex. Empty if nothing is known of any.
  std::vector<Joint> joints{};
  /// The user knows all the sides as one closed curve, and only the first vertex.
  bool one_side = false;
  /// The vertices in the user's plane, where a chart has moved them.
  std::vector<Number> given_vertices{};
  /// The domain is on the left of the sides, whether or not that is their inside.
  bool domain_on_left = false;
  /// What was guessed in reading the description.
  std::vector<std::string> notes{};
  std::optional<UnboundedPolygon> unbounded{};

  [[nodiscard]] bool is_all_straight() const;

  /// Throws LimitError.
  void add(Number vertex, SideShape shape = Straight{});
};

[[noreturn]] void too_many_vertices();

/// The side from one vertex to another at the current MPFR precision, unscaled.
Side<Mpfr> shape_side(const SideShape& shape, const Complex<Mpfr>& from, const Complex<Mpfr>& to,
                      bool closed);

}  // namespace confinv::detail
