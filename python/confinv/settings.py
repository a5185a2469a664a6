"""How accurately, and by what means, to compute."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from .exact import Number, exact_text, whole_number


@dataclass
class Settings:
    """The keywords that every computing function takes. They mean what the command's options do.

    digits:    significant digits wanted; 12 unless `precision` or `nodes` is given
    prove:     prove every digit, and give each result an enclosure
    engine:    "auto", "bie" (the integral equation) or "sc" (Schwarz–Christoffel)
    precision: fixes the arithmetic: "double", "dd", "quad" or a number of decimal digits
    solver:    "auto", "fmm", "dense" or "lu"
    route:     "auto", "disk" or "strip"
    nodes:     fixes the paper's mesh of this many nodes, and `grading` its grading
    centre:    the auxiliary point inside the boundary
    threads:   0 takes all cores
    progress:  is called with a short account of each step, and may raise to stop the work
    """

    digits: int | None = None
    prove: bool = False
    engine: str = "auto"
    precision: str | int | None = None
    solver: str = "auto"
    route: str | None = None
    nodes: int | None = None
    grading: int = 3
    centre: Number | None = None
    threads: int = 0
    progress: Callable[[str], object] | None = None

    def __post_init__(self) -> None:
        for name in ("digits", "nodes", "grading", "threads"):
            if getattr(self, name) is not None:
                setattr(self, name, whole_number(name, getattr(self, name)))
        for name in ("engine", "solver", "route", "precision"):
            if getattr(self, name) is not None:
                setattr(self, name, str(getattr(self, name)))
        self.centre = None if self.centre is None else exact_text(self.centre)
        self.prove = bool(self.prove)
