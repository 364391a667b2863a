"""Reduction, step by step."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from cohdiff import _core
from cohdiff._arguments import TermLike, as_term, require_naturals
from cohdiff._bounds import fraction_text
from cohdiff._core import Term
from cohdiff._display import Table, Tabular, counted


@dataclass(frozen=True, repr=False)
class Step:
    """A rule and its result: a sum of weighted terms, which need not be typable as one term."""

    rule: str
    summands: tuple[tuple[Fraction, Term], ...]  # a weight is 1 unless a coin was tossed

    def _sum_text(self) -> str:
        match self.summands:
            case ():
                return "zero"
            case ((1, term),):
                return _core.preview(term)
        return " + ".join(
            ("" if weight == 1 else f"{fraction_text(weight)} * ") + f"({_core.preview(term)})"
            for weight, term in self.summands
        )

    def __repr__(self) -> str:
        return f"{self.rule}: {self._sum_text()}"


@dataclass(frozen=True, repr=False)
class Reduction(Tabular):
    outcome: Literal["finished", "loops", "out-of-fuel"]
    steps: tuple[Step, ...]

    def _table(self) -> Table:
        rows = ((step.rule, step._sum_text()) for step in self.steps)
        caption = f"{self.outcome}, after {counted(len(self.steps), 'step')}"
        return Table(caption, ("rule", "result"), rows, len(self.steps))


def _steps(rows: Iterable[tuple[str, list[tuple[Fraction, Term]]]]) -> tuple[Step, ...]:
    return tuple(Step(rule, tuple(summands)) for rule, summands in rows)


def reduce(term: TermLike, *, fuel: int | None = None, max_steps: int = 1000) -> Reduction:
    """A reduction sequence. Reaching `max_steps` counts as running out of fuel."""
    require_naturals(fuel=fuel, max_steps=max_steps)
    outcome, rows = _core.reduce(as_term(term), fuel, max_steps)
    return Reduction(outcome, _steps(rows))


def reducts(term: TermLike, *, fuel: int | None = None) -> tuple[Step, ...]:
    """Every one-step reduct, one for each position and rule."""
    require_naturals(fuel=fuel)
    return _steps(_core.reducts(as_term(term), fuel))
