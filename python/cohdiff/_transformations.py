"""Holding a transformation of the user's own against the denotational semantics."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

from cohdiff._arguments import FractionLike, require_naturals, window_of
from cohdiff._checker import random_term
from cohdiff._comparisons import Comparison, compare
from cohdiff._display import Table, Tabular, counted
from cohdiff._errors import Error
from cohdiff._terms import Term, TermLike, as_term

_MOST_SHRINKING_TRIALS = 200


class Refutation(NamedTuple):
    before: Term
    after: Term
    comparison: Comparison


@dataclass(frozen=True, repr=False)
class TransformationReport(Tabular):
    """The search stops at the first term whose denotation changes."""

    terms: int
    changed: int  # only these are compared
    equal: int  # everywhere, or as far as the window reaches
    undecided: int
    refutation: Refutation | None  # on the smallest subterm of that term that was found to go wrong
    proved: int = 0  # those of the equal that are so everywhere

    @property
    def verdict(self) -> Literal["pass", "fail", "inconclusive"]:
        """It is no pass unless a term was changed and its denotation was seen to be kept."""
        return "fail" if self.refutation else "pass" if self.equal else "inconclusive"

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def _table(self) -> Table:
        counts = f"{self.changed:,} changed, {self.proved:,} proved equal, "
        counts += f"{self.equal - self.proved:,} equal in a window, {self.undecided:,} undecided"
        caption = f"{self.verdict} on {counted(self.terms, 'term')}: {counts}"
        if not self.refutation:
            return Table(caption, (), (), 0)
        before, after, comparison = self.refutation
        table = comparison._table()
        caption = f"before: {before!r}\nafter: {after!r}\n{table.caption}\n{caption}"
        return Table(caption, table.heads, table.rows, table.length)


def check_transformation(
    transformation: Callable[[Term], TermLike],
    terms: Iterable[TermLike] | None = None,
    *,
    max_nat: int | None = None,
    max_size: int | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> TransformationReport:
    """Compare each term with what the transformation makes of it. By default they are 1,000 generated terms.

    Each comparison tries a proof, and then the window. The defaults are `max_nat` 2, `max_size` 3 and a fuel
    of 200,000.
    """
    require_naturals(fuel=fuel)
    max_nat, max_size = window_of(max_nat, max_size, (2, 3))
    fuel = 200_000 if fuel is None else fuel

    def trial(before: Term) -> Refutation | None:
        after = before._like(transformation(before))
        if after.type != before.type:
            raise Error(f"the transformation changed the type of {before!r} to {after.type}")
        if after == before:
            return None
        return Refutation(
            before,
            after,
            compare(before, after, max_nat=max_nat, max_size=max_size, fuel=fuel, precision=precision),
        )

    tried, proved, counts = 0, 0, {"equal": 0, "different": 0, "undecided": 0}
    refutation = None
    for term in map(random_term, range(1000)) if terms is None else map(as_term, terms):
        tried += 1
        if found := trial(term):
            counts[found.comparison.relation] += 1
            proved += found.comparison.proved
            if found.comparison.relation == "different":
                refutation = _shrunk(found, trial)
                break
    changed = sum(counts.values())
    return TransformationReport(tried, changed, counts["equal"], counts["undecided"], refutation, proved)


def _shrunk(refutation: Refutation, trial: Callable[[Term], Refutation | None]) -> Refutation:
    parts = dict.fromkeys(part for _, part in islice(refutation.before.subterms(), 1, _MOST_SHRINKING_TRIALS))
    for part in sorted(parts, key=lambda term: term.size):
        try:
            found = trial(part)
        except Error:  # the transformation may be meant for closed terms only
            continue
        if found and found.comparison.relation == "different":
            return found
    return refutation
