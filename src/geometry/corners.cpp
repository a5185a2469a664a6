#include "geometry/corners.hpp"

namespace confinv::detail {
namespace {

/// Below 10 to this power, what double says of an angle or a curvature may be rounding, and MPFR is asked.
constexpr double least_resolved = -7;
/// Within this distance of 1, an exponent lets a jump in curvature show.
constexpr double nearly_flat = 0.1;

/// Between curved sides, a smaller angle than this makes a horn.
constexpr double horn_angle = 0.1;
/// Within this share of a corner's radius, a curve's parameter must be as regular as the rings of a mesh
/// assume: for a singularity at the radius itself, the Bernstein parameter there is 7.9.
constexpr double ringed_share = 0.4;
constexpr double ringed_rate = 7;
/// The jump in a spline's third derivative is known to no better than this.
constexpr double least_spline_jump = 1e-14;

/// The signed curvature of a segment or circular arc, in its own direction.
template <Scalar T>
T curvature(const Side<T>& side) {
  if (side.form == Form::segment) return T(0);
  const auto& terms = side.terms[0];
  return cross(terms[1], terms[0]) / (norm(terms[0]) * abs(terms[0]));
}

/// log₁₀ of |sin πλ|, and of the jump in curvature where both sides are circular. `rough` is the angle
/// between them in double, which tells 0 from 2π. Where a square root has halved it, the two banks have
/// become one curve.
template <Scalar T>
std::pair<double, double> irregularity(const Side<T>& before, const Side<T>& after, int sense, double rough,
                                       bool halved) {
  T angle = left_angle(before, after) * sense;
  angle += 2 * pi<T>() * std::round((rough - to_double(angle)) / (2 * pi<double>()));
  const bool circular = before.is_circular() && after.is_circular();
  return {magnitude(sin(pi<T>() * pi<T>() / (halved ? angle / 2 : angle))),
          circular ? magnitude(T(curvature(before) + (halved ? 1 : -1) * curvature(after))) : 0};
}

/// log₁₀ of the jump in the third derivative by arc length, over a corner of this radius.
double spline_jump(const Side<double>& before, const Side<double>& after, double radius) {
  const auto cubic = [](const std::array<Point, 3>& terms) { return terms[2] / std::pow(abs(terms[0]), 3); };
  return std::log10(std::clamp(6 * abs(cubic(before.terms[1]) + cubic(after.terms[0])) * radius * radius,
                               least_spline_jump, 1.0));
}

/// Whether a side is an analytic function of its parameter up to an end, as far as double can see.
bool is_analytic_at(const BoundaryIndex& index, const Branch& branch) {
  // On this share of a chord, an analytic velocity has no Chebyshev coefficients left above rounding.
  constexpr double share = 0.125;
  constexpr double rounding = 1e-13;
  const Side<double>& side = index.boundary().sides[branch.side];
  return !side.curve ||
         velocity_decay(side, branch.end, 0, share * index.first_chord(branch).s[1]).tail < rounding;
}

Corner corner_at(const Region& region, const BoundaryIndex& plane, std::uint32_t vertex, int sense,
                 int digits) {
  const Boundary<double>& boundary = region.index().boundary();
  const std::size_t previous = boundary.side_before(vertex);
  const Side<double>& before = boundary.sides[previous];
  const Side<double>& after = boundary.sides[vertex];
  Corner corner;
  corner.angle = plane.angle(vertex, sense);
  corner.exponent = pi<double>() / std::max(corner.angle, limits::least_gap);
  corner.radius = free_radius(plane, vertex);
  // A closed formula or ellipse has no true vertex, and an opened slit meets its circle in a mirror.
  const bool whole_conic = region.size() == 1 && (after.form == Form::circle || after.form == Form::ellipse);
  if (boundary.has_formula() || whole_conic || region.joint(vertex) == Joint::analytic) return corner;
  corner.damping = std::min({corner.exponent, pi<double>() / (2 * pi<double>() - corner.angle), 1.0});
  if (region.joint(vertex) == Joint::spline) {
    corner.weak = spline_jump(before, after, free_radius(region.index(), vertex));
    corner.weak_power = 2;
    return corner;
  }
  corner.has_analytic_sides = is_analytic_at(region.index(), {vertex, 0}) &&
                              is_analytic_at(region.index(), {static_cast<std::uint32_t>(previous), 1});
  if (corner.angle < horn_angle && (before.form != Form::segment || after.form != Form::segment)) {
    corner.is_horn = true;
    corner.main = 0;
    return corner;
  }

  const double rough = region.index().angle(vertex, sense);
  const bool halved = corner.angle < 0.75 * rough;
  const bool circular = before.is_circular() && after.is_circular();
  const bool flat = std::abs(corner.exponent - 1) < nearly_flat;
  auto [sine, jump] = irregularity(before, after, sense, rough, halved);
  if (sine < least_resolved || (flat && jump < least_resolved)) {
    const PrecisionScope scope(digits + 20 + region.guard_digits());
    std::tie(sine, jump) = irregularity(region.side(previous), region.side(vertex), sense, rough, halved);
  }
  // Two circles that cross are a straight wedge after a Möbius map, so they add no weak part.
  if (sine > -digits) corner.main = sine;
  if (!circular) corner.weak = 0;
  if (circular && flat && jump > -digits) corner.weak = std::min(0.0, jump + std::log10(corner.radius));
  if (!corner.has_analytic_sides || plane.boundary().sides[previous].order(1) > 1 ||
      plane.boundary().sides[vertex].order(0) > 1) {
    // The two sides cannot be meshed alike, and a half power of r is in their shape.
    corner.exponent = std::min(corner.exponent, 1.0);
    corner.damping = 0;
    corner.main = 0;
  }
  return corner;
}

}  // namespace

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
  for (const int end : {0, 1}) {
    const Side<double>& side = boundary.sides[end == 0 ? vertex : boundary.side_before(vertex)];
    if (!side.curve || !side.curve->has_true_ends() || side.order(end) > 1) continue;
    const double speed = abs(side.tangent(end));
    const double least = radius / 64;
    const auto is_regular = [&] {
      return velocity_decay(side, end, 0, std::min(0.5, ringed_share * radius / speed)).rate > ringed_rate;
    };
    while (radius > least && !is_regular()) radius /= 2;
  }
  return radius;
}

std::vector<Corner> corners_of(const Region& region, const BoundaryIndex& plane, int sense, Digits digits) {
  std::vector<Corner> corners(region.size());
  parallel_each(corners.size(), 64, [&](std::size_t k) {
    corners[k] =
        corner_at(region, plane, static_cast<std::uint32_t>(k), sense, static_cast<int>(digits.count));
  });
  return corners;
}

}  // namespace confinv::detail
