"""The polynomial system whose least solution gives the entries of a denotation."""

import json
from collections.abc import Iterable
from functools import cached_property

from cohdiff import _core
from cohdiff._bounds import keyword_of
from cohdiff._core import Point
from cohdiff._denotations import denote_options
from cohdiff._display import Table, Tabular, counted
from cohdiff._numbers import Expression, expression_in
from cohdiff._terms import TermLike, as_term


class Equations(Tabular):
    """Unless it is `complete`, the calls did not close, and its least solution gives lower bounds."""

    def __init__(self, document: str, latex: str) -> None:
        self._document = document
        self._latex = latex
        fields = json.loads(document)
        self._equations: list[list[str]] = [text.split(" = ") for text in fields["equations"]]
        self._entries: list[list[str]] = [[row["text"], row["coefficient"]] for row in fields["entries"]]
        self.parameters: tuple[str, ...] = tuple(fields["parameters"])
        self.complete: bool = fields["complete"]
        self.stopped_by: str | None = keyword_of(fields.get("stopped_by"))

    @cached_property
    def system(self) -> dict[Expression, Expression]:
        """Each unknown, as a SymPy symbol, with the polynomial that it equals."""
        return {expression_in(unknown): expression_in(polynomial) for unknown, polynomial in self._equations}

    @cached_property
    def entries(self) -> dict[Point, Expression]:
        """Each coefficient, as a polynomial in the unknowns."""
        return {Point(point): expression_in(polynomial) for point, polynomial in self._entries}

    def to_json(self) -> str:
        """The document that `cohdiff denote --equations --json` prints."""
        return self._document

    def to_latex(self) -> str:
        return self._latex

    def _table(self) -> Table:
        rows = self._equations + [[f"at {point}", polynomial] for point, polynomial in self._entries]
        result = "the coefficients" if self.complete else f"LOWER BOUNDS: stopped by {self.stopped_by}"
        caption = f"{counted(len(self._equations), 'equation')}; the least solution gives {result}"
        return Table(caption, ("", "equals"), rows, len(rows))


def equations(
    term: TermLike,
    *,
    max_nat: int | None = None,
    max_size: int | None = None,
    fuel: int | None = None,
    without: str | Iterable[str] = (),
    shuffle: int = 0,
) -> Equations:
    """The system that `denote` solves in Pcoh, for any term, whether its recursion branches or not."""
    options = denote_options(fuel, None, "pcoh", max_nat, max_size, without, shuffle)
    return Equations(*_core.equations(as_term(term)._native, options))
