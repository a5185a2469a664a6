"""How many digits of a rectangle's modulus r survive in each precision, on the disk and on a strip."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple, Sequence

from . import _core
from .exact import whole_number
from .results import html_table
from .settings import Settings


class CrowdingSample(NamedTuple):
    """At one r: the digits that are right, and those that the result itself vouches for."""

    ratio: float
    kept: float
    claimed: int


class LineFit(NamedTuple):
    """A quantity that is start − rate·r."""

    start: float
    rate: float


class Need(NamedTuple):
    """The decimal digits of arithmetic that each route is predicted to need at one r."""

    ratio: float
    disk: int | None
    strip: int | None


@dataclass(frozen=True)
class CrowdingRoute:
    """One way of computing r. `threshold` is the largest r up to which it keeps the digits asked for."""

    samples: list[CrowdingSample]
    threshold: float | None
    kept: LineFit | None


@dataclass(frozen=True)
class PrecisionCrowding:
    """What crowding does to one arithmetic. `direct` is the disk, which loses its last digit at `disk_limit`."""

    precision: str
    rounding_threshold: float
    gaps: list[tuple[float, float]]
    decay: LineFit | None
    angle: CrowdingRoute
    direct: CrowdingRoute
    iteration: CrowdingRoute | None
    strip: CrowdingRoute | None
    strip_iteration: CrowdingRoute | None
    disk_limit: float | None
    predicted_limit: float
    strip_at_limit: CrowdingSample | None


@dataclass(frozen=True)
class CrowdingStudy:
    """The sweeps of each precision, and what they predict for the ratios that were asked about."""

    digits: int
    precisions: list[PrecisionCrowding]
    needs: list[Need]

    def _repr_html_(self) -> str:
        header = ("precision", f"the disk keeps {self.digits} digits to r", "loses its last at", "predicted")
        rows = [(p.precision, p.direct.threshold, p.disk_limit, f"{p.predicted_limit:.1f}") for p in self.precisions]
        return html_table(header, rows)


def _route(found: Any) -> CrowdingRoute:
    samples = [CrowdingSample(**sample) for sample in found["samples"]]
    return CrowdingRoute(samples, found["threshold"], found["kept"] and LineFit(**found["kept"]))


def _precision(found: dict[str, Any]) -> PrecisionCrowding:
    for name in ("angle", "direct", "iteration", "strip", "strip_iteration"):
        found[name] = found[name] and _route(found[name])
    for name, kind in (("decay", LineFit), ("strip_at_limit", CrowdingSample)):
        found[name] = found[name] and kind(**found[name])
    return PrecisionCrowding(**found)


def crowding(
    precisions: Sequence[str | int] = ("double", "dd", "quad"), *, digits: int = 12, iteration: bool = False,
    step: float | None = None, ratios: Sequence[float] = (), **settings: Any,
) -> CrowdingStudy:
    """Sweeps r until no digit is left. Of the settings it takes `route`, `solver`, `threads` and `progress`."""
    names = [precisions] if isinstance(precisions, str) else [str(name) for name in precisions]
    wanted = whole_number("digits", digits)
    found = _core.crowding(names, wanted, iteration, step, list(ratios), Settings(**settings))
    needs = [Need(*need) for need in found["needs"]]
    return CrowdingStudy(found["digits"], [_precision(each) for each in found["precisions"]], needs)
