#include "geometry/chord_tree.hpp"

#include <confinv/detail/scalar/bounding_box.hpp>

namespace confinv::detail {

TurnedBox TurnedBox::round(std::span<const Streak> streaks) {
  // A box is widened by this many roundings of its coordinates, so that none misses its own streaks.
  constexpr double roundings = 32;
  Point mean;
  for (const Streak& streak : streaks)
    mean += (streak.ends[0] + streak.ends[1]) / (2.0 * static_cast<double>(streaks.size()));
  // Squares have twice the angle, so that opposite directions add up.
  Point squares;
  double margin = 0;
  for (const Streak& streak : streaks) {
    for (const Point& end : streak.ends) squares += (end - mean) * (end - mean);
    margin = std::max(margin, streak.margin);
  }
  const Point axis = std::isnormal(extent(squares)) ? unit(sqrt(squares)) : Point{1, 0};
  BoundingBox bounds;
  for (const Streak& streak : streaks) {
    for (const Point& end : streak.ends) bounds.add((end - mean) * conj(axis));
  }
  margin += roundings * epsilon<double>() * (extent(mean) + extent(bounds.sides()));
  return {mean + bounds.centre() * axis, axis, bounds.sides() / 2.0 + Point{margin, margin}};
}

bool TurnedBox::keeps_out(const TurnedBox& other) const {
  const Point seen = (other.centre - centre) * conj(axis);
  const double along = std::abs(dot(axis, other.axis));
  const double across = std::abs(cross(axis, other.axis));
  return std::abs(seen.re) > half.re + other.half.re * along + other.half.im * across ||
         std::abs(seen.im) > half.im + other.half.re * across + other.half.im * along;
}

ChordTree::ChordTree(std::span<const Streak> streaks) : boxes_(2 * streaks.size() - 1) {
  build(root(), streaks);
}

void ChordTree::build(const Run& run, std::span<const Streak> streaks) {
  boxes_[run.box] = TurnedBox::round(streaks.subspan(run.first, run.size));
  if (run.size == 1) return;
  for (const Run& half : run.halves()) build(half, streaks);
}

}  // namespace confinv::detail
