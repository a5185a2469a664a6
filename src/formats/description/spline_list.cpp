// Reads the points of a spline, and parts it at its corners.

#include "expression/exact.hpp"
#include "formats/description/description.hpp"
#include "formats/description/items.hpp"
#include "formats/description/trailing_edge.hpp"
#include "geometry/spline.hpp"

#include <confinv/errors.hpp>

namespace confinv::detail {
namespace {

/// Makes one spline of these sides, which follow each other.
void join_by_spline(const std::vector<std::size_t>& sides, Closure closure, ExactBoundary& exact) {
  if (sides.size() < 2) return;
  std::vector<Number> points;
  points.reserve(sides.size() + 1);
  for (const std::size_t side : sides) points.push_back(exact.vertices[side]);
  if (closure == Closure::open) points.push_back(exact.vertices[(sides.back() + 1) % exact.vertices.size()]);
  const auto spline = std::make_shared<const Spline>(points, closure);
  for (std::size_t k = 0; k < sides.size(); ++k) {
    exact.shapes[sides[k]] = SplinePiece{spline, k};
    if ((k > 0 || closure == Closure::closed) && spline->side(k).order(0) == 1)
      exact.joints[sides[k]] = Joint::spline;
  }
}

/// Drops a last point that only repeats the first, and returns whether it marks a corner there.
bool close_spline(ExactBoundary& exact) {
  std::vector<Number>& points = exact.vertices;
  const std::size_t n = points.size();
  if (n < 3 || !same(points[0], points[n - 1]) || same(points[0], points[n - 2])) return false;
  points.pop_back();
  exact.shapes.pop_back();
  if (same(points[0], points[1])) return false;
  const bool sharp = has_sharp_edge(points);
  exact.notes.emplace_back(
      sharp ? "the spline has a corner at its first point, where the outline folds back as at a trailing edge"
            : "the spline's last point repeats its first and only closes it; give it once more for a corner");
  return sharp;
}

}  // namespace

void parse_spline(std::string_view list, Closure closure, ExactBoundary& exact) {
  const auto items = items_of(list);
  for (std::size_t k = 0; k < items.size(); ++k) exact.add(number_in(items[k], "spline", k));
  const bool starts_at_corner = closure == Closure::open || close_spline(exact);
  const std::size_t n = exact.vertices.size();
  exact.joints.assign(n, Joint::any);

  // The sides that have a length, in runs from one corner to the next.
  std::vector<std::vector<std::size_t>> runs(1);
  std::size_t count = 0;
  for (std::size_t k = 0; k < (closure == Closure::open ? n - 1 : n); ++k) {
    if (same(exact.vertices[k], exact.vertices[(k + 1) % n])) {
      runs.emplace_back();
    } else {
      runs.back().push_back(k);
      ++count;
    }
  }
  if (closure == Closure::closed && count < 3)
    throw GeometryError("a closed spline needs at least 3 distinct points");
  if (!starts_at_corner) {
    if (runs.size() == 1) return join_by_spline(runs.front(), Closure::closed, exact);
    runs.back().insert(runs.back().end(), runs.front().begin(), runs.front().end());
    runs.front().clear();
  }
  for (const std::vector<std::size_t>& run : runs) join_by_spline(run, Closure::open, exact);
}

}  // namespace confinv::detail
