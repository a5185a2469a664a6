#pragma once

#include <confinv/detail/geometry/curve.hpp>
#include <confinv/detail/scalar/parallel.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace confinv::detail {

enum class Form { segment, circle, ellipse, bezier, formula };

/// A smooth piece of boundary. It is measured from either end, by a parameter s that runs from 0 there to 1
/// at the other, so that offsets near both ends keep their relative accuracy.
template <Scalar T>
struct Side {
  Form form = Form::segment;
  /// For each end: c₀s + c₁s² + c₂s³, or on a conic c₀ sin(sweep·s) + c₁(cos(sweep·s) − 1).
  std::array<std::array<Complex<T>, 3>, 2> terms{};
  T sweep{};
  std::shared_ptr<const Curve> curve{};
  int curve_exponent = 0;  ///< the curve's lengths are multiplied by this power of 2

  [[nodiscard]] bool is_circular() const { return form == Form::segment || form == Form::circle; }

  /// The offset from that end, and its derivative.
  [[nodiscard]] Jet<T> at(int end, const T& s) const {
    const auto& c = terms[end];
    if (form == Form::segment) return {c[0] * s, c[0]};
    if (form == Form::formula) {
      Jet<T> jet = curve->in_any(end, s);
      if (curve_exponent == 0) return jet;
      return {ldexp(jet.value, curve_exponent), ldexp(jet.derivative, curve_exponent)};
    }
    if (form == Form::bezier)
      return {(c[0] + (c[1] + c[2] * s) * s) * s, c[0] + (c[1] * T(2) + c[2] * (3 * s)) * s};
    const Complex<T> half = cis(T(sweep * s / 2));
    const T sine = 2 * half.re * half.im;
    const T versine = 2 * half.im * half.im;
    return {c[0] * sine - c[1] * versine, (c[0] * (1 - versine) - c[1] * sine) * sweep};
  }

  /// The power of s with which the side leaves an end: above 1 where its velocity vanishes there.
  [[nodiscard]] int order(int end) const {
    if (form == Form::formula) return curve->order(end);
    int power = 1;
    while (form == Form::bezier && power < 3 && is_zero(terms[end][power - 1])) ++power;
    return power;
  }

  /// The coefficient of that power.
  [[nodiscard]] Complex<T> tangent(int end) const {
    if (form == Form::bezier) return terms[end][order(end) - 1];
    if (order(end) == 1) return at(end, T(0)).derivative;
    // At 2 to this power, the next term is below the rounding of double.
    constexpr int tiny = -60;
    return ldexp(at(end, ldexp(T(1), tiny)).value, -tiny * order(end));
  }

  /// About where the side is this far from an end.
  [[nodiscard]] double parameter_at(int end, double distance) const {
    return std::pow(distance / to_double(abs(tangent(end))), 1.0 / order(end));
  }

  /// The parameter within [low, high] of the point nearest to `offset`, by secants from a guess close by.
  [[nodiscard]] T project(int end, const Complex<T>& offset, T s, const T& low, const T& high) const {
    T previous_s = s;
    T previous_pull(0);
    for (int step = 0; step < 60; ++step) {
      const Jet<T> jet = at(end, s);
      const T pull = dot(jet.derivative, offset - jet.value);
      T stiffness = norm(jet.derivative);
      // A secant over a step that is mere rounding would point anywhere.
      if (step > 0 &&
          abs(previous_pull - pull) > 64 * epsilon<T>() * extent(jet.derivative) * extent(offset)) {
        stiffness = std::max(T((previous_pull - pull) / (s - previous_s)), T(stiffness / 64));
      }
      if (!(stiffness > T(0))) break;
      previous_pull = pull;
      previous_s = std::exchange(s, std::clamp(T(s + pull / stiffness), low, high));
      if (form == Form::segment || abs(s - previous_s) <= 16 * epsilon<T>() * s) break;
    }
    return s;
  }
};

/// Rounds to T, or for MPFR to the current precision.
template <Scalar T>
Side<T> from_mpfr(const Side<Mpfr>& exact) {
  Side<T> side{exact.form, {}, from_mpfr<T>(exact.sweep), exact.curve, exact.curve_exponent};
  for (const int end : {0, 1}) {
    std::ranges::transform(exact.terms[end], side.terms[end].begin(),
                           [](const Complex<Mpfr>& term) { return from_mpfr<T>(term); });
  }
  return side;
}

/// Side k runs from vertex k, its end 0, to the next vertex, its end 1.
template <Scalar T>
struct Boundary {
  std::vector<Complex<T>> vertices;
  std::vector<Side<T>> sides;

  [[nodiscard]] std::uint32_t vertex_at(std::size_t side, int end) const {
    return static_cast<std::uint32_t>((side + end) % sides.size());
  }
  [[nodiscard]] std::size_t side_before(std::size_t vertex) const {
    return (vertex + sides.size() - 1) % sides.size();
  }
  /// A closed formula knows its offsets only relative to its whole size.
  [[nodiscard]] bool has_formula() const {
    return sides.front().curve && !sides.front().curve->has_true_ends();
  }
};

/// What gives the vertices and sides of a boundary at any precision.
template <class Source>
concept BoundarySource = requires(const Source source, std::size_t k) {
  { source.size() } -> std::same_as<std::size_t>;
  /// Digits to add to MPFR's precision before asking for a vertex or a side.
  { source.guard_digits() } -> std::same_as<int>;
  { source.vertex(k) } -> std::same_as<Complex<Mpfr>>;
  { source.side(k) } -> std::same_as<Side<Mpfr>>;
};

template <Scalar T, BoundarySource Source>
Boundary<T> boundary_of(const Source& source) {
  Boundary<T> boundary{std::vector<Complex<T>>(source.size()), std::vector<Side<T>>(source.size())};
  parallel_each(source.size(), 32, [&](std::size_t k) {
    const auto exact = with_guard_digits<T>(source.guard_digits(), [&] {
      return std::pair{source.vertex(k), source.side(k)};
    });
    boundary.vertices[k] = from_mpfr<T>(exact.first);
    boundary.sides[k] = from_mpfr<T>(exact.second);
  });
  return boundary;
}

/// The angle on the left of a boundary that passes from one side to the next, in [0, 2π).
template <Scalar T>
T left_angle(const Side<T>& before, const Side<T>& after) {
  return positive_arg(before.tangent(1) * conj(after.tangent(0)));
}

}  // namespace confinv::detail
