#include "formats/files/ring_shape.hpp"
#include "formats/files/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace confinv::files {
namespace {

/// Room for the rounding of lengths that are meant to be equal.
constexpr double length_slack = 1 + 1e-3;

double closing_side(RingPoints run) { return std::abs(run.back() - run.front()); }

double longest_side(RingPoints run) {
  double longest = 0;
  for (std::size_t k = 1; k < run.size(); ++k) longest = std::max(longest, std::abs(run[k] - run[k - 1]));
  return longest;
}

/// A whole ring closes with a side like its others; a piece of one closes with a longer chord.
bool looks_whole(RingPoints run) { return closing_side(run) <= length_slack * longest_side(run); }

/// Whether the two sides to a further point would be neither longer nor shorter than all the others.
bool joins_like_a_vertex(RingPoints run, std::complex<double> point) {
  double shortest = longest_side(run);
  for (std::size_t k = 1; k < run.size(); ++k) shortest = std::min(shortest, std::abs(run[k] - run[k - 1]));
  const auto [near, far] = std::minmax({std::abs(point - run.back()), std::abs(point - run.front())});
  return length_slack * near >= shortest && far <= length_slack * longest_side(run);
}

bool has_area(RingPoints run) {
  double twice_area = 0;
  for (std::size_t k = 2; k < run.size(); ++k)
    twice_area += std::imag(std::conj(run[k - 1] - run[0]) * (run[k] - run[0]));
  return std::abs(twice_area) > tuning::shape_rounding * std::pow(longest_side(run), 2);
}

/// By the parity of the sides that cross the ray from z to the right.
bool ring_contains(RingPoints ring, std::complex<double> z) {
  bool inside = false;
  for (std::size_t k = 0; k < ring.size(); ++k) {
    const std::complex<double> a = ring[k] - z;
    const std::complex<double> b = ring[(k + 1) % ring.size()] - z;
    const std::complex<double> turn = std::conj(a) * b;
    if (turn.real() <= 0 && std::abs(turn.imag()) <= -tuning::shape_rounding * turn.real())
      return false;  // on this side
    if ((a.imag() > 0) != (b.imag() > 0) && (turn.imag() > 0) == (b.imag() > 0)) inside = !inside;
  }
  return inside;
}

}  // namespace

bool returns_to_start(RingPoints run) {
  return run.size() >= 4 && has_rounding_gap(run.size(), [&](std::size_t k) { return run[k]; });
}

bool has_rounding_gap(std::size_t count, const PointAt& point) {
  if (count < 3) return false;
  // A few hundred units in the last place, and nothing beside the sides that meet there.
  constexpr double rounding = 1e-13;
  constexpr double negligible = 1e-6;
  const std::complex<double> first = point(0);
  const double size = std::max({std::abs(first), std::abs(point(count - 2)), std::abs(point(count / 2))});
  // The side that leads there, past any other copies of the first point.
  double side = 0;
  for (std::size_t k = count - 1; k-- > 1 && !(side > rounding * size);) side = std::abs(point(k) - first);
  const double gap = std::abs(point(count - 1) - first);
  return side > 0 && std::isfinite(side) && gap <= rounding * size && gap <= negligible * side;
}

std::size_t points_before_rounding_gap(std::size_t count, const PointAt& point) {
  std::size_t kept = count;
  bool moved = false;
  for (; has_rounding_gap(kept, point); --kept) moved = moved || point(kept - 1) != point(0);
  return moved ? kept : count;
}

bool surrounds(RingPoints outer, RingPoints points) {
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / tuning::containment_samples)
    if (!ring_contains(outer, points[k])) return false;
  return true;
}

bool look_separate(RingPoints first, RingPoints second) {
  // The two sides that one outline has and two rings lack, and the two that they have in their place.
  const double bridges = std::abs(second.front() - first.back()) + std::abs(first.front() - second.back());
  const double closings = closing_side(first) + closing_side(second);
  if (first.size() < 3 || second.size() < 3) {
    const auto [ring, few] = first.size() < 3 ? std::pair(second, first) : std::pair(first, second);
    if (!has_area(ring)) return false;
    if (surrounds(ring, few)) return true;
    if (few.size() == 1 && bridges <= (1 + tuning::shape_rounding) * closings)
      return false;  // on the closing side
    if (second.size() == 1 && ring.size() > 3 && looks_whole(ring) && !joins_like_a_vertex(ring, few[0]))
      return true;
    return bridges > tuning::stray_distance * std::max(longest_side(ring), closing_side(ring));
  }
  if (!has_area(first) || !has_area(second)) return false;
  if (looks_whole(first) && looks_whole(second)) return true;
  if (surrounds(first, second) || surrounds(second, first))
    return looks_whole(first) || looks_whole(second) || 2 * bridges > closings;
  return length_slack * bridges >= closings;
}

}  // namespace confinv::files
