"""Conformal invariants of simply connected plane domains, to any number of digits.

>>> import confinv
>>> print(confinv.conformal_radius("regular:4", 0, digits=20))
0.76275976350181318806

An int, Fraction, Decimal, mpmath number or string is exact as written. A float is its binary value.
"""

from . import _core, studies
from .domain import Domain
from .errors import AccuracyError, Error, FileError, GeometryError, InputError, LimitError, ParseError
from .exact import Vertex
from .invariants import (
    Picture, capacity, compute, conformal_map, conformal_radius, harmonic_measure, harmonic_measures,
    hyperbolic_distance, hyperbolic_distances, plot, quadrilateral_modulus, reduced_modulus,
)
from .quantities import Arc, Harmonic, Hyperbolic, Map, Modulus, Radius, Special
from .results import Report, Result, Results
from .settings import Settings
from .special import crowding_gap, ellipk, mu, mu_inverse, theta2, theta2_inverse

__version__ = _core.version

__all__ = [
    "AccuracyError", "Arc", "Domain", "Error", "FileError", "GeometryError", "Harmonic", "Hyperbolic",
    "InputError", "LimitError", "Map", "Modulus", "ParseError", "Picture", "Radius", "Report", "Result",
    "Results", "Settings", "Special", "Vertex", "capacity", "compute", "conformal_map", "conformal_radius",
    "crowding_gap", "ellipk", "harmonic_measure", "harmonic_measures", "hyperbolic_distance",
    "hyperbolic_distances", "mu", "mu_inverse", "plot", "quadrilateral_modulus", "reduced_modulus", "studies",
    "theta2", "theta2_inverse",
]
