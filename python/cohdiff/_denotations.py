"""The denotation of a term, seen through a window."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, Self

from cohdiff import _core
from cohdiff._arguments import (
    FractionLike,
    Model,
    PointLike,
    Status,
    TermLike,
    as_fraction,
    as_point,
    as_term,
    require_naturals,
)
from cohdiff._bounds import Bounds
from cohdiff._core import Point, Type
from cohdiff._display import MOST_ROWS, Table, Tabular, counted
from cohdiff._errors import Error
from cohdiff._matrices import Matrix

if TYPE_CHECKING:
    import pandas


class Entry(NamedTuple):
    """The true coefficient lies between `coefficient` and `upper`, which are equal if it is exact."""

    point: Point
    coefficient: Fraction
    upper: Fraction | None


class Denotation(Tabular):
    """What `denote` returns. Its `status` says whether it is exact, and `note` says why not."""

    def __init__(self, native: _core.Denotation) -> None:
        self._native = native
        self.model: Model = native.model
        self.type: Type = native.type
        self.max_nat: int = native.max_nat
        self.max_size: int = native.max_size
        self.status: Status = native.status
        self.note: str = native.note
        self.unlisted: Fraction | None = native.unlisted  # bounds any other point of the window

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        """The non-zero points, smallest first."""
        return tuple(Entry(point, *bounds) for point, bounds in self._native.entries())

    def bounds(self, point: PointLike) -> Bounds:
        """What is proved about a coefficient. Outside the window that is nothing."""
        return Bounds(*self._native.at(as_point(point)))

    def coefficient(self, point: PointLike) -> Fraction:
        """The exact coefficient. Raises Error if only bounds are known."""
        bounds = self.bounds(point)
        if not bounds.exact:
            raise Error(f"the coefficient of {point} is not known exactly: it is {bounds}")
        return bounds.lower

    def matrix(self) -> Matrix:
        """A row for each multiset of the first argument that occurs, and a column for each result."""
        cells = self._native.cells()
        multisets = sorted({tuple(cell[0]) for cell in cells}, key=lambda multiset: (len(multiset), multiset))
        rows = {multiset: f"[{', '.join(map(str, multiset))}]" for multiset in multisets}
        columns = tuple(map(str, sorted({cell[1] for cell in cells})))
        entries = {
            (rows[tuple(multiset)], str(result)): coefficient for multiset, result, coefficient in cells
        }
        return Matrix(self.model, self.status, tuple(rows.values()), columns, entries)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row of Fractions for each entry, with the status. If inexact, the row "unlisted" ends it."""
        import pandas

        rows = [(str(point), lower, upper, self.status) for point, lower, upper in self.entries]
        if self.status != "exact":
            rows.append(("unlisted", Fraction(0), self.unlisted, self.status))
        return pandas.DataFrame(rows, columns=[*Entry._fields, "status"])

    def to_latex(self) -> str:
        """Every entry under the window and the status, for mathematics mode."""
        return self._native.to_latex(len(self.entries))

    def to_json(self) -> str:
        """The document that `cohdiff denote --json` prints."""
        return self._native.to_json()

    @classmethod
    def from_json(cls, text: str) -> Self:
        return cls(_core.read_denotation(text))

    def __eq__(self, other: object) -> bool:
        """Equality in the window. Raises Error unless both are exact: equal bounds would prove nothing."""
        if not isinstance(other, Denotation):
            return NotImplemented
        if self.status != "exact" or other.status != "exact":
            raise Error("only exact denotations can be compared")
        if (self.model, self.max_nat, self.max_size) != (other.model, other.max_nat, other.max_size):
            raise Error("only denotations in one model and one window can be compared")
        return self.type == other.type and self.entries == other.entries

    def __reduce__(self) -> tuple[Callable[[str], Self], tuple[str]]:
        return self.from_json, (self.to_json(),)

    def _repr_latex_(self) -> str:
        return f"$${self._native.to_latex(MOST_ROWS)}$$"

    def _table(self) -> Table:
        status = "exact" if self.status == "exact" else f"NOT EXACT ({self.status})"
        caption = f"{counted(len(self.entries), 'entry', 'entries')} of {self.type} in {self.model}, {status}"
        if self.type.arguments:
            caption += f", with max_nat={self.max_nat} and max_size={self.max_size}"
        if self.unlisted:
            caption += f"\nany other point: {Bounds(Fraction(0), self.unlisted)}"
        width = 2 if self.model == "pcoh" else 1
        rows = ((point, Bounds(lower, upper))[:width] for point, lower, upper in self.entries)
        return Table(f"{caption}\n{self.note}", ("point", "coefficient")[:width], rows, len(self.entries))


def denote_options(
    fuel: int | None,
    precision: FractionLike | None,
    model: Model = "pcoh",
    max_nat: int = 2,
    max_size: int = 4,
) -> _core.DenoteOptions:
    require_naturals(max_nat=max_nat, max_size=max_size, fuel=fuel)
    width = None if precision is None else as_fraction(precision)
    return _core.denote_options(model, max_nat, max_size, fuel, width)


def denote(
    term: TermLike,
    *,
    model: Model = "pcoh",
    max_nat: int = 2,
    max_size: int = 4,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> Denotation:
    """The denotation in a window. `precision` is the widest enclosure that will do, by default 10^-12."""
    return Denotation(_core.denote(as_term(term), denote_options(fuel, precision, model, max_nat, max_size)))
