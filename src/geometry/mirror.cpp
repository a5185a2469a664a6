#include "geometry/mirror.hpp"

#include "expression/exact.hpp"
#include "geometry/locate.hpp"

namespace confinv::detail {
namespace {

/// Whether the boundary is its own mirror image in the line through a vertex, whose direction has this
/// square.
bool is_mirrored(const Region& region, std::size_t vertex, const Complex<Mpfr>& squared) {
  const auto match = [&](const Complex<Mpfr>& a, const Complex<Mpfr>& b) {
    return extent(conj(a) * squared - b) < boundary_width;
  };
  const std::size_t count = region.size();
  for (std::size_t k = 0; 2 * k < count; ++k) {
    // Each side starts where the last ended, so sides of the same shape put their vertices in place too.
    const Side<Mpfr> ahead = region.side((vertex + k) % count);
    const Side<Mpfr> behind = region.side((vertex + count - 1 - k) % count);
    if (ahead.form == Form::formula || ahead.form != behind.form ||
        abs(ahead.sweep - behind.sweep) > boundary_width ||
        !std::ranges::equal(ahead.terms[0], behind.terms[1], match)) {
      return false;
    }
  }
  return true;
}

/// Whether an axis through a vertex runs from there to the inside. At a cusp it runs along the sides, or away
/// from them.
bool enters_at(const BoundaryIndex& index, std::uint32_t vertex, const Point& direction) {
  const double excess = index.angle(vertex, index.sense()) - pi<double>();
  if (std::abs(excess) < pi<double>() / 2) return index.points_inward(vertex, direction);
  return dot(direction, index.boundary().sides[vertex].tangent(0)) * excess < 0;
}

}  // namespace

std::optional<std::uint32_t> vertex_on_mirror(const Region& region, const Number& direction,
                                              const Number* through) {
  if (region.exact().chart) return std::nullopt;
  const BoundaryIndex& index = region.index();
  const std::vector<Point>& vertices = index.boundary().vertices;
  Point mean;
  for (const Point& vertex : vertices) mean += vertex / static_cast<double>(vertices.size());
  const PrecisionScope scope(deciding_digits + region.guard_digits());
  const Complex<Mpfr> axis = unit(evaluate(direction));
  const Point rough = to_point(axis);
  for (std::uint32_t k = 0; k < vertices.size(); ++k) {
    if (std::abs(cross(rough, vertices[k] - mean)) > double_resolution || enters_at(index, k, rough))
      continue;
    if (through != nullptr && abs(cross(axis, region.to_frame(*through) - region.vertex(k))) > boundary_width)
      continue;
    if (is_mirrored(region, k, axis * axis)) return k;
  }
  return std::nullopt;
}

bool tip_on_mirror(const Region& region, const Number& direction, const Number* through) {
  const auto* slit = std::get_if<family::SlitDisk>(&region.exact().family);
  return slit != nullptr && same(direction, -slit->sign) && same("im(" + through->text() + ")", 0);
}

}  // namespace confinv::detail
