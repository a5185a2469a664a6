#include "geometry/corners.hpp"

namespace confinv::detail {
namespace {

/// Below 10 to this power, what double says of an angle or a curvature may be rounding, and MPFR is asked.
constexpr double least_resolved = -7;
/// Within this distance of 1, an exponent lets a jump in curvature show.
constexpr double nearly_flat = 0.1;

/// The signed curvature of a segment or circular arc, in its own direction.
template <Scalar T>
T curvature(const Side<T>& side) {
  if (side.form == Form::segment) return T(0);
  const auto& terms = side.terms[0];
  return cross(terms[1], terms[0]) / (norm(terms[0]) * abs(terms[0]));
}

/// log₁₀ of |sin πλ|, and of the jump in curvature where both sides are circular.
template <Scalar T>
std::pair<double, double> irregularity(const Side<T>& before, const Side<T>& after, bool on_left) {
  const T left = left_angle(before, after);
  const T angle = on_left ? left : 2 * pi<T>() - left;
  const bool circular = before.is_circular() && after.is_circular();
  return {magnitude(sin(pi<T>() * pi<T>() / angle)),
          circular ? magnitude(T(curvature(before) - curvature(after))) : 0};
}

double free_radius(const BoundaryIndex& index, std::uint32_t vertex) {
  const Boundary<double>& boundary = index.boundary();
  double radius = std::min(abs(boundary.sides[vertex].at(0, 0.5).value),
                           abs(boundary.sides[boundary.side_before(vertex)].at(1, 0.5).value));
  index.each_near({vertex, {}}, radius, [&](const Chord& chord) {
    if (chord.anchor != vertex) {
      const Point corner = index.from(chord.anchor, {vertex, {}});
      radius = std::min(radius, std::max(1e-14, abs(corner - chord.at(chord.share_nearest(corner)))));
    } else if (chord.s[0] == 0 && chord.s[1] < 0.5) {
      radius = std::min(radius, 4 * chord.length());
    }
    return true;
  });
  return radius;
}

Corner corner_at(const Region& region, std::uint32_t vertex, int sense, int digits) {
  const BoundaryIndex& index = region.index();
  const std::size_t previous = index.boundary().side_before(vertex);
  const Side<double>& before = index.boundary().sides[previous];
  const Side<double>& after = index.boundary().sides[vertex];
  Corner corner;
  corner.angle =
      sense == index.sense() ? index.interior_angle(vertex) : 2 * pi<double>() - index.interior_angle(vertex);
  corner.exponent = pi<double>() / corner.angle;
  corner.radius = free_radius(index, vertex);
  // A closed formula or ellipse has no true vertex, and an opened slit meets its circle in a mirror.
  if (after.form == Form::formula || before.form == Form::formula ||
      (region.size() == 1 && after.form != Form::bezier)) {
    return corner;
  }
  corner.damping = std::min({corner.exponent, pi<double>() / (2 * pi<double>() - corner.angle), 1.0});

  const bool on_left = sense > 0;
  const bool circular = before.is_circular() && after.is_circular();
  const bool flat = std::abs(corner.exponent - 1) < nearly_flat;
  auto [sine, jump] = irregularity(before, after, on_left);
  if (sine < least_resolved || (flat && jump < least_resolved)) {
    const PrecisionScope scope(digits + 20 + region.guard_digits());
    std::tie(sine, jump) = irregularity(region.side(previous), region.side(vertex), on_left);
  }
  // Two circles that cross are a straight wedge after a Möbius map, so they add no weak part.
  if (sine > -digits) corner.main = sine;
  if (!circular) corner.weak = 0;
  if (circular && flat && jump > -digits) corner.weak = std::min(0.0, jump + std::log10(corner.radius));
  if (before.order(1) > 1 || after.order(0) > 1) {
    // The two sides cannot be meshed alike, and a half power of r is in their shape.
    corner.exponent = std::min(corner.exponent, 1.0);
    corner.damping = 0;
    corner.main = 0;
  }
  return corner;
}

}  // namespace

std::vector<Corner> corners_of(const Region& region, int sense, Digits digits) {
  std::vector<Corner> corners(region.size());
  parallel_each(corners.size(), 64, [&](std::size_t k) {
    corners[k] = corner_at(region, static_cast<std::uint32_t>(k), sense, static_cast<int>(digits.count));
  });
  return corners;
}

}  // namespace confinv::detail
