"""Python's numbers as exact expressions, and decimal text as mpmath numbers."""

from __future__ import annotations

import numbers
import operator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, Union

import mpmath
import numpy as np
from mpmath import libmp

from .errors import InputError, ParseError


@dataclass(frozen=True)
class Vertex:
    """A vertex of the domain by its number, counted from 1. That tells the two banks of a slit apart."""

    number: int


Number = Union[int, float, complex, Fraction, Decimal, str, mpmath.mpf, mpmath.mpc]
Point = Union[Number, Vertex]
Parts = tuple[str, Optional[str]]

_GUARD_BITS = 64


def _whole_text(whole: int) -> str:
    # str() refuses an integer of more than 4,300 digits.
    return str(Decimal(whole))


def _real_text(x: Any) -> str:
    if isinstance(x, numbers.Rational):
        text = _whole_text(int(x.numerator))
        return text if x.denominator == 1 else f"{text}/{_whole_text(int(x.denominator))}"
    if isinstance(x, (float, Decimal)):
        exact = Decimal(x)
        if exact.is_nan():
            raise ParseError("nan is not a number")
        return "inf" if exact.is_infinite() else str(exact).lower()
    if isinstance(x, np.floating):
        return _real_text(Fraction(*x.as_integer_ratio()) if np.isfinite(x) else float(x))
    if x is mpmath.pi or x is mpmath.e:
        return "pi" if x is mpmath.pi else "e"
    if not hasattr(x, "_mpf_"):
        raise TypeError(f"{x!r} is not a number")
    negative, mantissa, exponent, _ = x._mpf_
    if mantissa == 0:
        return _real_text(float(x))
    return f"{'-' if negative else ''}{_whole_text(int(mantissa))}*2^({exponent})"


def exact_text(number: Any) -> str:
    """An expression for exactly this number. A float stands for its binary value."""
    if isinstance(number, str):
        return str(number)
    if isinstance(number, (complex, np.complexfloating)) or hasattr(number, "_mpc_"):
        return pair_text(number.real, number.imag)
    return _real_text(number)


def pair_text(x: Any, y: Any) -> str:
    """An expression for x + iy."""
    real, imag = exact_text(x), exact_text(y)
    if "inf" in (real, imag):
        return "inf"
    return real if imag == "0" else f"{real}+({imag})*i"


def exact_point(point: Any) -> str | Vertex:
    """The same for a point, which may also be a vertex."""
    return point if isinstance(point, Vertex) else exact_text(point)


def exact_points(points: Any) -> list[str | Vertex]:
    """The same for one point, or for all those of a list or an array, row by row."""
    return [exact_point(point) for point in as_array(points).flat]


def as_array(points: Any) -> np.ndarray[Any, Any]:
    """An array of the points. Those of a list stay as they are, since NumPy would round them."""
    return points if isinstance(points, np.ndarray) else np.array(points, dtype=object)


def whole_number(name: str, value: Any, least: int = 0) -> int:
    """Checks that an argument is an integer which the library can take."""
    whole = operator.index(value)
    if not least <= whole < 2**31:
        raise InputError(f"{name} must be from {least} to {2**31 - 1}, not {whole}")
    return whole


def _binary(text: str, rounding: str) -> Any:
    number = Decimal(text)
    if not number.is_finite():
        return libmp.from_float(float(number))
    sign, digits, exponent = number.as_tuple()
    mantissa = int(Decimal((sign, digits, 0)))
    bits = 4 * len(digits) + _GUARD_BITS
    # The power is rounded the way that keeps the product on the side wanted.
    opposite = {"f": "c", "c": "f"}.get(rounding, rounding)
    power = libmp.mpf_pow_int(libmp.from_int(10), int(exponent), 2 * bits, opposite if sign else rounding)
    if rounding != "n" and -bits < int(exponent) < 0:
        return libmp.from_rational(mantissa, 10 ** -int(exponent), bits, rounding)
    return libmp.mpf_mul(libmp.from_int(mantissa), power, bits, rounding)


def to_mpmath(parts: Parts, rounding: str = "n") -> Any:
    """A decimal with all its digits, whatever mp.dps is. It is rounded to "n"earest, "f"loor or "c"eiling."""
    real, imag = parts
    if imag is None:
        return mpmath.mp.make_mpf(_binary(real, rounding))
    return mpmath.mp.make_mpc((_binary(real, rounding), _binary(imag, rounding)))


def error_bound(error: str, value: Parts | None) -> Any:
    """An error as an mpmath number, which also covers the rounding of the value to binary."""
    bound = _binary(error, "c")
    for part in value or ():
        if part is not None:
            bits = 4 * len(Decimal(part).as_tuple().digits) + _GUARD_BITS
            slip = libmp.mpf_shift(libmp.mpf_abs(_binary(part, "n")), 1 - bits)
            bound = libmp.mpf_add(bound, slip, _GUARD_BITS, "c")
    return mpmath.mp.make_mpf(bound)
