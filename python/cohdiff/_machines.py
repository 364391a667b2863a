"""Running a term of type D^d nat."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from cohdiff import _core
from cohdiff._arguments import TermLike, as_term, require_naturals
from cohdiff._display import Table, Tabular, counted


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

    def _table(self) -> Table:
        leaf = f"{self.word}:{self.value}" if self.word else self.value
        result = self.outcome if leaf is None else f"value {leaf}"
        caption = f"{result}, after {counted(self.steps, 'step')} on {self.machine}"
        return Table(caption, TraceLine._fields, self.trace, len(self.trace))


def run(
    term: TermLike,
    *,
    machine: Literal["env", "det", "multiset"] = "env",
    word: str | None = None,
    fuel: int | None = None,
    seed: int = 0,
    trace: bool = False,
) -> Run:
    """Run to the leaf `word`, or to whichever has a value. With coins it is one sample, chosen by `seed`."""
    require_naturals(fuel=fuel, seed=seed)
    outcome, steps, leaf, value, lines = _core.run(as_term(term), machine, word, fuel, seed, trace)
    traced = tuple(map(TraceLine._make, lines))
    if outcome == "value":
        return Run(machine, outcome, steps, leaf, value, traced)
    return Run(machine, outcome, steps, None, None, traced)
