"""The studies of the commands compare, crowding, reference and verify.

A bad case is a `fault` of its answer and no exception, so that a loop over many cases goes on. A fault is
"none", "shortfall", "bad-input" or "mismatch".
"""

from __future__ import annotations

import dataclasses
import itertools
import os
from dataclasses import dataclass, field
from typing import Any, Mapping, NamedTuple, Sequence

from . import _core, quantities
from .crowding_study import CrowdingStudy, crowding
from .domain import Domain
from .exact import Parts, exact_text, to_mpmath, whole_number
from .quantities import Quantity
from .results import Report, Result, html_table, report_from, result_from
from .settings import Settings

__all__ = [
    "Agreement", "Case", "Comparison", "CrowdingStudy", "Grade", "Reference", "Run", "compare", "crowding",
    "read_cases", "reference", "verify", "verify_built_in",
]


class Agreement(NamedTuple):
    """The digits of a result that agree with the reference. With `at_least`, the reference has no more."""

    digits: int | None
    at_least: bool


@dataclass(frozen=True)
class Run:
    """One way of computing a quantity. If there is no report, `refusal` says why."""

    settings: dict[str, Any]
    report: Report | None
    refusal: str
    agreements: list[Agreement]


@dataclass(frozen=True)
class Comparison:
    """Runs, each set against a closed form if there is one, and otherwise against the most precise run."""

    runs: list[Run]
    closed_form: str | None
    reference: list[Result]
    fault: str
    failure: str

    def _repr_html_(self) -> str:
        rows: list[Sequence[object]] = []
        for run in self.runs:
            how = ", ".join(f"{name}={value}" for name, value in run.settings.items())
            for result, agreement in zip(run.report.results if run.report else [], run.agreements):
                rows.append((how, result.name, result, result.digits, agreement.digits or "-"))
        notes = [note for note in (self.failure, *(run.refusal for run in self.runs)) if note]
        return html_table(("settings", "name", "value", "claimed", "agree"), rows, notes)


def compare(quantity: Quantity, variants: Sequence[Mapping[str, Any]] = ({},), **settings: Any) -> Comparison:
    """Computes a quantity with each variant of the settings.

    A keyword may have a list of values, as in precision=["double", "dd"], and every combination is run.
    """
    choices = [value if isinstance(value, (list, tuple)) else [value] for value in settings.values()]
    ways = [{**dict(zip(settings, values)), **own} for own in variants for values in itertools.product(*choices)]
    found = _core.compare(quantity, [Settings(**way) for way in ways])
    runs = [
        Run(way, run["report"] and report_from(run["report"]), run["refusal"],
            [Agreement(**agreement) for agreement in run["agreements"]])
        for way, run in zip(ways, found["runs"])
    ]
    found.update(runs=runs, reference=list(map(result_from, found["reference"])))
    return Comparison(**found)


@dataclass
class Case:
    """One number that is asked for, and perhaps a value that is claimed for it.

    `result` names it among the quantity's results, by default the first. Give `value` as text, so that the digits
    that it claims can be counted, or else give `digits`. A complex value is a pair of its parts.
    """

    quantity: Quantity
    settings: Settings = field(default_factory=Settings)
    result: str = ""
    id: str = ""
    value: Any = None
    digits: int = 0
    error: str | None = None
    trust: str | None = None
    enclosure: tuple[Parts, Parts] | None = None

    def _value_parts(self) -> Parts | None:
        if self.value is None:
            return None
        if isinstance(self.value, Result):
            return self.value._value
        if isinstance(self.value, complex) or hasattr(self.value, "_mpc_"):
            return _claim(self.value.real), _claim(self.value.imag)
        if isinstance(self.value, (tuple, list)):
            return _claim(self.value[0]), _claim(self.value[1])
        return _claim(self.value), None


def _claim(number: Any) -> str:
    # A float claims the digits that it prints with, not those of its binary value.
    return repr(float(number)) if isinstance(number, float) else exact_text(number)


@dataclass(frozen=True, repr=False)
class Reference(Result):
    """A value for other programs to be tested against. `trust` is "proved", "agreed" or "estimated"."""

    trust: str
    agreed_digits: int
    source: str
    method: str
    fault: str
    failure: str


@dataclass(frozen=True)
class Grade:
    """The verdict on one case: of the digits `claimed`, how many were `checked` and how many are `right`."""

    name: str
    fault: str
    claimed: int
    checked: int
    right: int
    truth: Any
    detail: str
    engine: str
    second_engine: str
    agreed_digits: int
    proved: bool


def _as_case(case: Case | Quantity, settings: dict[str, Any]) -> Case:
    given = case if isinstance(case, Case) else Case(case)
    return dataclasses.replace(given, settings=dataclasses.replace(given.settings, **settings))


def _grade(found: dict[str, Any]) -> Grade:
    return Grade(**{**found, "truth": found["truth"] and to_mpmath(found["truth"])})


def read_cases(path: str | os.PathLike[str]) -> list[Case]:
    """The cases of a case file."""
    cases = []
    for found in _core.read_cases(os.fsencode(path)):
        words, value = found["quantity"], found["value"]
        if "domain" in words:
            words["domain"] = Domain._of(words["domain"])
        found["quantity"] = getattr(quantities, words.pop("kind"))(**words)
        found["settings"] = Settings(**found["settings"])
        found["value"] = value[0] if value and value[1] is None else value
        cases.append(Case(**found))
    return cases


def reference(case: Case | Quantity, *, check_digits: int = 30, **settings: Any) -> Reference:
    """A value that a second method has confirmed where that is possible, or with `prove` a proved one."""
    found = _core.reference(_as_case(case, settings), whole_number("check_digits", check_digits))
    return Reference(**vars(result_from(found.pop("result"))), **found)


def verify(
    case: Case, *, digits: int | None = None, grading: bool = False, check_digits: int = 30, **settings: Any
) -> Grade:
    """Computes a case again and judges its value. With `grading`, wrong digits past `digits` are only counted."""
    checked = None if digits is None else whole_number("digits", digits)
    return _grade(_core.verify(_as_case(case, settings), checked, grading, check_digits))


def verify_built_in(**settings: Any) -> list[Grade]:
    """Checks confinv itself against closed forms and identities."""
    return [_grade(found) for found in _core.verify_built_in(Settings(**settings))]
