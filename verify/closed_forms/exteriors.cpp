#include "closed_forms/exteriors.hpp"

#include "closed_forms/shapes.hpp"

#include <algorithm>

namespace confinv::verify {
namespace {

using detail::pi;
using detail::square;

constexpr const char* outside_rectangle_method = "Duren and Pfaltzgraff's exterior map of the rectangle";

/// E − k′²K, and its derivative K/2 by k².
struct SideIntegral {
  Mpfr value;
  Mpfr slope;
};

/// By the arithmetic–geometric mean, from k² and k′² given apart so that neither is rounded away.
SideIntegral side_integral(const Mpfr& modulus, const Mpfr& complement, const Trial& trial) {
  Mpfr a = 1;
  Mpfr b = sqrt(complement);
  Mpfr gap = modulus;  // a² − b²
  Mpfr weight = Mpfr(1) / 2;
  Mpfr sum = modulus / 2;
  // Each step doubles the digits, so the bound matters only for an argument that is no number.
  for (int step = 0; step < 200 && !trial.negligible(gap, square(a) * modulus / 1'000'000); ++step) {
    const Mpfr mean = (a + b) / 2;
    b = sqrt(a * b);
    a = mean;
    gap = square(Mpfr(gap / (4 * a)));
    weight *= 2;
    sum -= weight * gap;
  }
  const Mpfr quarter_period = pi<Mpfr>() / (a + b);
  return {quarter_period * sum, quarter_period / 2};
}

/// The image of a rectangle's outside. With k = sin θ, a side whose image subtends 2θ has the length
/// 4·capacity·(E − k′²K).
struct OutsideRectangle {
  Mpfr capacity;
  Mpfr shorter;
  Z first_side;  ///< exp(iθ) of the side that leaves the first vertex
};

OutsideRectangle outside_rectangle(const RectangleShape& rectangle, const Trial& trial) {
  const Mpfr first = abs(rectangle.vertices[1] - rectangle.vertices[0]);
  const Mpfr second = abs(rectangle.vertices[3] - rectangle.vertices[0]);
  const Mpfr longer = std::max(first, second);
  const Mpfr aspect = std::min(first, second) / longer;
  // Newton's method for the k² of the shorter side, which is within a third of this guess.
  Mpfr m = aspect / (1 + aspect);
  for (int step = 0; step < 60; ++step) {
    const SideIntegral across = side_integral(m, 1 - m, trial);
    const SideIntegral along = side_integral(1 - m, m, trial);
    const Mpfr change = (across.value - aspect * along.value) / (across.slope + aspect * along.slope);
    if (trial.negligible(change, m)) {
      const Z half_angle = first < second ? Z{sqrt(1 - m), sqrt(m)} : Z{sqrt(m), sqrt(1 - m)};
      return {longer / (4 * along.value), aspect * longer, half_angle};
    }
    m -= change;
  }
  throw NoFormula();
}

/// Only the images of the vertices and of infinity are known.
DiskMap outside_rectangle_map(const RectangleShape& rectangle, Trial& trial) {
  const OutsideRectangle outside = outside_rectangle(rectangle, trial);
  const Z start = rectangle.clockwise ? conj(outside.first_side) : outside.first_side;
  const std::array<Z, 4> images{start, conj(start), -start, -conj(start)};
  const auto vertex_at = [=, &trial](const Z& z) {
    const auto distance = [&](const Z& vertex) { return abs(z - vertex); };
    const auto nearest = std::ranges::min_element(rectangle.vertices, {}, distance);
    if (!trial.negligible(distance(*nearest), rectangle.size)) throw NoFormula();
    return nearest - rectangle.vertices.begin();
  };
  // A point that only seems to be a vertex has its image farther off, by at most the root of its distance.
  const Mpfr doubt = sqrt(trial.resolution() * rectangle.size / outside.shorter);
  return {.method = outside_rectangle_method,
          .map =
              [=](const Z& z) {
                return Jet{images.at(vertex_at(z)) * detail::cis(Mpfr(doubt * vertex_at(z))), undecided()};
              },
          .depth =
              [=](const Z& z) {
                vertex_at(z);
                return Mpfr(0);
              },
          .clockwise = rectangle.clockwise,
          .complete = false};
}

/// The distance to a segment, relative to the size of the numbers.
Mpfr distance_to_slit(const Joukowski& slit, const Z& z) {
  const Z local = (z - slit.centre) / sqrt(slit.foci);
  const Z beyond{std::max(Mpfr(abs(local.re) - 1), Mpfr(0)), local.im};
  return abs(beyond) * slit.capacity / (slit.capacity + abs(slit.centre));
}

}  // namespace

Jet Joukowski::from_circle(const Z& w) const {
  const Z reflected = foci / (w * Mpfr(4));
  return {centre + w + reflected, Mpfr(1) - reflected / w};
}

Jet Joukowski::to_circle(const Z& z, const Trial& trial) const {
  const Z local = z - centre;
  const Z radicand = Mpfr(1) - foci / (local * local);
  if (is_segment && trial.negligible(distance_to_slit(*this, z)) &&
      !trial.negligible(abs(radicand), 4 + 4 * abs(centre) / capacity)) {
    return {undecided(), undecided()};
  }
  const Z w = local * (Mpfr(1) + sqrt(radicand)) / Mpfr(2);
  return {w, Mpfr(1) / from_circle(w).derivative};
}

Joukowski joukowski(const Domain& domain, Trial& trial) {
  if (const auto ends = as_segment(domain, trial)) {
    const Z half = ((*ends)[1] - (*ends)[0]) / Mpfr(2);
    return {(*ends)[0] + half, half * half, abs(half) / 2, true};
  }
  const SemiAxes axes = semi_axes(domain, trial);
  return {{}, {(axes.along - axes.across) * (axes.along + axes.across), 0}, (axes.along + axes.across) / 2};
}

DiskMap exterior_disk_map(const Domain& domain, Trial& trial) {
  if (const auto rectangle = as_rectangle(domain, trial)) return outside_rectangle_map(*rectangle, trial);
  const Joukowski outside = joukowski(domain, trial);
  const auto depth = [=, &trial](const Z& z) {
    if (outside.is_segment) return distance_to_slit(outside, z);
    return is_zero(z) ? Mpfr(-1) : Mpfr(abs(outside.to_circle(z, trial).value) / outside.capacity - 1);
  };
  return {.method = "Joukowski map",
          .map =
              [=, &trial](const Z& z) {
                return Jet{{outside.capacity, 0}} / outside.to_circle(z, trial);
              },
          .depth = depth,
          .oriented = !outside.is_segment};
}

Capacity known_capacity(const Domain& domain, Trial& trial) {
  if (const auto sides = regular_sides(domain))
    return {"exterior Schwarz-Christoffel map of the regular polygon", regular_radius(Mpfr(-1) / *sides)};
  if (const auto arc = as_circular_arc(domain, trial))
    return {"Joukowski map of the circular arc", arc->radius * sin(arc->angle / 4)};
  if (const auto star = as_star(domain, trial))
    return {"root of the Joukowski map", abs(star->first) * exp(-log(Mpfr(4)) / star->count)};
  if (const auto rectangle = as_rectangle(domain, trial))
    return {outside_rectangle_method, outside_rectangle(*rectangle, trial).capacity};
  return {"Joukowski map", joukowski(domain, trial).capacity};
}

}  // namespace confinv::verify
