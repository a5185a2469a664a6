"""Computed numbers, with what is known of their errors."""

from __future__ import annotations

import html
from dataclasses import dataclass, field
from typing import Any, Iterable, Sequence

import mpmath
import numpy as np
from numpy.typing import NDArray

from .exact import Parts, error_bound, to_mpmath

DOUBLE_DIGITS = 15


def html_table(header: Sequence[str], rows: Iterable[Sequence[object]], notes: Sequence[str] = ()) -> str:
    """A table for a notebook."""

    def row_of(tag: str, cells: Sequence[object]) -> str:
        style = "text-align:left;overflow-wrap:anywhere"
        return "".join(f'<{tag} style="{style}">{html.escape(str(cell))}</{tag}>' for cell in cells)

    body = "".join(f"<tr>{row_of('td', row)}</tr>" for row in rows)
    below = "".join(f"<p>{html.escape(note)}</p>" for note in notes)
    return f"<table><tr>{row_of('th', header)}</tr>{body}</table>{below}"


@dataclass(frozen=True, repr=False)
class Result:
    """One computed number. `str` gives only the digits that hold, and `digits` counts them."""

    name: str
    digits: int
    note: str | None
    _value: Parts | None
    _error: str
    _raw: Parts
    _enclosure: tuple[Parts, Parts] | None

    @property
    def value(self) -> Any:
        """An mpf or mpc with all those digits, whatever mp.dps is. It is None if no digit holds."""
        return None if self._value is None else to_mpmath(self._value)

    @property
    def error(self) -> Any:
        """An mpf that is meant never to be below the distance of `value` from the truth. If proved, a bound."""
        return error_bound(self._error, self._value)

    @property
    def raw(self) -> Any:
        """The unrounded number, for studies of the error itself."""
        return to_mpmath(self._raw)

    @property
    def enclosure(self) -> tuple[Any, Any] | None:
        """Proved bounds (low, high), which for a complex value hold each part. It is None unless proved."""
        if self._enclosure is None:
            return None
        return to_mpmath(self._enclosure[0], "f"), to_mpmath(self._enclosure[1], "c")

    def __complex__(self) -> complex:
        real, imag = self._value or ("nan", None)
        return complex(float(real), float(imag or 0))

    def __float__(self) -> float:
        if self._value is not None and self._value[1] is not None:
            raise TypeError("the result is complex; use complex()")
        return complex(self).real

    def _mpmath_(self, _prec: int, _rounding: str) -> Any:
        return mpmath.nan if self._value is None else self.value

    def __str__(self) -> str:
        if self._value is None:
            return "skipped" if self.note else "unknown"
        real, imag = self._value
        return real if imag is None else f"{real}{'' if imag.startswith('-') else '+'}{imag}i"

    def __repr__(self) -> str:
        return f"<{self.name or 'value'} {self} ± {self._error}{', proved' if self._enclosure else ''}>"

    def _repr_html_(self) -> str:
        return _table_of([self], [])


def _table_of(results: Sequence[Result], notes: Sequence[str]) -> str:
    most_shown = 50
    rows = [(r.name, r, r.digits, r._error + (" (proved)" if r._enclosure else "")) for r in results[:most_shown]]
    more = [f"and {len(results) - most_shown} more"] if len(results) > most_shown else []
    return html_table(("name", "value", "digits", "error"), rows, [*more, *notes])


@dataclass(frozen=True)
class Report:
    """The results of a quantity, and how they were found. `shortfall` says why if digits are missing."""

    results: list[Result]
    engine: str
    route: str
    precision: str
    solver: str
    nodes: int
    seconds: float
    bottleneck: str
    shortfall: str | None
    notes: list[str]
    history: list[str]

    def _repr_html_(self) -> str:
        return _table_of(self.results, [*self.notes, *filter(None, [self.shortfall])])


@dataclass(frozen=True, eq=False)
class Results:
    """Numbers at many points, as arrays of the points' shape.

    The arrays hold floats if those carry all the digits and the range, and mpmath numbers otherwise. A point
    that was skipped has nan. `enclosure` is a pair of arrays of mpmath numbers if the values are proved.
    """

    value: NDArray[Any]
    error: NDArray[Any]
    enclosure: tuple[NDArray[Any], NDArray[Any]] | None = None
    notes: list[str] = field(default_factory=list)

    def __array__(self, dtype: Any = None, copy: Any = None) -> NDArray[Any]:
        return np.array(self.value, dtype=dtype)


def result_from(found: dict[str, Any]) -> Result:
    """From what the compiled module gives."""
    return Result(*(found[key] for key in ("name", "digits", "note", "value", "error", "raw", "enclosure")))


def report_from(found: dict[str, Any]) -> Report:
    """From what the compiled module gives."""
    found["results"] = [result_from(result) for result in found["results"]]
    return Report(**found)


def _fits_double(result: Result) -> bool:
    parts = [part for part in result._value or () if part is not None]
    return result.digits <= DOUBLE_DIGITS and all("e" not in p or 1e-290 < abs(float(p)) < 1e290 for p in parts)


def gathered(results: Sequence[Result], shape: tuple[int, ...], notes: list[str]) -> Results:
    """Results as arrays of one shape."""

    def objects(items: Iterable[Any]) -> NDArray[Any]:
        return np.array(list(items), dtype=object).reshape(shape)

    enclosure = None
    if any(result._enclosure for result in results):
        ends = [result.enclosure or (mpmath.nan, mpmath.nan) for result in results]
        enclosure = objects(low for low, _ in ends), objects(high for _, high in ends)
    if not all(map(_fits_double, results)):
        exact = objects(result._mpmath_(0, "n") for result in results)
        return Results(exact, objects(result.error for result in results), enclosure, notes)
    value = np.array([complex(result) for result in results]).reshape(shape)
    stated = np.array([float(result._error) for result in results]).reshape(shape)
    epsilon = np.finfo(float).eps
    error = stated * (1 + 2 * epsilon) + np.nan_to_num(np.abs(value)) * epsilon
    is_complex = any(result._raw[1] is not None for result in results)
    return Results(value if is_complex else value.real.copy(), error, enclosure, notes)
