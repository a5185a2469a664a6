"""Simply connected plane domains."""

from __future__ import annotations

import os
from typing import Any, Sequence, Union

from . import _core
from .errors import InputError
from .exact import Vertex, as_array, exact_text, pair_text, whole_number


class Domain:
    """A domain, from a description such as "polygon:0,2,2+i,i", "disk" or "ellipse:2,1".

    A notebook shows it as its picture. Two domains are equal if their descriptions are.
    """

    def __init__(self, description: str, _notes: Sequence[str] = ()) -> None:
        self._native = _core.Domain(description, list(_notes))

    @classmethod
    def _of(cls, native: _core.Domain) -> Domain:
        domain = cls.__new__(cls)
        domain._native = native
        return domain

    @classmethod
    def polygon(cls, vertices: Any) -> Domain:
        """The polygon with these vertices: complex numbers, or rows of x and y."""
        table = as_array(vertices)
        if table.ndim == 2 and table.shape[1] == 2:
            texts = [pair_text(x, y) for x, y in table]
        elif table.ndim == 1:
            texts = [exact_text(vertex) for vertex in table]
        else:
            raise InputError(f"vertices must have the shape (n,) or (n, 2), not {table.shape}")
        return cls("polygon:" + ",".join(texts))

    @classmethod
    def read(cls, path: str | os.PathLike[str], part: int | None = None, *, spline: bool = False) -> Domain:
        """The outline in a table of vertices, an airfoil file, WKT, GeoJSON or SVG.

        `part` picks one of several outlines, counted from 1. With `spline`, the boundary is the closed cubic
        spline through the vertices.
        """
        number = None if part is None else whole_number("part", part)
        return cls._of(_core.read_domain(os.fsencode(path), number, spline))

    @property
    def text(self) -> str:
        """A description that reads back as the same domain."""
        return self._native.text()

    @property
    def sides(self) -> int:
        """The number of sides. Side k joins vertex k to vertex k + 1, counted from 1."""
        return self._native.sides()

    @property
    def notes(self) -> list[str]:
        """What the reader of its file guessed or left out."""
        return self._native.notes()

    def vertex(self, number: int) -> Vertex:
        """That vertex as a point, also where the boundary passes the same place twice."""
        self._native.vertex(whole_number("the number of a vertex", number))
        return Vertex(int(number))

    def _repr_svg_(self) -> str:
        return self._native.svg()

    def __repr__(self) -> str:
        longest = 200
        text = self.text
        return f"Domain({text!r})" if len(text) <= longest else f"<Domain {text[:60]}… of {self.sides} sides>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Domain) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.text, self.notes)


DomainLike = Union[Domain, str]


def as_domain(domain: DomainLike) -> Domain:
    """A description may stand wherever a domain does."""
    return domain if isinstance(domain, Domain) else Domain(domain)
