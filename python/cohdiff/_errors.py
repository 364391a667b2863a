"""The exceptions and warnings of the package."""

import os
import warnings
from collections.abc import Iterable


class Error(Exception):
    """Bad input. If it has a place in some text, `file`, `line` and `column` give it, counting from 1."""

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        excerpt: str = "",
    ) -> None:
        super().__init__(message if file is None else f"{file}:{line}:{column}: {message}\n{excerpt}")
        self.message = message
        self.file = file
        self.line = line
        self.column = column


class OutOfFuelError(Error):
    """Work that has no partial answer, such as printing a huge term, ran out of fuel."""


class InputWarning(UserWarning):
    """Input was read, but perhaps not as it was meant, as when two imports define one name."""


def warn_of(reports: Iterable[bytes]) -> None:
    for report in reports:
        warnings.warn(os.fsdecode(report).replace("warning: ", "", 1), InputWarning, stacklevel=3)


class InexactWarning(UserWarning):
    """An array holds numbers that are not the true coefficients."""
