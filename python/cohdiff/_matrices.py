"""Finite matrices with labelled rows and columns."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from cohdiff import _core
from cohdiff._arguments import Model, Status
from cohdiff._core import Point
from cohdiff._display import Table, Tabular, counted
from cohdiff._errors import Error, InexactWarning
from cohdiff._numbers import Expression, Number, number_text, sympy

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
    entries: Mapping[tuple[str, str], Number]

    def to_pandas(self) -> "pandas.DataFrame":
        """The whole grid, of Fractions. The columns are named after the status."""
        import pandas

        grid = [[self._at(row, column) for column in self.columns] for row in self.rows]
        columns = pandas.Index(self.columns, name=self._exactness())
        return pandas.DataFrame(grid, index=pandas.Index(self.rows), columns=columns, dtype=object)

    def to_scipy(self) -> "scipy.sparse.csr_array[numpy.float64]":
        """A sparse array, ROUNDED to floats. It warns if any entry changed, or was a lower bound."""
        import scipy.sparse

        if not all(isinstance(coefficient, Fraction | int) for coefficient in self.entries.values()):
            raise Error("these coefficients are formulas: use to_sympy, or give the probabilities values")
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

    def to_sympy(self) -> Expression:
        """The whole grid as a SymPy matrix. It warns if the entries are lower bounds."""
        if self.status != "exact":
            warnings.warn(self._exactness(), InexactWarning, stacklevel=2)
        cells = [self._at(row, column) for row in self.rows for column in self.columns]
        return sympy().Matrix(len(self.rows), len(self.columns), cells)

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

    def _at(self, row: str, column: str) -> Number:
        return self.entries.get((row, column), Fraction(0))

    def _exactness(self) -> str:
        return "exact" if self.status == "exact" else f"not exact ({self.status}): lower bounds"

    def _table(self) -> Table:
        caption = f"{counted(len(self.entries), 'entry', 'entries')} in {self.model}, {self._exactness()}"
        if len(self.columns) > _MOST_COLUMNS:
            entries = ((*place, number_text(coefficient)) for place, coefficient in self.entries.items())
            return Table(caption, ("row", "column", "coefficient"), entries, len(self.entries))
        grid = ((row, *(_plain(self._at(row, column)) for column in self.columns)) for row in self.rows)
        return Table(caption, ("", *self.columns), grid, len(self.rows))


def matrix_from(
    model: Model,
    status: Status,
    variables: Sequence[str],
    cells: Iterable[tuple[list[list[Point]], Point, Number]],
) -> Matrix:
    """A cell has a multiset for each variable, or at most one with no name, a result and a coefficient."""
    found = {(tuple(tuple(sorted(uses)) for uses in row), column): number for row, column, number in cells}

    def label(row: Sequence[Sequence[Point]]) -> str:
        texts = [f"[{', '.join(map(str, uses))}]" for uses in row] or ["[]"]
        return ", ".join(map("{} : {}".format, variables, texts)) or texts[0]

    ordered = sorted({row for row, _ in found}, key=lambda row: (sum(map(len, row)), row))
    rows = {row: label(row) for row in ordered}
    columns = tuple(map(str, sorted({column for _, column in found})))
    entries = {(rows[row], str(column)): number for (row, column), number in found.items()}
    return Matrix(model, status, tuple(rows.values()), columns, entries)


def _plain(number: Number) -> str:
    return number_text(number) if number else "·"


def _latex(number: Number) -> str:
    if not isinstance(number, Fraction | int):
        return _core.typeset(str(number))
    numerator, _, denominator = number_text(number).partition("/")
    return rf"\tfrac{{{numerator}}}{{{denominator}}}" if denominator else numerator
