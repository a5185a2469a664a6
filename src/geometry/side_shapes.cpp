// From each shape to the terms of a side.

#include "expression/exact.hpp"
#include "geometry/exact_boundary.hpp"
#include "geometry/spline.hpp"

namespace confinv::detail {
namespace {

using Z = Complex<Mpfr>;

/// centre + start·cos φ + quarter·sin φ for φ from 0 to `sweep`.
Side<Mpfr> conic(Form form, const Z& start, const Z& quarter, const Mpfr& sweep) {
  const Z turn = cis(sweep);
  return {form,
          {{{quarter, start}, {start * turn.im - quarter * turn.re, start * turn.re + quarter * turn.im}}},
          sweep};
}

/// The arc over a chord that turns through twice `half_angle`, counterclockwise if that is positive.
struct UnitArc {
  UnitArc(const Z& chord, const Mpfr& half_angle)
      : quarter(chord * cis(Mpfr(-half_angle)) / (2 * abs(sin(half_angle)))),
        start(half_angle > 0 ? -times_i(quarter) : times_i(quarter)),
        sweep(2 * abs(half_angle)) {}

  Z quarter;
  Z start;
  Mpfr sweep;
};

struct Shaper {
  const Z& from;
  const Z& to;
  bool closed;

  Side<Mpfr> operator()(const Straight& /*shape*/) const {
    return {Form::segment, {{{to - from}, {from - to}}}};
  }

  Side<Mpfr> operator()(const ArcAbout& arc) const {
    const Z start = from - evaluate(arc.centre);
    const Z finish = (start + (to - from)) * conj(start);
    const Mpfr sweep = closed ? 2 * pi<Mpfr>() : positive_arg(arc.counterclockwise ? finish : conj(finish));
    return conic(Form::circle, start, arc.counterclockwise ? times_i(start) : -times_i(start), sweep);
  }

  Side<Mpfr> operator()(const ArcVia& via) const {
    const Z point = evaluate(via.point);
    const UnitArc arc(to - from, arg((to - point) * conj(point - from)));
    return conic(Form::circle, arc.start, arc.quarter, arc.sweep);
  }

  Side<Mpfr> operator()(const Bezier& bezier) const {
    const Z first = evaluate(bezier.controls.front());
    const Z last = evaluate(bezier.controls.back());
    const auto terms = [&](const Z& one, const Z& two, const Z& three) -> std::array<Z, 3> {
      if (bezier.controls.size() == 1) return {one * Mpfr(2), three - one * Mpfr(2)};
      return {one * Mpfr(3), (two - one * Mpfr(2)) * Mpfr(3), three + (one - two) * Mpfr(3)};
    };
    return {Form::bezier,
            {terms(first - from, last - from, to - from), terms(last - to, first - to, from - to)}};
  }

  /// As in SVG, radii too small to span the chord grow until they do.
  Side<Mpfr> operator()(const SvgArc& svg) const {
    const Z radii = evaluate(svg.radii);
    const Z axis = cis(Mpfr(evaluate(svg.degrees).re * pi<Mpfr>() / 180));
    const Z turned = (to - from) * conj(axis);
    const Z chord{turned.re / radii.re, turned.im / radii.im};
    const Mpfr sine = abs(chord) / 2;
    const bool spans = magnitude(Mpfr(1 - sine)) > -0.75 * PrecisionScope::current() && sine < 1;
    const Mpfr cosine = spans ? sqrt((1 - sine) * (1 + sine)) : Mpfr(0);
    const Mpfr half_angle = atan2(sine, svg.large ? -cosine : cosine);
    const UnitArc arc(chord, svg.counterclockwise ? half_angle : -half_angle);
    const auto stretched = [&](const Z& z) { return Z{z.re * radii.re, z.im * radii.im} * axis; };
    return conic(radii.re == radii.im ? Form::circle : Form::ellipse, stretched(arc.start),
                 stretched(arc.quarter), arc.sweep);
  }

  Side<Mpfr> operator()(const WholeEllipse& ellipse) const {
    return conic(Form::ellipse, evaluate(ellipse.a), times_i(evaluate(ellipse.b)), 2 * pi<Mpfr>());
  }

  Side<Mpfr> operator()(const Curved& curved) const { return {.form = Form::formula, .curve = curved.curve}; }

  Side<Mpfr> operator()(const SplinePiece& piece) const {
    Side<Mpfr> side = piece.spline->side(piece.index);
    if (piece.backward) std::swap(side.terms[0], side.terms[1]);
    return side;
  }
};

}  // namespace

Side<Mpfr> shape_side(const SideShape& shape, const Z& from, const Z& to, bool closed) {
  return std::visit(Shaper{from, to, closed}, shape);
}

}  // namespace confinv::detail
