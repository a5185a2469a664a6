#pragma once

#include <confinv/domain.hpp>
#include <confinv/number.hpp>
#include <confinv/settings.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

namespace confinv {

// With `exterior`, each quantity is that of the domain outside the boundary, and a point may be "inf". Sides
// and arcs mean the same parts of the boundary as they do inside.

/// Results "radius" and "reduced-modulus", at a point or, with none, of the exterior at infinity.
struct Radius {
  Domain domain;
  std::optional<Number> at{};
  bool exterior = false;
};

/// One result "hyperbolic" for each point of `to`.
struct Hyperbolic {
  Domain domain;
  Number from{};
  std::vector<Number> to{};
  bool skip_outside = false;  ///< a point of `to` that is not in the domain gets no value, and a note
  bool exterior = false;
};

/// The part of the boundary that runs counterclockwise from one point to another.
struct Arc {
  Number from{};
  Number to{};
};

/// One result "harmonic" for each point, of a side (counted from 1) or an arc. With neither, one for each
/// point and side: all the sides of the first point, then those of the next.
struct Harmonic {
  Domain domain;
  std::vector<Number> at{};
  std::optional<std::size_t> side{};
  std::optional<Arc> arc{};
  bool skip_outside = false;  ///< a point that is not in the domain gets no values, and a note
  bool exterior = false;
  std::vector<std::size_t> sides{};  ///< in place of `side`: these sides together
};

/// Four boundary points, in order round the boundary in either direction.
using Corners = std::array<Number, 4>;

enum class ModulusMethod {
  direct,     ///< the disk map, the cross-ratio and μ
  iteration,  ///< the paper's search over rectangles
};

/// Result "modulus": the r for which the corners go to 0, 1, 1 + ir, ir.
struct Modulus {
  Domain domain;
  Corners corners{};
  ModulusMethod method = ModulusMethod::direct;
  bool exterior = false;
};

enum class Normalisation {
  unit_radius,      ///< the boundary goes to the unit circle, and Φ′ > 0
  unit_derivative,  ///< Φ′ = 1, and the boundary goes to the circle of the conformal radius
};

/// The domain onto a disk, with Φ(at) = 0.
struct OntoDisk {
  Number at{};
  Normalisation normalisation = Normalisation::unit_radius;
};

/// The outside of the boundary onto the outside of a disk, with Φ(∞) = ∞.
struct OntoExterior {
  Normalisation normalisation = Normalisation::unit_radius;
};

/// The domain onto the rectangle 0, 1, 1 + ir, ir; onto 0, 1, 1 − ir, −ir if the corners run clockwise.
struct OntoRectangle {
  Corners corners{};
};

/// Three boundary points, in either direction round the boundary.
using Triple = std::array<Number, 3>;

/// One complex result "map" for each point, inside or on the boundary, each followed by "derivative" if
/// that is asked for. With `inverse` the points lie in the image, and the derivative is the inverse's.
struct Map {
  Domain domain;
  std::variant<OntoDisk, OntoExterior, OntoRectangle> onto{};
  std::vector<Number> points{};
  bool inverse = false;
  bool derivative = false;
  /// A point that cannot be mapped gets no value, and a note. So does a derivative that does not exist.
  bool skip_outside = false;
  bool exterior = false;  ///< `OntoExterior` implies it
  /// In place of `onto`: onto the upper half-plane, with these points going to 0, 1 and ∞. If they run round
  /// the domain clockwise, onto the lower.
  std::optional<Triple> half_plane{};
  /// In place of `onto`: the logarithm of that map, which takes them to −∞, 0 and +∞.
  std::optional<Triple> strip{};
};

enum class SpecialFunction {
  mu,            ///< "mu": the Grötzsch modulus μ(k), 0 < k < 1
  mu_inverse,    ///< "mu-inverse": μ⁻¹(x), x > 0
  ellipk,        ///< "ellipk": K(k) of the modulus k, |k| < 1
  crowding_gap,  ///< "crowding-gap": 3π/2 − θ₂(r), r > 0
  theta2,        ///< "theta2": the θ₂ for which (1, i, exp(iθ₂), −i) on the unit circle has modulus r
  theta2_inverse  ///< "theta2-inverse": r(θ₂), π/2 < θ₂ < 3π/2
};

/// Reads one of the names above. Throws InputError.
SpecialFunction parse_special_function(std::string_view name);
std::string to_string(SpecialFunction function);

/// One result, named as the function is.
struct Special {
  SpecialFunction function = SpecialFunction::mu;
  Number argument{};
};

using Quantity = std::variant<Special, Radius, Hyperbolic, Harmonic, Modulus, Map>;

/// What to compute and how accurately.
struct Request {
  Quantity quantity{};
  Settings settings{};
};

}  // namespace confinv
