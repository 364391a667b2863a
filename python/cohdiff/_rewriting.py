"""Reduction: a sequence, one step, or the whole graph."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from cohdiff import _core
from cohdiff._arguments import require_naturals
from cohdiff._bounds import keyword_of
from cohdiff._core import Type
from cohdiff._display import Table, Tabular, counted
from cohdiff._multisets import Summands, TermMultiset, numeric_multiset, sum_text, summands_of
from cohdiff._terms import TermLike

_USUAL_STEPS = 1000


@dataclass(frozen=True, repr=False)
class Step:
    """A rule and its result: a sum of weighted terms, which need not be typable as one term."""

    rule: str
    summands: Summands  # a weight is 1 unless a coin was tossed
    type: Type | None = None

    @property
    def result(self) -> TermMultiset:
        return TermMultiset(self.summands, self.type)

    def __repr__(self) -> str:
        return f"{self.rule}: {sum_text(self.summands)}"


@dataclass(frozen=True, repr=False)
class Reduction(Tabular):
    outcome: Literal["finished", "loops", "out-of-fuel"]
    steps: tuple[Step, ...]
    stopped_by: str | None = None

    def _table(self) -> Table:
        rows = ((step.rule, sum_text(step.summands)) for step in self.steps)
        outcome = f"stopped by {self.stopped_by}" if self.stopped_by else self.outcome
        caption = f"{outcome}, after {counted(len(self.steps), 'step')}"
        return Table(caption, ("rule", "result"), rows, len(self.steps))


class GraphNode(NamedTuple):
    terms: TermMultiset
    is_normal: bool
    is_explored: bool  # all its edges are listed


class GraphEdge(NamedTuple):
    source: int  # a position among the nodes
    target: int
    rule: str


class ReductionGraph:
    """Every multiset of terms that reduction reaches from the first node. Jupyter draws it."""

    def __init__(self, native: _core.ReductionGraph, type: Type) -> None:
        self._native = native
        self._type = type
        self.edges = tuple(map(GraphEdge._make, native.edges()))
        self.stopped_by = keyword_of(native.stopped_by)
        self.complete = self.stopped_by is None

    @cached_property
    def nodes(self) -> tuple[GraphNode, ...]:
        """By their distance from the first."""
        return tuple(
            GraphNode(TermMultiset(summands_of(rows), self._type), is_normal, is_explored)
            for rows, is_normal, is_explored in self._native.nodes()
        )

    @property
    def normal_forms(self) -> tuple[TermMultiset, ...]:
        return tuple(node.terms for node in self.nodes if node.is_normal)

    def to_dot(self) -> str:
        return self._native.written("dot")

    def to_svg(self) -> str:
        """A picture of the first 200 nodes, which needs no Graphviz."""
        return self._native.written("svg")

    def to_json(self) -> str:
        """The document that `cohdiff reduce --graph --json` prints."""
        return self._native.written("json")

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        amounts = counted(len(self.nodes), "node"), counted(len(self.edges), "edge")
        ending = "" if self.complete else f"; NOT COMPLETE, stopped by {self.stopped_by}"
        return f"{', '.join(amounts)} and {counted(len(self.normal_forms), 'normal form')}{ending}"


def _steps(rows: Iterable[tuple[str, list[tuple[Fraction, _core.OpenTerm]]]], type: Type) -> tuple[Step, ...]:
    return tuple(Step(rule, summands_of(summands), type) for rule, summands in rows)


def reduce(
    term: TermLike | TermMultiset, *, fuel: int | None = None, max_steps: int | None = None
) -> Reduction:
    """A reduction sequence. Reaching `max_steps`, by default 1,000, counts as running out of fuel."""
    require_naturals(fuel=fuel, max_steps=max_steps)
    start = numeric_multiset(term)
    outcome, rows, flag = _core.reduce(
        start._native(), fuel, _USUAL_STEPS if max_steps is None else max_steps
    )
    return Reduction(outcome, _steps(rows, start.type), keyword_of(flag))


def reducts(term: TermLike | TermMultiset, *, fuel: int | None = None) -> tuple[Step, ...]:
    """Every one-step reduct, one for each position and rule."""
    require_naturals(fuel=fuel)
    start = numeric_multiset(term)
    return _steps(_core.reducts(start._native(), fuel), start.type)


def reduction_graph(
    term: TermLike | TermMultiset, *, fuel: int | None = None, max_steps: int | None = None
) -> ReductionGraph:
    """Breadth first, until fuel runs out or there are `max_steps` edges, by default 1,000."""
    require_naturals(fuel=fuel, max_steps=max_steps)
    start = numeric_multiset(term)
    return ReductionGraph(
        _core.reduction_graph(start._native(), fuel, _USUAL_STEPS if max_steps is None else max_steps),
        start.type,
    )
