"""The exceptions of confinv. Each message is one line."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .results import Report


class Error(Exception):
    """The base of all the others."""


class InputError(Error, ValueError):
    """Bad input. The message names the cause and the place."""


class ParseError(InputError):
    """A number, domain or file whose text cannot be read."""


class GeometryError(InputError):
    """A boundary that bounds no domain, or a point that does not lie where it must."""


class LimitError(InputError):
    """Input past one of the limits."""


class FileError(Error, OSError):
    """A file that cannot be read."""


class AccuracyError(Error):
    """The digits wanted were not reached, or not proved. `report` holds the best results."""

    def __init__(self, message: str, report: Report) -> None:
        super().__init__(message)
        self.report = report

    def __reduce__(self) -> tuple[Any, ...]:
        return AccuracyError, (str(self), self.report)
