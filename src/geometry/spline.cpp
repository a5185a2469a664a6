#include "geometry/spline.hpp"

#include "expression/exact.hpp"

namespace confinv::detail {
namespace {

/// Not-a-knot ends lose up to the square of the ratio of two chords, which `limits::least_side` bounds.
constexpr int spline_guard_digits = 30;

using Velocities = std::vector<Complex<Mpfr>>;

/// One equation in the velocities at three points running.
struct SplineRow {
  Mpfr before;
  Mpfr own;
  Mpfr after;
  Complex<Mpfr> right;
};

/// Elimination needs no pivoting for these rows. The first has no `before`, and the last no `after`.
Velocities solve_spline_rows(std::vector<SplineRow> rows) {
  for (std::size_t k = 1; k < rows.size(); ++k) {
    const Mpfr factor = rows[k].before / rows[k - 1].own;
    rows[k].own -= factor * rows[k - 1].after;
    rows[k].right = rows[k].right - rows[k - 1].right * factor;
  }
  Velocities x(rows.size());
  x.back() = rows.back().right / rows.back().own;
  for (std::size_t k = rows.size() - 1; k-- > 0;)
    x[k] = (rows[k].right - x[k + 1] * rows[k].after) / rows[k].own;
  return x;
}

/// The second derivative is continuous where chord a meets chord b.
SplineRow smooth_row(const Complex<Mpfr>& a, const Complex<Mpfr>& b) {
  const Mpfr g = abs(a);
  const Mpfr h = abs(b);
  return {h, 2 * (g + h), g, a * Mpfr(3 * h / g) + b * Mpfr(3 * g / h)};
}

/// So is the third, where the chord at an end meets the next. The row serves either end.
SplineRow not_a_knot_row(const Complex<Mpfr>& outer, const Complex<Mpfr>& inner) {
  const Mpfr g = abs(outer);
  const Mpfr h = abs(inner);
  return {g + h, h, g + h, (outer * Mpfr((3 * g + 2 * h) * h / g) + inner * Mpfr(g * g / h)) / Mpfr(g + h)};
}

Velocities open_velocities(const Velocities& chords) {
  const std::size_t n = chords.size();
  if (n == 2) {
    const Complex<Mpfr> middle =
        smooth_row(chords[0], chords[1]).right / Mpfr(3 * (abs(chords[0]) + abs(chords[1])));
    return {ldexp(unit(chords[0]), 1) - middle, middle, ldexp(unit(chords[1]), 1) - middle};
  }
  std::vector<SplineRow> rows{not_a_knot_row(chords[0], chords[1])};
  for (std::size_t k = 1; k < n; ++k) rows.push_back(smooth_row(chords[k - 1], chords[k]));
  rows.push_back(not_a_knot_row(chords[n - 1], chords[n - 2]));
  return solve_spline_rows(std::move(rows));
}

/// The velocities are linear in the first, which its own equation then fixes.
Velocities periodic_velocities(const Velocities& chords) {
  const std::size_t n = chords.size();
  std::vector<SplineRow> rows{{Mpfr(0), Mpfr(1), Mpfr(0), {}}};
  for (std::size_t k = 1; k < n; ++k) rows.push_back(smooth_row(chords[k - 1], chords[k]));
  rows.push_back(rows.front());
  Velocities x = solve_spline_rows(rows);
  for (SplineRow& row : rows) row.right = {};
  rows.front().right = rows.back().right = constant<Mpfr>(1);
  const Velocities response = solve_spline_rows(std::move(rows));
  const SplineRow seam = smooth_row(chords[n - 1], chords[0]);
  const Complex<Mpfr> first = (seam.right - x[n - 1] * seam.before - x[1] * seam.after) /
                              Mpfr(seam.own + seam.before * response[n - 1].re + seam.after * response[1].re);
  for (std::size_t k = 0; k <= n; ++k) x[k] += first * response[k].re;
  return x;
}

}  // namespace

Spline::Spline(const std::vector<Number>& points, Closure closure) : closure_(closure) {
  for (std::size_t k = 1; k < points.size(); ++k) chords_.push_back(difference(points[k], points[k - 1]));
  if (closure == Closure::closed) chords_.push_back(difference(points.front(), points.back()));
}

Spline::Solution Spline::solve() const {
  const double rounding = -(PrecisionScope::current() + spline_guard_digits / 2.0);
  const PrecisionScope scope(PrecisionScope::current() + spline_guard_digits);
  Solution solution;
  for (const Number& chord : chords_) solution.chords.push_back(evaluate(chord));
  solution.velocities =
      closure_ == Closure::closed ? periodic_velocities(solution.chords) : open_velocities(solution.chords);
  // Where the points turn straight back the spline stops, and rounding must not give it a direction.
  for (Complex<Mpfr>& velocity : solution.velocities) {
    if (magnitude(extent(velocity)) < rounding) velocity = {};
  }
  return solution;
}

Side<Mpfr> Spline::side(std::size_t k) const {
  const Solution& solution = solutions_.get([&] { return solve(); });
  const Complex<Mpfr> chord = from_mpfr<Mpfr>(solution.chords[k]);
  const Complex<Mpfr> start = from_mpfr<Mpfr>(solution.velocities[k]) * abs(chord);
  const Complex<Mpfr> finish = from_mpfr<Mpfr>(solution.velocities[k + 1]) * abs(chord);
  const auto terms = [](const Complex<Mpfr>& whole, const Complex<Mpfr>& a, const Complex<Mpfr>& b) {
    return std::array{a, whole * Mpfr(3) - a - a - b, a + b - whole - whole};
  };
  return {Form::bezier, {terms(chord, start, finish), terms(-chord, -finish, -start)}};
}

}  // namespace confinv::detail
