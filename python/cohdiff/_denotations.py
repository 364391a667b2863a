"""The denotation of a term, seen through a window."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, Self

from cohdiff import _core
from cohdiff._arguments import (
    FractionLike,
    Model,
    PointLike,
    Status,
    as_point,
    as_precision,
    require_naturals,
    window_of,
)
from cohdiff._bounds import Bounds, bounds_of, keyword_of, lower_and_upper
from cohdiff._core import Point, Type
from cohdiff._display import MOST_ROWS, Table, Tabular, counted
from cohdiff._errors import Error
from cohdiff._matrices import Matrix, matrix_from
from cohdiff._multisets import TermMultiset, numeric_multiset
from cohdiff._numbers import Number
from cohdiff._terms import TermLike, as_term, closed, numeric

if TYPE_CHECKING:
    import pandas

_MATRIX_FUEL = 10_000_000


class Entry(NamedTuple):
    """The true coefficient lies between `coefficient` and `upper`, which are equal if it is exact."""

    point: Point
    coefficient: Number
    upper: Number | None


class Denotation(Tabular):
    """What `denote` returns. Its `status` says whether it is exact, and `note` says why not.

    That of an open term is that of its closure: the first multisets of a point belong to the `context`.
    With `parameters`, the coefficients are SymPy expressions, exact where each coin lies in (0, 1).
    """

    def __init__(self, native: _core.Denotation) -> None:
        self._native = native
        self.model: Model = native.model
        self.type: Type = native.type
        self.context: dict[str, Type] = native.context
        self.parameters: tuple[str, ...] = tuple(native.parameters)
        self.max_nat: int = native.max_nat
        self.max_size: int = native.max_size
        self.status: Status = native.status
        self.note: str = native.note
        self.stopped_by: str | None = keyword_of(native.stopped_by)
        self.unlisted: Fraction | None = native.unlisted  # bounds any other point of the window
        self.fuel_used: int = native.fuel_used
        self.operations: int = native.operations  # additions and multiplications of coefficients

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        """The non-zero points, smallest first."""
        rows = self._native.rows(self._native.size)
        return tuple(Entry(point, *lower_and_upper(known)) for point, known in rows)

    def bounds(self, point: PointLike) -> Bounds:
        """What is proved about a coefficient. Outside the window that is nothing."""
        bounds = bounds_of(self._native.at(as_point(point)))
        return bounds if bounds.exact or bounds.infinite else replace(bounds, stopped_by=self.stopped_by)

    def coefficient(self, point: PointLike) -> Number:
        """The exact coefficient. Raises Error if only bounds are known."""
        bounds = self.bounds(point)
        if not bounds.exact:
            raise Error(f"the coefficient of {point} is not known exactly: it is {bounds}")
        return bounds.lower

    def matrix(self) -> Matrix:
        """A row for each multiset of the first argument, or of the context, and a column for each result."""
        count = len(self.context) or 1
        cells = ((*_core.split_point(point, count), coefficient) for point, coefficient, _ in self.entries)
        return matrix_from(self.model, self.status, list(self.context), cells)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row of Fractions for each entry, with the status. If inexact, the row "unlisted" ends it."""
        import pandas

        rows = [(*self._labels(point), lower, upper, self.status) for point, lower, upper in self.entries]
        if self.status != "exact":
            rows.append((*[""] * len(self.context), "unlisted", Fraction(0), self.unlisted, self.status))
        variables = [f"var {name}" for name in self.context]
        return pandas.DataFrame(rows, columns=[*variables, *Entry._fields, "status"])

    def to_latex(self) -> str:
        """Every entry under the window and the status, for mathematics mode."""
        return self._native.to_latex(self._native.size)

    def to_csv(self) -> str:
        """The table that `cohdiff denote --csv` prints."""
        return self._native.to_csv()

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
        if list(self.context) != list(other.context):
            raise Error("only denotations in one context can be compared: give the terms to compare")
        return self.type == other.type and self.entries == other.entries

    def __reduce__(self) -> tuple[Callable[[str], Self], tuple[str]]:
        return self.from_json, (self.to_json(),)

    def _repr_latex_(self) -> str:
        return f"$${self._native.to_latex(MOST_ROWS)}$$"

    def _labels(self, point: Point) -> list[str]:
        multisets, rest = _core.split_point(point, len(self.context))
        return [*(f"[{', '.join(map(str, multiset))}]" for multiset in multisets), str(rest)]

    def _table(self) -> Table:
        size = self._native.size
        status = "exact" if self.status == "exact" else f"NOT EXACT ({self.status})"
        caption = f"{counted(size, 'entry', 'entries')} of {self.type} in {self.model}, {status}"
        if self.parameters and self.model == "pcoh":
            caption += f" for {', '.join(self.parameters)} that leave each coin strictly between 0 and 1"
        if self.type.order > 0:
            caption += f", with max_nat={self.max_nat} and max_size={self.max_size}"
        if self.unlisted:
            caption += f"\nany other point: {Bounds(Fraction(0), self.unlisted)}"
        heads = (*self.context, "point", "coefficient")[: None if self.model == "pcoh" else -1]
        rows = (
            (*self._labels(point), formula or Bounds(*bounds, infinite))[: len(heads)]
            for point, (bounds, formula, infinite) in self._native.rows(MOST_ROWS)
        )
        return Table(f"{caption}\n{self.note}", heads, rows, size)


