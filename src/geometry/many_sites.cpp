// Places very many points, given as doubles, without MPFR.

#include "geometry/locate.hpp"

#include <confinv/detail/scalar/bounding_box.hpp>

#include <numeric>

namespace confinv::detail {
namespace {

/// The square on the diameter has a cell for this many points, so that the grid costs little beside them.
constexpr double points_a_cell = 12;
/// No point of a cell is farther from its centre than this share of its side, which is above 1/√2.
constexpr double cell_reach = 0.75;
/// A cell answers for its points only if it is clear by this share of its side, so that the clearance that it
/// gives them is not far below their own.
constexpr double least_cell_clearance = 1.0 / 64;
/// A thread is worth waking for this many cells.
constexpr std::size_t cells_a_task = 512;

/// Cells that lie clear of the boundary answer for all their points.
class Grid {
 public:
  Grid(const BoundaryIndex& index, std::size_t points)
      : low_(index.low()),
        step_(cell_size(index, points)),
        columns_(count(index.high().re - low_.re)),
        feet_(columns_ * count(index.high().im - low_.im)) {
    parallel_each(feet_.size(), cells_a_task, [&](std::size_t cell) {
      const std::size_t row = cell / columns_;
      const Point centre =
          low_ + Point{static_cast<double>(cell % columns_) + 0.5, static_cast<double>(row) + 0.5} * step_;
      const Foot foot = index.nearest({0, centre - index.boundary().vertices[0]});
      feet_[cell] = {foot.point.anchor, foot.inside, foot.distance - cell_reach * step_};
    });
  }

  struct Cell {
    std::uint32_t anchor;
    bool inside;
    double clearance;
  };

  [[nodiscard]] const Cell* clear_cell(const Point& z) const {
    const Point index = (z - low_) / step_;
    const std::size_t rows = feet_.size() / columns_;
    if (!(index.re >= 0 && index.im >= 0 && index.re < static_cast<double>(columns_) &&
          index.im < static_cast<double>(rows))) {
      return nullptr;
    }
    const Cell& cell =
        feet_[static_cast<std::size_t>(index.im) * columns_ + static_cast<std::size_t>(index.re)];
    return cell.clearance > step_ * least_cell_clearance + double_resolution ? &cell : nullptr;
  }

 private:
  static double cell_size(const BoundaryIndex& index, std::size_t points) {
    return index.diameter() / std::sqrt(1 + static_cast<double>(points) / points_a_cell);
  }
  [[nodiscard]] std::size_t count(double length) const {
    return static_cast<std::size_t>(length / step_) + 1;
  }

  Point low_;
  double step_;
  std::size_t columns_;
  std::vector<Cell> feet_;
};

/// a − b, and what rounding dropped from it.
std::pair<double, double> exact_difference(double a, double b) {
  const double difference = a - b;
  const double taken = a - difference;
  return {difference, (a - (difference + taken)) + (taken - b)};
}

/// The low eight bits, with a zero between each two.
std::uint32_t spaced(std::uint32_t bits) {
  bits = (bits | bits << 4U) & 0x0F0FU;
  bits = (bits | bits << 2U) & 0x3333U;
  return (bits | bits << 1U) & 0x5555U;
}

}  // namespace

/// A counting sort of the cells of a 256×256 grid along Morton's curve.
std::vector<std::uint32_t> neighbourly_order(std::span<const std::complex<double>> points) {
  BoundingBox box;
  for (const std::complex<double>& z : points) box.add({z.real(), z.imag()});
  const auto cell = [factor = 255 / extent(box.sides())](double x) {
    return x * factor < 256 ? spaced(static_cast<std::uint32_t>(x * factor)) : 0;
  };
  const auto key = [&](const std::complex<double>& z) {
    return cell(z.real() - box.low.re) | cell(z.imag() - box.low.im) << 1U;
  };
  std::vector<std::uint32_t> starts((1U << 16U) + 1);
  for (const std::complex<double>& z : points) ++starts[key(z) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> order(points.size());
  for (std::uint32_t k = 0; k < points.size(); ++k) order[starts[key(points[k])]++] = k;
  return order;
}

std::vector<Site> locate(const Region& region, std::span<const std::complex<double>> points,
                         const Site& special, bool all_exact) {
  const BoundaryIndex& index = region.index();
  const std::vector<Point>& vertices = index.boundary().vertices;
  const PrecisionScope scope(35 + region.guard_digits());
  const Point origin = to_point(region.origin());
  const bool plain =
      !all_exact && !region.exact().chart && is_zero(region.origin() - from_point<Mpfr>(origin));
  std::vector<Point> rests(vertices.size());
  for (std::size_t k = 0; k < rests.size(); ++k)
    rests[k] = to_point(region.vertex(k) - from_point<Mpfr>(vertices[k]));
  const Grid grid(index, plain ? points.size() : 0);
  const double shrink = std::ldexp(1.0, -region.scale());
  const Point avoided = index.place(special.point);

  std::vector<Site> sites(points.size());
  parallel_each(points.size(), grain<double>, [&](std::size_t k) {
    const auto [x, x_rest] = exact_difference(points[k].real(), origin.re);
    const auto [y, y_rest] = exact_difference(points[k].imag(), origin.im);
    const Point z = Point{x, y} * shrink;
    Grid::Cell cell{};
    if (const Grid::Cell* clear = grid.clear_cell(z)) {
      cell = *clear;
    } else if (extent(z) < farthest) {
      const Foot foot = index.nearest({0, z - vertices[0]});
      cell = {foot.point.anchor, foot.inside, foot.distance};
    }
    if (!plain || cell.clearance < double_resolution || extent(z - avoided) < double_resolution) {
      sites[k] = locate(region, Number(points[k]));
      return;
    }
    const auto [re, re_rest] = exact_difference(z.re, vertices[cell.anchor].re);
    const auto [im, im_rest] = exact_difference(z.im, vertices[cell.anchor].im);
    sites[k] = {{cell.anchor, {re, im}},
                Point{re_rest, im_rest} + Point{x_rest, y_rest} * shrink - rests[cell.anchor],
                cell.clearance,
                cell.inside ? Where::inside : Where::outside};
  });
  return sites;
}

}  // namespace confinv::detail
