"""Finite matrices with labelled rows and columns."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from cohdiff import _core
from cohdiff._arguments import Model, Status
from cohdiff._bounds import fraction_text
from cohdiff._display import Table, Tabular, counted
from cohdiff._errors import InexactWarning

if TYPE_CHECKING:
    import numpy
    import pandas
    import scipy.sparse

_MOST_COLUMNS = 12


@dataclass(frozen=True, repr=False)
class Matrix(Tabular):
    """Rows are source elements and columns are target elements, each as its text.

    `entries` has the non-zero coefficients, by row and column. In Rel they are 1.
    Unless `status` is "exact", they are only lower bounds.
    """

    model: Model
    status: Status
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    entries: Mapping[tuple[str, str], Fraction]

    def to_pandas(self) -> "pandas.DataFrame":
        """The whole grid, of Fractions. The columns are named after the status."""
        import pandas

        grid = [[self._at(row, column) for column in self.columns] for row in self.rows]
        columns = pandas.Index(self.columns, name=self._exactness())
        return pandas.DataFrame(grid, index=pandas.Index(self.rows), columns=columns, dtype=object)

    def to_scipy(self) -> "scipy.sparse.csr_array[numpy.float64]":
        """A sparse array, ROUNDED to floats. It warns if any entry changed, or was a lower bound."""
        import scipy.sparse

        row_of = {row: position for position, row in enumerate(self.rows)}
        column_of = {column: position for position, column in enumerate(self.columns)}
        floats = [float(coefficient) for coefficient in self.entries.values()]
        if self.status != "exact":
            warnings.warn(f"{self._exactness()}, rounded to floats", InexactWarning, stacklevel=2)
        elif floats != list(self.entries.values()):
            warnings.warn("exact coefficients were rounded to floats", InexactWarning, stacklevel=2)
        places = [row_of[row] for row, _ in self.entries], [column_of[column] for _, column in self.entries]
        return scipy.sparse.csr_array(
            (floats, places), shape=(len(self.rows), len(self.columns)), dtype=float
        )

    def to_latex(self) -> str:
        """The whole grid as an array, for mathematics mode."""
        lines = [
            " & ".join(
                ["{}" + _core.typeset(row), *(_latex(self._at(row, column)) for column in self.columns)]
            )
            for row in self.rows
        ]
        heads = " & ".join([rf"\text{{{self._exactness()}}}", *map(_core.typeset, self.columns)])
        body = " \\\\\n".join(lines)
        return (
            f"\\begin{{array}}{{l|{'c' * len(self.columns)}}}\n{heads} \\\\ \\hline\n{body}\n\\end{{array}}"
        )

    def _at(self, row: str, column: str) -> Fraction:
        return self.entries.get((row, column), Fraction(0))

    def _exactness(self) -> str:
        return "exact" if self.status == "exact" else f"not exact ({self.status}): lower bounds"

    def _table(self) -> Table:
        caption = f"{counted(len(self.entries), 'entry', 'entries')} in {self.model}, {self._exactness()}"
        if len(self.columns) > _MOST_COLUMNS:
            entries = ((*place, fraction_text(coefficient)) for place, coefficient in self.entries.items())
            return Table(caption, ("row", "column", "coefficient"), entries, len(self.entries))
        grid = ((row, *(_plain(self._at(row, column)) for column in self.columns)) for row in self.rows)
        return Table(caption, ("", *self.columns), grid, len(self.rows))


def _plain(number: Fraction) -> str:
    return fraction_text(number) if number else "·"


def _latex(number: Fraction) -> str:
    numerator, _, denominator = fraction_text(number).partition("/")
    return rf"\tfrac{{{numerator}}}{{{denominator}}}" if denominator else numerator
