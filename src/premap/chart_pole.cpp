#include "premap/chart_pole.hpp"

#include "expression/exact.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// A stretch of the boundary in double: a chord, or a ray that is run outward or inward.
struct Stroke {
  Point start;
  Point along;
  int ray = 0;  ///< 1 toward infinity, −1 from it
};

/// A curved side is drawn with this many chords, which stray from it by far less than a pole's clearance.
constexpr int strokes_a_curve = 32;

std::vector<Stroke> strokes_of(const std::map<std::size_t, Rays>& rays, const ExactBoundary& exact,
                               const Number& origin) {
  const std::size_t n = exact.vertices.size();
  const auto place = [&](std::size_t k) {
    return to_point(evaluate(difference(exact.vertices[k % n], origin)));
  };
  // Coordinates may be this much larger than a side.
  const PrecisionScope scope(static_cast<int>(3 * limits::widest_range));
  std::vector<Stroke> strokes;
  for (std::size_t k = 0; k < n; ++k) {
    const Number& from = exact.vertices[k];
    const Number& to = exact.vertices[(k + 1) % n];
    if (from.is_infinite()) {
      strokes.push_back({place(k + 1), to_point(unit(evaluate(rays.at(k).after))), -1});
    } else if (to.is_infinite()) {
      strokes.push_back({place(k), to_point(unit(evaluate(rays.at((k + 1) % n).before))), 1});
    } else if (std::holds_alternative<Straight>(exact.shapes[k])) {
      strokes.push_back({place(k), place(k + 1) - place(k)});
    } else {
      const Side<double> side =
          from_mpfr<double>(shape_side(exact.shapes[k], evaluate(from), evaluate(to), same(from, to)));
      const Point start = place(k);
      Point reached{};
      for (int j = 1; j <= strokes_a_curve; ++j) {
        const Point next = side.at(0, 1.0 * j / strokes_a_curve).value;
        if (!isfinite(next)) continue;
        strokes.push_back({start + reached, next - reached});
        reached = next;
      }
    }
  }
  return strokes;
}

/// What a point sees of the boundary.
struct PoleView {
  double clearance = unbounded;
  /// The angle that the boundary sweeps. It is 2π less from a point on the right than from one on the left.
  double sweep = 0;
  bool on_a_line = false;
};

PoleView view_from(const Point& pole, const std::vector<Stroke>& strokes) {
  // Nearer than this angle to its line, a side has an image so flat that it costs guard digits.
  constexpr double flat = 1e-3;
  PoleView view;
  for (const auto& [start, along, ray] : strokes) {
    if (is_zero(along)) continue;
    const Point arm = start - pole;
    const double nearest = std::clamp(-dot(arm, along) / norm(along), 0.0, ray == 0 ? 1.0 : unbounded);
    view.clearance = std::min(view.clearance, abs(arm + along * nearest));
    view.sweep += ray == 0 ? arg((arm + along) * conj(arm)) : ray * arg(along * conj(arm));
    view.on_a_line = view.on_a_line || std::abs(cross(unit(arm), unit(along))) < flat;
  }
  return view;
}

/// A whole number near x that ends in 137, so that no point that a user types is the pole by chance.
double with_odd_digits(double x) { return std::copysign(1000 * std::floor(std::abs(x) / 1000) + 137, x); }

}  // namespace

ChartPole choose_chart_pole(const std::map<std::size_t, Rays>& rays, const ExactBoundary& exact) {
  const Number& origin = exact.vertices[exact.vertices.front().is_infinite() ? 1 : 0];
  const std::vector<Stroke> strokes = strokes_of(rays, exact, origin);
  Point low{};
  Point high{};
  for (const Stroke& stroke : strokes) {
    low = {std::min(low.re, stroke.start.re), std::min(low.im, stroke.start.im)};
    high = {std::max(high.re, stroke.start.re), std::max(high.im, stroke.start.im)};
  }
  // A wedge has no size of its own.
  const bool is_wedge =
      std::ranges::all_of(exact.vertices,
                          [&](const Number& z) { return z.is_infinite() || same(z, origin); }) &&
      is_zero(high - low);
  const double spread = is_wedge ? 1 : abs(high - low);
  if (!(std::abs(std::log10(spread)) < limits::widest_range)) {
    throw LimitError(fmt::format("the spread of the finite vertices is past the limits of 1e-{0} and 1e{0}",
                                 limits::widest_range));
  }
  const int decade = static_cast<int>(std::floor(std::log10(spread)));
  constexpr int places = 5;
  const double last_place = std::pow(10.0, decade - places);

  // A pole with this clearance, relative to the spread, distorts the boundary little.
  constexpr double roomy = 0.2;
  constexpr int directions = 24;
  Point best{};
  double best_merit = -unbounded;
  for (const double distance : {0.3, 0.6, 1.0, 1.5}) {
    for (int k = 0; k < directions; ++k) {
      const Point ideal =
          (low + high) / 2.0 + cis(2 * pi<double>() * (k + 0.37) / directions) * (distance * spread);
      const Point digits{with_odd_digits(ideal.re / last_place), with_odd_digits(ideal.im / last_place)};
      const PoleView view = view_from(digits * last_place, strokes);
      const double room = view.clearance / spread;
      // Room counts first, then the side, which is worth 2π, and then more room at no great distance.
      const double quality = std::min(room, 1.0) / (1 + distance * distance) / (view.on_a_line ? 2 : 1);
      const double merit = room < roomy ? -1 / (epsilon<double>() * room) : quality - view.sweep;
      if (merit <= best_merit) continue;
      best_merit = merit;
      best = digits;
    }
  }
  return {fmt::format("{}+({:.0f}{:+.0f}i)*1e{}", origin.text(), best.re, best.im, decade - places),
          fmt::format("1e{}", decade)};
}

}  // namespace confinv::detail
