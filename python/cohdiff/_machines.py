"""Running a closed term of type D^d nat."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from cohdiff import _core
from cohdiff._arguments import FractionLike, PointLike, Status, as_point, as_precision, require_naturals
from cohdiff._bounds import Bounds, bounds_in, keyword_of
from cohdiff._core import Point
from cohdiff._display import Table, Tabular, counted
from cohdiff._errors import Error
from cohdiff._numbers import fraction_in
from cohdiff._terms import TermLike, closed, numeric

Machine: TypeAlias = Literal["env", "det", "multiset"]


class TraceLine(NamedTuple):
    """A state and the rule that leaves it. Long terms and stacks are cut."""

    step: int
    branch: int
    rule: str
    word: str
    term: str
    stack: str


@dataclass(frozen=True, repr=False)
class Run(Tabular):
    """`word` and `value` are None unless the outcome is a value."""

    machine: str
    outcome: Literal["value", "zero", "out-of-fuel"]
    steps: int
    word: str | None
    value: int | None
    trace: tuple[TraceLine, ...]
    loops: bool = False  # it was stopped early, because no fuel would give it a value

    @property
    def stopped_by(self) -> str | None:
        return "fuel" if self.outcome == "out-of-fuel" and not self.loops else None

    def _table(self) -> Table:
        leaf = f"{self.word}:{self.value}" if self.word else self.value
        result = "loops" if self.loops else self.outcome if leaf is None else f"value {leaf}"
        caption = f"{result}, after {counted(self.steps, 'step')} on {self.machine}"
        return Table(caption, TraceLine._fields, self.trace, len(self.trace))


@dataclass(frozen=True, repr=False)
class Samples(Tabular):
    """How many runs gave each leaf, how many gave no value, and how many ran out of fuel."""

    machine: str
    seed: int
    counts: Mapping[Point, int]
    zero: int
    out_of_fuel: int
    steps: int  # in all

    @property
    def total(self) -> int:
        """Fewer than were asked for, if the runs that ran out of fuel wasted the whole budget."""
        return sum(self.counts.values()) + self.zero + self.out_of_fuel

    @property
    def stopped_by(self) -> str | None:
        return "fuel" if self.out_of_fuel else None

    def shares(self, *, normalise: bool = False) -> dict[Point, Fraction]:
        """Each leaf's share of all the runs, or of those that gave a value."""
        if normalise and not self.counts:
            raise Error("no sample reached a value, so there is nothing to condition on")
        among = sum(self.counts.values()) if normalise else self.total
        return {leaf: Fraction(count, among) for leaf, count in self.counts.items()}

    def _table(self) -> Table:
        outcomes = [*self.counts.items(), ("zero", self.zero), ("out of fuel", self.out_of_fuel)]
        rows = [(outcome, f"{count:,}") for outcome, count in outcomes if count]
        caption = f"{counted(self.total, 'sample')} on {self.machine} with seed={self.seed}: an estimate"
        return Table(caption, ("outcome", "runs"), rows, len(rows))


@dataclass(frozen=True, repr=False)
class RunDistribution(Tabular):
    """The probability of each leaf, found by the machines alone."""

    machine: str
    status: Status
    values: Mapping[Point, Bounds]
    unexplored: Fraction  # at most so much probability is on leaves that are not listed
    solved: bool  # from the equations of the multiset machine's states, whose steps are then those counted
    expected_steps: Bounds | None  # of a run that gives a value, if any does
    stopped_by: str | None

    def bounds(self, leaf: PointLike) -> Bounds:
        return self.values.get(as_point(leaf), Bounds(Fraction(0), self.unexplored))

    def _table(self) -> Table:
        status = "exact" if self.status == "exact" else f"NOT EXACT ({self.status})"
        source = "the equations of the multiset machine" if self.solved else "the sequences of coins"
        lines = [f"{status}, from {source}"]
        if self.unexplored:
            lines.append(f"all other values: {Bounds(Fraction(0), self.unexplored)}")
        if self.expected_steps:
            lines.append(f"expected steps, given a value: {self.expected_steps}")
        if self.stopped_by:
            lines.append(f"stopped by {self.stopped_by}")
        return Table("\n".join(lines), ("value", "probability"), self.values.items(), len(self.values))


def _runnable(term: TermLike, job: str) -> _core.OpenTerm:
    return numeric(closed(term, job))._native


def run(
    term: TermLike,
    *,
    machine: Machine = "env",
    word: str | None = None,
    fuel: int | None = None,
    seed: int = 0,
    trace: bool = False,
) -> Run:
    """Run to the leaf `word`, or to whichever has a value. With coins it is one sample, chosen by `seed`."""
    require_naturals(fuel=fuel, seed=seed)
    options = _core.run_options(machine, word, fuel, seed)
    outcome, steps, leaf, value, lines, loops = _core.run(_runnable(term, "run"), options, trace)
    traced = tuple(map(TraceLine._make, lines))
    if outcome == "value":
        return Run(machine, outcome, steps, leaf, value, traced)
    return Run(machine, outcome, steps, None, None, traced, loops)


def sample(
    term: TermLike,
    count: int,
    *,
    machine: Machine = "env",
    word: str | None = None,
    fuel: int | None = None,
    seed: int = 0,
) -> Samples:
    """Run `count` times and count the outcomes. `fuel` is that of each run."""
    require_naturals(count=count, fuel=fuel, seed=seed)
    if count == 0:
        raise Error("count must be at least 1")
    options = _core.run_options(machine, word, fuel, seed)
    return Samples(machine, seed, *_core.sample(_runnable(term, "sample"), count, options))


def run_distribution(
    term: TermLike,
    *,
    machine: Machine = "env",
    word: str | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> RunDistribution:
    """Follow every sequence of coins if they are few, and otherwise solve for the machine's states."""
    require_naturals(fuel=fuel)
    options = _core.run_options(machine, word, fuel, 0)
    native = _runnable(term, "run_distribution")
    found = json.loads(_core.run_distribution(native, options, as_precision(precision)))
    values = {
        Point(f"{row['word']}:{row['value']}".removeprefix(":")): bounds_in(
            {"lower": row["weight"], "upper": row.get("upper", row["weight"])}
        )
        for row in found["values"]
    }
    steps = bounds_in(found["expected_steps"]) if "expected_steps" in found else None
    unexplored, stopped_by = fraction_in(found["unexplored"]), keyword_of(found.get("stopped_by"))
    return RunDistribution(machine, found["status"], values, unexplored, found["solved"], steps, stopped_by)
