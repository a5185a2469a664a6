"""Elliptic integrals and their relatives. Each takes the keywords `digits`, `precision` and `prove`."""

from typing import Any

from .exact import Number
from .invariants import reached
from .quantities import Special
from .results import Result


def ellipk(k: Number, **settings: Any) -> Result:
    """K(k), of the modulus −1 < k < 1. mpmath's ellipk takes the square of k."""
    return reached(Special("ellipk", k), settings).results[0]


def mu(k: Number, **settings: Any) -> Result:
    """The modulus of the Grötzsch ring, πK(k′)/2K(k), for 0 < k < 1."""
    return reached(Special("mu", k), settings).results[0]


def mu_inverse(x: Number, **settings: Any) -> Result:
    """The k with μ(k) = x, for x > 0."""
    return reached(Special("mu-inverse", x), settings).results[0]


def theta2(r: Number, **settings: Any) -> Result:
    """The θ₂ for which 1, i, exp(iθ₂) and −i on the unit circle have the modulus r."""
    return reached(Special("theta2", r), settings).results[0]


def theta2_inverse(theta: Number, **settings: Any) -> Result:
    """The r of such a θ₂, for π/2 < θ₂ < 3π/2."""
    return reached(Special("theta2-inverse", theta), settings).results[0]


def crowding_gap(r: Number, **settings: Any) -> Result:
    """3π/2 − θ₂(r), which tends to 32·exp(−πr)."""
    return reached(Special("crowding-gap", r), settings).results[0]
