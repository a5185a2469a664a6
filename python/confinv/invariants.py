"""The invariants and maps. Each function takes the keywords of `Settings`, such as `digits` and `prove`.

All but `compute` raise AccuracyError if the digits are not reached, and GeometryError for a marked point that
is slightly off the boundary, which `compute` would move onto it with a note.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Sequence

import numpy as np

from . import _core
from .domain import DomainLike, as_domain
from .errors import AccuracyError, GeometryError, InputError
from .exact import Point, Vertex, as_array, exact_text
from .quantities import Arc, Harmonic, Hyperbolic, Map, Modulus, Quantity, Radius, Special
from .results import DOUBLE_DIGITS, Report, Result, Results, gathered, report_from
from .settings import Settings


def compute(quantity: Quantity, **settings: Any) -> Report:
    """Computes any quantity. If the digits are out of reach, the report has the best results and a shortfall."""
    return report_from(_core.compute(quantity, Settings(**settings)))


def reached(quantity: Quantity, settings: dict[str, Any]) -> Report:
    """The report of a quantity that must have all its digits, for the points as they were given."""
    report = compute(quantity, **settings)
    if not isinstance(quantity, Special):
        moved = [note for note in report.notes if "moved" in note and note not in as_domain(quantity.domain).notes]
        if moved:
            raise GeometryError(moved[0] + "; only compute() accepts that")
    if report.shortfall:
        raise AccuracyError(report.shortfall, report)
    return report


def _one(quantity: Quantity, settings: dict[str, Any]) -> Result:
    results = reached(quantity, settings).results
    if len(results) != 1:
        raise InputError("this function takes one point; the one with its name in the plural takes many")
    return results[0]


def _many(quantity: Quantity, shape: tuple[int, ...], settings: dict[str, Any], name: str = "") -> Results:
    if 0 in shape:
        return Results(np.empty(shape), np.empty(shape))
    report = reached(quantity, settings)
    return gathered([result for result in report.results if name in ("", result.name)], shape, report.notes)


def conformal_radius(domain: DomainLike, at: Point, *, exterior: bool = False, **settings: Any) -> Result:
    """The radius of the disk onto which a map with derivative 1 at this point takes the domain."""
    return reached(Radius(domain, at, exterior), settings).results[0]


def reduced_modulus(domain: DomainLike, at: Point, *, exterior: bool = False, **settings: Any) -> Result:
    """log(R)/2π for the conformal radius R."""
    return reached(Radius(domain, at, exterior), settings).results[1]


def capacity(domain: DomainLike, **settings: Any) -> Result:
    """The logarithmic capacity of the boundary."""
    return reached(Radius(domain), settings).results[0]


def hyperbolic_distance(
    domain: DomainLike, start: Point, end: Point, *, exterior: bool = False, **settings: Any
) -> Result:
    """The distance between two points, in the metric of curvature −1."""
    return _one(Hyperbolic(domain, start, end, exterior), settings)


def hyperbolic_distances(
    domain: DomainLike, start: Point, points: Any, *, exterior: bool = False, skip_outside: bool = False,
    **settings: Any,
) -> Results:
    """The distances to an array of points, from one solve. An array of floats may have millions."""
    table = as_array(points)
    how = Settings(**settings)
    in_double = (how.digits or 0) <= DOUBLE_DIGITS and how.precision in (None, "double") and not how.prove
    is_plain = table.dtype in (np.float64, np.complex128) and not isinstance(start, Vertex)
    if in_double and is_plain and not exterior and not skip_outside:
        pairs = _core.distances(as_domain(domain)._native, exact_text(start), table, how)
        return Results(pairs[0::2].reshape(table.shape).copy(), pairs[1::2].reshape(table.shape).copy())
    return _many(Hyperbolic(domain, start, table, exterior, skip_outside), table.shape, settings)


def _harmonic(domain: DomainLike, at: Any, side: Any, arc: Any, exterior: bool, skip: bool = False) -> Harmonic:
    if isinstance(side, Arc) and arc is None:
        side, arc = None, side
    return Harmonic(domain, at, () if side is None else side, arc, exterior, skip)


def harmonic_measure(
    domain: DomainLike, at: Point, side: int | Sequence[int] | Arc | None = None, *,
    arc: Sequence[Point] | None = None, exterior: bool = False, **settings: Any,
) -> Result:
    """The harmonic measure of a side (counted from 1), of several sides together, or of an arc."""
    if side is None and arc is None:
        raise InputError("harmonic_measure needs a side or an arc")
    return _one(_harmonic(domain, at, side, arc, exterior), settings)


def harmonic_measures(
    domain: DomainLike, points: Any, side: int | Sequence[int] | Arc | None = None, *,
    arc: Sequence[Point] | None = None, exterior: bool = False, skip_outside: bool = False, **settings: Any,
) -> Results:
    """The same at an array of points. With no side or arc, a last axis runs over all the sides."""
    quantity = _harmonic(domain, points, side, arc, exterior, skip_outside)
    sides = () if quantity.sides or quantity.arc else (as_domain(quantity.domain).sides,)
    return _many(quantity, as_array(points).shape + sides, settings)


def quadrilateral_modulus(
    domain: DomainLike, corners: Any = None, *, vertices: Sequence[int] | None = None, method: str = "direct",
    exterior: bool = False, **settings: Any,
) -> Result:
    """The r for which four boundary points, or the vertices with four numbers, go to 0, 1, 1 + ir and ir."""
    if (corners is None) == (vertices is None):
        raise InputError("quadrilateral_modulus needs either corners or vertices")
    domain = as_domain(domain)
    points = corners if vertices is None else [domain.vertex(number) for number in vertices]
    return _one(Modulus(domain, points, method, exterior), settings)


def conformal_map(
    domain: DomainLike, points: Any, *, at: Point | None = None, rectangle: Any = None, half_plane: Any = None,
    strip: Any = None, exterior: bool = False, inverse: bool = False, derivative: bool = False,
    normalisation: str = "unit-radius", skip_outside: bool = False, **settings: Any,
) -> Result | Results:
    """The image of a point as a Result, or those of an array as Results. `Map` explains the keywords.

    With `derivative`, it gives the derivative in place of the image.
    """
    quantity = Map(
        domain, points, at, rectangle, half_plane, strip, exterior, inverse, derivative, normalisation, skip_outside
    )
    shape = as_array(points).shape
    if not shape:
        return reached(quantity, settings).results[-1]
    return _many(quantity, shape, settings, "derivative" if derivative else "map")


@dataclass(frozen=True)
class Picture:
    """An SVG document, which a notebook shows."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


def plot(quantity: Quantity, **settings: Any) -> Picture:
    """The picture that the command's --plot draws. It chooses its own accuracy."""
    return Picture(_core.plot(quantity, Settings(**settings)))
