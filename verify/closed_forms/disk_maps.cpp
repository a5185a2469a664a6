#include "closed_forms/disk_maps.hpp"

#include "closed_forms/shapes.hpp"
#include "geometry/family.hpp"

#include <algorithm>
#include <array>

namespace confinv::verify {
namespace {

using detail::pi;
namespace family = detail::family;

template <class Kind>
const Kind* in_family(const Domain& domain) {
  return std::get_if<Kind>(&detail::family_of(domain));
}

/// The map z ↦ f(factor·z).
Jet scaled(const Z& factor, const Z& z, const std::function<Jet(const Z&)>& f) {
  const Jet image = f(factor * z);
  return {image.value, image.derivative * factor};
}

/// Schwarz's map √k·sn(2K/π·arcsin(z/c)), which is θ₁/θ₄ at arcsin(z/c), for foci at ±c. At the centre it
/// gives the paper's radius π/(2√k·K).
DiskMap ellipse(const SemiAxes& axes, const Trial& trial) {
  const Mpfr major = std::max(axes.along, axes.across);
  const Mpfr minor = std::min(axes.along, axes.across);
  const auto depth = [=](const Z& z) {
    return (1 - norm(Z{z.re / axes.along, z.im / axes.across})) * minor / major;
  };
  if (trial.negligible(major - minor, major)) {
    return {"Moebius map of the disk", [=](const Z& z) { return Jet{z / major, {1 / major, 0}}; }, depth};
  }
  const Theta theta(2 * log((major + minor) / (major - minor)));
  const auto with_unit_foci = [=](const Z& x) {
    const Z cosine = sqrt(Mpfr(1) - x * x);
    const Z u = -times_i(log(cosine + times_i(x)));
    const Jet image = theta.first(u) / theta.fourth(u);
    return Jet{image.value, image.derivative / cosine};
  };
  const Z factor = (axes.along > axes.across ? Z{1, 0} : Z{0, 1}) / sqrt((major - minor) * (major + minor));
  return {"theta-function map of the ellipse", [=](const Z& z) { return scaled(factor, z, with_unit_foci); },
          depth};
}

/// A Möbius map takes the slit to [−1, 0], a square root opens it into a half-disk, and a quadratic map
/// closes that into the disk.
DiskMap slit_disk(const family::SlitDisk& disk, Trial& trial) {
  const Mpfr tip = trial.real(disk.tip) * disk.sign;
  const Z flip{disk.sign, 0};
  const auto to_slit = [=](const Z& z) { return z.re < tip ? abs(z.im) : abs(tip - z); };
  const auto slit_on_left = [=, &trial](const Z& z) {
    if (trial.negligible(to_slit(z))) return Jet{undecided(), undecided()};  // each side has its own image
    const Jet moved = Jet{-tip + z, {1, 0}} / Jet{Mpfr(1) - z * tip, {-tip, 0}};
    const Z root = sqrt(moved.value);
    const Z even = Mpfr(-1) + moved.value;
    const Z odd = root + root;
    const Z odd_derivative = moved.derivative / root;
    return Jet{even + odd, moved.derivative + odd_derivative} /
           Jet{even - odd, moved.derivative - odd_derivative};
  };
  return {"algebraic map of the slit disk", [=](const Z& z) { return scaled(flip, z, slit_on_left); },
          [=](const Z& z) { return std::min(1 - abs(z), to_slit(flip * z)); }};
}

/// The elliptic function with a zero at the centre, and zeros and poles in turn at its mirror images.
DiskMap rectangle(const RectangleShape& shape) {
  const std::array<Z, 4>& v = shape.vertices;
  Z length = v[1] - v[0];
  Z width = v[3] - v[0];
  if (norm(length) < norm(width)) std::swap(length, width);
  const Z centre = (v[0] + v[2]) / Mpfr(2);
  const Mpfr aspect = abs(width) / abs(length);
  const Theta theta(pi<Mpfr>() * aspect);
  const Z diagonal = Z{1, aspect} * (pi<Mpfr>() / 2);
  const auto centred = [=](const Z& u) {
    return theta.first(u) * theta.first(u + diagonal) /
           (theta.first(u + Z{diagonal.re, 0}) * theta.first(u + Z{0, diagonal.im}));
  };
  const auto depth = [=](const Z& z) {
    const Z local = (z - centre) / length;
    return std::min(1 - 2 * abs(local.re), aspect - 2 * abs(local.im)) * abs(length) / shape.size;
  };
  return {"theta-function map of the rectangle",
          [=](const Z& z) { return scaled((pi<Mpfr>() / 2) / length, z - centre, centred); }, depth,
          shape.clockwise};
}

/// By symmetry the map of a regular polygon keeps the centre and the direction of every vertex. `radius` is
/// the conformal radius there, for vertices on a circle of radius 1.
DiskMap symmetric_polygon(std::string method, const Rosette& vertices, const Mpfr& radius,
                          const Trial& trial) {
  const Mpfr size = 1 + abs(vertices.centre) / abs(vertices.first);
  const auto depth = [=, &trial](const Z& z) {
    const Z local = (z - vertices.centre) / vertices.first;
    if (trial.negligible(abs(local), size)) return Mpfr(1);
    const Mpfr sector = 2 * pi<Mpfr>() / vertices.count;
    if (trial.negligible(abs(local - detail::cis(sector * round(arg(local) / sector))), size)) return Mpfr(0);
    throw NoFormula();
  };
  const auto map = [=, &trial](const Z& z) {
    const Z local = (z - vertices.centre) / vertices.first;
    if (!trial.negligible(abs(local), size)) return Jet{local, undecided()};
    return Jet{local / radius, Mpfr(1) / (vertices.first * radius)};
  };
  return {.method = std::move(method),
          .map = map,
          .depth = depth,
          .clockwise = vertices.clockwise,
          .complete = false};
}

Mpfr gamma(Mpfr x) {
  mpfr_gamma(x.backend().data(), x.backend().data(), MPFR_RNDN);
  return x;
}

/// The conformal radius at the centre of the ideal polygon of 1/x sides in the unit circle.
Mpfr ideal_radius(const Mpfr& x) { return gamma(1 - x) * gamma(0.5 + x) / (gamma(1 + x) * gamma(0.5 - x)); }

}  // namespace

SemiAxes semi_axes(const Domain& domain, Trial& trial) {
  if (in_family<family::UnitDisk>(domain) != nullptr) return {1, 1};
  const auto* ellipse = in_family<family::Ellipse>(domain);
  if (ellipse == nullptr) throw NoFormula();
  return {abs(trial.real(ellipse->along)), abs(trial.real(ellipse->across))};
}

std::optional<long> regular_sides(const Domain& domain) {
  if (in_family<family::Regular>(domain) == nullptr) return std::nullopt;
  return static_cast<long>(domain.sides());
}

Mpfr regular_radius(const Mpfr& x) { return gamma(1 - x) / (gamma(1 + x) * gamma(1 - 2 * x)); }

DiskMap disk_map(const Domain& domain, Trial& trial) {
  if (const auto sides = regular_sides(domain)) {
    return symmetric_polygon("Schwarz-Christoffel map of the regular polygon", {{}, {1, 0}, *sides},
                             regular_radius(Mpfr(1) / *sides), trial);
  }
  if (const auto ideal = as_ideal_polygon(domain, trial)) {
    return symmetric_polygon("hypergeometric map of the ideal polygon", *ideal,
                             ideal_radius(Mpfr(1) / ideal->count), trial);
  }
  if (const auto* disk = in_family<family::SlitDisk>(domain)) return slit_disk(*disk, trial);
  if (const auto shape = as_rectangle(domain, trial)) return rectangle(*shape);
  return ellipse(semi_axes(domain, trial), trial);
}

}  // namespace confinv::verify