def denote_options(
    fuel: int | None,
    precision: FractionLike | None,
    model: Model = "pcoh",
    max_nat: int | None = None,
    max_size: int | None = None,
    without: str | Iterable[str] = (),
    shuffle: int = 0,
) -> _core.DenoteOptions:
    require_naturals(fuel=fuel, shuffle=shuffle)
    names = without.split(",") if isinstance(without, str) else list(map(str, without))
    return _core.denote_options(
        model, *window_of(max_nat, max_size), fuel, as_precision(precision), names, shuffle
    )


def denote(
    term: TermLike | TermMultiset,
    *,
    model: Model = "pcoh",
    max_nat: int | None = None,
    max_size: int | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    normalise: bool = False,
    method: Literal["series", "matrices"] = "series",
    without: str | Iterable[str] = (),
    shuffle: int = 0,
) -> Denotation:
    """The denotation in a window, by default that of `max_nat` 2 and `max_size` 4.

    `precision` is the widest enclosure that will do, by default 10^-12.
    `normalise` conditions a ground term on termination. The method "matrices" gives a lower bound.
    `without` names shortcuts to switch off, and `shuffle` seeds a random order of work.
    """
    options = denote_options(fuel, precision, model, max_nat, max_size, without, shuffle)
    if method not in ("series", "matrices"):
        raise Error(f"expected one of series, matrices, and got {method!r}")
    if normalise and model == "rel":
        raise Error("normalise needs probabilities, so it goes with the model pcoh")
    if method == "matrices" and (normalise or precision is not None):
        raise Error(
            "the method matrices gives a lower bound, so it goes with neither normalise nor precision"
        )
    if method == "matrices" and (without or shuffle):
        raise Error(
            "without and shuffle are about the interpreter, so they do not go with the method matrices"
        )
    if isinstance(term, TermMultiset):
        if normalise or method == "matrices":
            raise Error("normalise and the method matrices take a term, and this is a multiset of terms")
        return Denotation(_core.denote_multiset(numeric_multiset(term)._native(), options))
    if normalise:
        return Denotation(_core.denote_normalised(closed(term, "normalise")._native, options))
    if method == "matrices":
        return Denotation(_core.denote_by_matrices(numeric(as_term(term))._native, options))
    return Denotation(_core.denote(as_term(term)._native, options))


def matrix_of(
    term: TermLike,
    *,
    model: Model = "pcoh",
    max_nat: int | None = None,
    max_size: int | None = None,
    iterates: int = 16,
    spare: int = 0,
    fuel: int | None = None,
) -> Matrix:
    """A lower bound of ⟦Γ ⊢ M : A⟧, from !⟦Γ⟧ to ⟦A⟧, as Figure `fig:term-interp` builds it.

    Every context on the way is cut to the window, with `spare` more members, and each fix to `iterates`.
    """
    require_naturals(iterates=iterates, spare=spare)
    options = denote_options(_MATRIX_FUEL if fuel is None else fuel, None, model, max_nat, max_size)
    subject = numeric(as_term(term))
    cells = _core.matrix_of(subject._native, options, iterates, spare)
    return matrix_from(model, "lower-bound", list(subject.context), cells)
