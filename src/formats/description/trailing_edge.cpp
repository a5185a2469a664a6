#include "formats/description/trailing_edge.hpp"

#include "expression/exact.hpp"

namespace confinv::detail {
namespace {

/// In degrees. The surfaces of the thickest sections meet at less, and the sides of no regular polygon do.
constexpr double widest_trailing_edge = 55;
/// Next to its edge a surface turns by less than this many degrees at a point, and a coarse round tip by
/// more.
constexpr double most_surface_turn = 15;
/// The base of a flatback section is up to this share of its chord.
constexpr double widest_blunt_base = 0.25;

std::complex<double> step_between(const Number& from, const Number& to) {
  return difference(to, from).to_complex();
}

bool within_degrees(std::complex<double> a, std::complex<double> b, double degrees) {
  return a != 0.0 && b != 0.0 && std::abs(std::arg(a / b)) < degrees * pi<double>() / 180;
}

}  // namespace

bool has_sharp_edge(std::span<const Number> points) {
  return points.size() >= 3 && within_degrees(step_between(points[0], points[1]),
                                              step_between(points[0], points.back()), widest_trailing_edge);
}

bool has_blunt_edge(std::span<const Number> points) {
  const std::size_t n = points.size();
  if (n < 6) return false;
  const auto step = [&](std::size_t from, std::size_t to) { return step_between(points[from], points[to]); };
  double chord = 0;
  for (const Number& point : points)
    chord = std::max(chord, std::abs(point.to_complex() - points[0].to_complex()));
  const double base = std::abs(step(0, n - 1));
  return base > 0 && base < widest_blunt_base * chord &&
         within_degrees(step(0, 1), step(n - 1, n - 2), widest_trailing_edge) &&
         within_degrees(step(0, 1), step(1, 2), most_surface_turn) &&
         within_degrees(step(n - 1, n - 2), step(n - 2, n - 3), most_surface_turn);
}

}  // namespace confinv::detail
