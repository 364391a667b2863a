"""Whether two terms have one denotation, and if not, a context that tells them apart."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from cohdiff import _core
from cohdiff._arguments import FractionLike, as_precision, require_naturals, source_text
from cohdiff._bounds import Bounds, bounds_in, keyword_of
from cohdiff._core import Point
from cohdiff._display import Table, Tabular
from cohdiff._numbers import fraction_in
from cohdiff._programs import Program
from cohdiff._terms import Term, TermLike


class Sides(NamedTuple):
    left: Bounds
    right: Bounds


class Reach(NamedTuple):
    """How far no difference was found."""

    everywhere: bool
    by_rewriting: bool
    windows: tuple[tuple[int, int | None], ...]  # max_nat and max_size, which is None for every size
    numerals: tuple[int, ...]  # large ones that were tried as arguments too
    width: Fraction  # 0, unless a denotation was only enclosed


@dataclass(frozen=True, repr=False)
class Comparison(Tabular):
    """The observer of open terms takes their closures over `variables`."""

    relation: Literal["equal", "different", "undecided"]
    description: str
    reach: Reach | None  # unless they are different
    point: Point | None  # if they are different, with the coefficients there
    coefficients: Sides | None
    observer: Term | None  # with the probabilities that it gives 0, unless fuel ran out first
    probabilities: Sides | None
    variables: tuple[str, ...]
    samples: tuple[Mapping[str, Fraction], ...]  # the values that symbolic probabilities were given
    note: str
    stopped_by: str | None
    # With symbolic probabilities and no difference: for which of their values the reach holds.
    values: Literal["all", "inside", "samples"] | None = None
    proof: Literal["series", "bisimulation", "congruence"] | None = None  # what the prover found
    no_proof: str = ""  # or why it found nothing

    @property
    def proved(self) -> bool:
        """Whether they are exactly equal, at every point and for every value of the parameters."""
        return self.reach is not None and self.reach.everywhere and self.reach.width == 0

    def __bool__(self) -> bool:
        """Whether they are equal, as far as `reach` says. Undecided, it must not satisfy `not` either."""
        if self.relation == "undecided":
            raise TypeError(f"this comparison is neither true nor false: {self.description}")
        return self.relation == "equal"

    def _table(self) -> Table:
        found = {"coefficient": self.coefficients, "observer gives 0": self.probabilities}
        rows = [(name, *sides) for name, sides in found.items() if sides]
        lines = [self.description, f"observer: {self.observer}" if self.observer else ""]
        lines.append("" if self.note in self.description else self.note)
        return Table("\n".join(filter(None, lines)), ("", "left", "right"), rows, len(rows))


def _sides(fields: Mapping[str, Any] | None) -> Sides | None:
    return Sides(bounds_in(fields["left"]), bounds_in(fields["right"])) if fields else None


def _reach(fields: Mapping[str, Any]) -> Reach:
    windows = tuple((window["max_nat"], window["max_size"]) for window in fields["windows"])
    numerals, width = tuple(fields["numerals"]), fraction_in(fields["width"])
    return Reach(fields["everywhere"], fields["by_rewriting"], windows, numerals, width)


def comparison_in(fields: Mapping[str, Any], description: str) -> Comparison:
    """From the command's JSON."""
    reach = fields.get("reach", {})
    return Comparison(
        fields["relation"],
        description,
        _reach(reach) if reach else None,
        Point(fields["text"]) if "text" in fields else None,
        _sides(fields.get("coefficients")),
        Term(fields["observer"]) if "observer" in fields else None,
        _sides(fields.get("probabilities")),
        tuple(variable["name"] for variable in fields.get("context", [])),
        tuple({name: fraction_in(text) for name, text in row.items()} for row in fields.get("samples", [])),
        fields.get("note", ""),
        keyword_of(fields.get("stopped_by")),
        reach.get("values"),
        reach.get("proof"),
        reach.get("no_proof", ""),
    )


def _at_one_type(left: TermLike, right: TermLike) -> tuple[Term, Term]:
    if isinstance(left, Term):
        return left, left._like(right)
    if isinstance(right, Term):
        return right._like(left), right
    return Program("").equation(source_text(left, "Term"), source_text(right, "Term"))


def compare(
    left: TermLike,
    right: TermLike,
    *,
    below: bool = False,
    max_nat: int | None = None,
    max_size: int | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> Comparison:
    """Prove them equal in Pcoh, or search for a difference in windows that grow on each side not given.

    With `below`, only a point where the left is larger counts, and "equal" means that none was found.
    """
    require_naturals(max_nat=max_nat, max_size=max_size, fuel=fuel)
    first, second = _at_one_type(left, right)
    width = as_precision(precision)
    text, description = _core.compare(first._native, second._native, max_nat, max_size, fuel, width, below)
    return comparison_in(json.loads(text), description)
