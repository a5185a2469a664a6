#include "formats/files/lednicer.hpp"
#include "formats/files/tuning.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace confinv::files {
namespace {

bool starts_a_block(const TablePoint& point) { return point.after_gap || point.divider != 0; }

bool runs_to_the_right(std::span<const TablePoint> surface) {
  return surface.size() >= 2 && std::ranges::is_sorted(surface, {}, [](const TablePoint& p) {
           return p.number.to_complex().real();
         });
}

std::vector<TablePoint> once_round(std::span<const TablePoint> upper, std::span<const TablePoint> lower) {
  const auto distance = [](const TablePoint& a, const TablePoint& b) {
    return std::abs(a.number.to_complex() - b.number.to_complex());
  };
  std::vector<TablePoint> points(upper.begin(), upper.end());
  const bool side_by_side = distance(upper.front(), lower.front()) + distance(upper.back(), lower.back()) <
                            distance(upper.back(), lower.front()) + distance(upper.front(), lower.back());
  if (side_by_side) std::ranges::reverse(points);
  if (points.back().number.text() == lower.front().number.text()) lower = lower.subspan(1);
  points.insert(points.end(), lower.begin(), lower.end());
  for (TablePoint& point : points) point = {point.number, point.line};
  return points;
}

/// The number of points on the first surface, if the first point is a pair of counts; or else 0.
std::size_t counted_surface(std::span<const TablePoint> points, std::string_view source) {
  const std::complex<double> counts = points.front().number.to_complex();
  const auto is_count = [](double n) { return n >= 2 && n == std::round(n); };
  if (points.size() < 5 || !is_count(counts.real()) || !is_count(counts.imag())) return 0;
  const auto rest = points.subspan(1);
  const bool is_small =
      std::min(counts.real(), counts.imag()) >= 3 && std::ranges::all_of(rest, [](const TablePoint& p) {
        return std::abs(p.number.to_complex()) < tuning::most_unit_chord;
      });
  if (counts.real() + counts.imag() != static_cast<double>(rest.size())) {
    if (!is_small || !rest.front().after_gap) return 0;
    throw ParseError(
        fmt::format("{}, line {}: this may be a point or the counts of a Lednicer airfoil, but {} points "
                    "follow, not {} + {}",
                    source, points.front().line, rest.size(), counts.real(), counts.imag()));
  }
  const auto upper = static_cast<std::size_t>(counts.real());
  const bool shares_an_edge = rest.front().number.to_complex() == rest[upper].number.to_complex();
  const bool is_spaced = starts_a_block(rest.front()) && starts_a_block(rest[upper]) &&
                         runs_to_the_right(rest.first(upper)) && runs_to_the_right(rest.subspan(upper));
  return is_small || shares_an_edge || is_spaced ? upper : 0;
}

/// The same for two blocks that leave one leading edge with no counts above them.
std::size_t uncounted_surface(std::span<const TablePoint> points) {
  if (std::ranges::count_if(points.subspan(1), starts_a_block) != 1) return 0;
  const std::size_t upper = std::ranges::find_if(points.subspan(1), starts_a_block) - points.begin();
  const auto at = [&](std::size_t k) { return points[k].number.to_complex(); };
  return at(0) == at(upper) && at(upper - 1).real() == at(points.size() - 1).real() &&
                 runs_to_the_right(points.first(upper)) && runs_to_the_right(points.subspan(upper))
             ? upper
             : 0;
}

}  // namespace

void unfold_lednicer(PointTable& table, std::string_view source, Purpose purpose) {
  std::span<const TablePoint> points = table.points;
  const std::size_t line = points.front().line;
  std::size_t upper = counted_surface(points, source);
  if (upper > 0)
    points = points.subspan(1);
  else if (purpose == Purpose::outline)
    upper = uncounted_surface(points);
  if (upper == 0) return;
  table.points = once_round(points.first(upper), points.subspan(upper));
  table.notes.push_back(
      fmt::format("{}, line {}: read as the two surfaces of a Lednicer airfoil, and numbered once round from "
                  "the trailing edge",
                  source, line));
}

}  // namespace confinv::files
