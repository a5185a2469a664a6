"""What can be computed. Each class is a question for `compute`, `plot` or a study.

With `exterior`, a quantity is that of the outside of the boundary, and a point may be "inf". With
`skip_outside`, a point that is not in the domain gets no value, and is no error.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Sequence, Union

from .domain import DomainLike, as_domain
from .errors import InputError
from .exact import Number, Point, as_array, exact_point, exact_points, exact_text, whole_number


class Arc(NamedTuple):
    """The part of the boundary that runs counterclockwise from one point to another."""

    start: Point
    end: Point


def _make_exact(quantity: Any, points: Sequence[str] = (), lists: Sequence[str] = ()) -> None:
    quantity.domain = as_domain(quantity.domain)
    for names, convert in ((points, exact_point), (lists, exact_points)):
        for name in names:
            if getattr(quantity, name) is not None:
                setattr(quantity, name, convert(getattr(quantity, name)))


def _check_choice(name: str, value: str, *choices: str) -> None:
    if value not in choices:
        raise InputError(f"{name} must be {' or '.join(map(repr, choices))}, not {value!r}")


@dataclass
class Radius:
    """The conformal radius and the reduced modulus at a point. With no point, those of the outside at infinity."""

    _kind: ClassVar[str] = "radius"
    domain: DomainLike
    at: Point | None = None
    exterior: bool = False

    def __post_init__(self) -> None:
        _make_exact(self, ["at"])


@dataclass
class Hyperbolic:
    """The hyperbolic distance from `start` to one point, or to each of many."""

    _kind: ClassVar[str] = "hyperbolic"
    domain: DomainLike
    start: Point
    to: Any
    exterior: bool = False
    skip_outside: bool = False

    def __post_init__(self) -> None:
        _make_exact(self, ["start"], ["to"])


@dataclass
class Harmonic:
    """The harmonic measure at each point: of one side, some sides together, or an arc; or else of every side."""

    _kind: ClassVar[str] = "harmonic"
    domain: DomainLike
    at: Any
    sides: int | Sequence[int] = ()
    arc: Sequence[Point] | None = None
    exterior: bool = False
    skip_outside: bool = False

    def __post_init__(self) -> None:
        _make_exact(self, [], ["at", "arc"])
        self.sides = [whole_number("a side", side) for side in as_array(self.sides).flat]


@dataclass
class Modulus:
    """The r for which four boundary points go to 0, 1, 1 + ir and ir. `method` may be the paper's "iteration"."""

    _kind: ClassVar[str] = "modulus"
    domain: DomainLike
    corners: Any
    method: str = "direct"
    exterior: bool = False

    def __post_init__(self) -> None:
        _make_exact(self, [], ["corners"])
        _check_choice("method", self.method, "direct", "iteration")


@dataclass
class Map:
    """The images of points, each followed by the derivative if that is asked for.

    Give one of these:

    at:         onto the unit disk, with this point going to 0 and a positive derivative there
    rectangle:  onto the rectangle 0, 1, 1 + ir, ir, whose corners these four boundary points become
    half_plane: onto a half-plane, with these three going to 0, 1 and infinity
    strip:      onto the logarithm of that half-plane
    exterior:   alone, the outside onto the outside of the unit disk

    With `inverse` the points lie in the image. `normalisation` may be "unit-derivative" for a disk.
    """

    _kind: ClassVar[str] = "map"
    domain: DomainLike
    points: Any
    at: Point | None = None
    rectangle: Any = None
    half_plane: Any = None
    strip: Any = None
    exterior: bool = False
    inverse: bool = False
    derivative: bool = False
    normalisation: str = "unit-radius"
    skip_outside: bool = False

    def __post_init__(self) -> None:
        _make_exact(self, ["at"], ["points", "rectangle", "half_plane", "strip"])
        _check_choice("normalisation", self.normalisation, "unit-radius", "unit-derivative")
        images = [name for name in ("at", "rectangle", "half_plane", "strip") if getattr(self, name) is not None]
        if len(images) > 1 or not (images or self.exterior):
            raise InputError("a map needs one of at, rectangle, half_plane and strip, or else exterior alone")
        if self.normalisation != "unit-radius" and images not in ([], ["at"]):
            raise InputError(f"normalisation cannot be used with {images[0]}")


@dataclass
class Special:
    """One of the functions "mu", "mu-inverse", "ellipk", "crowding-gap", "theta2" and "theta2-inverse"."""

    _kind: ClassVar[str] = "special"
    function: str
    argument: Number

    def __post_init__(self) -> None:
        self.argument = exact_text(self.argument)


Quantity = Union[Radius, Hyperbolic, Harmonic, Modulus, Map, Special]
