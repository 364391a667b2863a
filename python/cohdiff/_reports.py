"""What the checker found. Reports are plain data, so they pickle and compare."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, Self

from cohdiff._comparisons import Comparison
from cohdiff._display import Table, Tabular, counted


@dataclass(frozen=True)
class Summary:
    passed: int = 0
    failed: int = 0
    inconclusive: int = 0

    @property
    def applied(self) -> int:
        return self.passed + self.failed + self.inconclusive

    def __bool__(self) -> bool:
        """Nothing failed, and something passed."""
        return self.failed == 0 and self.passed > 0

    def __add__(self, other: "Summary") -> "Summary":
        return Summary(
            self.passed + other.passed, self.failed + other.failed, self.inconclusive + other.inconclusive
        )

    def __str__(self) -> str:
        return f"{self.passed:,} passed, {self.failed:,} failed, {self.inconclusive:,} inconclusive"


@dataclass(frozen=True)
class ProofCount:
    """Of the equations that were put to the prover."""

    tried: int
    proved: int

    def __add__(self, other: "ProofCount") -> "ProofCount":
        return ProofCount(self.tried + other.tried, self.proved + other.proved)


@dataclass(frozen=True)
class CheckResult:
    subject: str  # a definition's name, an assertion's text, or a model
    line: int  # 0 outside a program
    check: str
    verdict: Literal["pass", "fail", "inconclusive"]
    compared: int
    unit: str  # what was compared
    detail: str
    failure: Mapping[str, str] | None  # term, rule, other, point, expected and found
    file: str = ""
    width: Fraction = Fraction(0)  # of a pass that rests on enclosures
    stopped_by: str | None = None
    comparison: Comparison | None = None  # of an assert
    reduced: bool = False  # a pass on less than the check's usual extent; `detail` says how
    everywhere: bool = False  # a pass whose claim is proved at every point
    proofs: ProofCount | None = None  # of a check that seeks them

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def _remark(self) -> str:
        evidence = [f"{name}: {text}" for name, text in (self.failure or {}).items() if text]
        if self.comparison is not None and self.comparison.observer:
            evidence.append(f"observer: {self.comparison.observer}")
        return "; ".join(filter(None, [self.detail, *evidence]))


@dataclass(frozen=True, repr=False)
class CheckReport(Tabular):
    """It shows only the results that are not passes."""

    results: tuple[CheckResult, ...]
    summary: Summary

    def __bool__(self) -> bool:
        return bool(self.summary)

    def _table(self) -> Table:
        problems = sorted(
            (result for result in self.results if result.verdict != "pass"),
            key=lambda result: result.verdict != "fail",
        )
        rows = ((result.verdict, result.subject, result.check, result._remark()) for result in problems)
        return Table(str(self.summary), ("verdict", "subject", "check", "why"), rows, len(problems))


@dataclass(frozen=True)
class Counterexample:
    index: int  # of the generated term
    source: str  # a program with that term, shrunk
    result: CheckResult


def _added(first: Mapping[str, int], second: Mapping[str, int]) -> dict[str, int]:
    return {name: first.get(name, 0) + second.get(name, 0) for name in {**first, **second}}


def _index_of_term(result: CheckResult) -> int:
    return int(result.subject.partition(",")[0].removeprefix("term "))


@dataclass(frozen=True, repr=False)
class CampaignReport(Tabular):
    """The reports of all the shards of a campaign add up, with + or sum, to that of the whole."""

    terms: int
    non_zero: int  # terms with an entry in the window
    recursive: int  # terms with a fix
    checks: Mapping[str, Summary]
    rules: Mapping[str, int]  # how often each was compared on an exact, non-zero denotation
    counterexample: Counterexample | None  # the first
    undecided: tuple[CheckResult, ...] = ()  # if asked for; each subject starts with the index of its term
    # These three are None in a stored report that did not count them.
    reduced: Mapping[str, int] | None = None  # for each check, its passes on a reduced extent
    redrawn: Mapping[str, int] | None = (
        None  # `terms` drawn again; draws thrown away as `zero` or `unfinished`
    )
    reducts: Mapping[str, ProofCount] | None = None  # of the `plain` terms, and of the `recursive` ones

    @property
    def summary(self) -> Summary:
        return sum(self.checks.values(), Summary())

    def __bool__(self) -> bool:
        return bool(self.summary)

    def __add__(self, other: "CampaignReport") -> "CampaignReport":
        if not isinstance(other, CampaignReport):
            return NotImplemented
        checks = {
            name: self.checks.get(name, Summary()) + other.checks.get(name, Summary())
            for name in sorted({*self.checks, *other.checks})
        }
        examples = filter(None, [self.counterexample, other.counterexample])
        return CampaignReport(
            self.terms + other.terms,
            self.non_zero + other.non_zero,
            self.recursive + other.recursive,
            checks,
            _added(self.rules, other.rules),
            min(examples, key=lambda example: example.index, default=None),
            tuple(sorted(self.undecided + other.undecided, key=_index_of_term)),
            None if self.reduced is None or other.reduced is None else _added(self.reduced, other.reduced),
            None if self.redrawn is None or other.redrawn is None else _added(self.redrawn, other.redrawn),
            None
            if self.reducts is None or other.reducts is None
            else {kind: count + other.reducts[kind] for kind, count in self.reducts.items()},
        )

    def __radd__(self, other: int) -> Self:
        return self if other == 0 else NotImplemented  # sum starts from 0

    def _table(self) -> Table:
        caption = f"{counted(self.terms, 'term')}: {self.non_zero:,} non-zero, {self.recursive:,} recursive"
        caption += f", {self.redrawn['terms']:,} drawn again" if self.redrawn else ""
        for kind, count in (self.reducts or {}).items():
            caption += f"\n{count.proved:,} of {count.tried:,} reducts of {kind} terms proved"
        reduced = self.reduced or {}
        source = self.counterexample.source if self.counterexample else ""
        rows = (
            (name, part.applied, part.passed, reduced.get(name, ""), part.failed, part.inconclusive)
            for name, part in self.checks.items()
        )
        heads = ("check", "applied", "passed", "reduced", "failed", "inconclusive")
        return Table(f"{caption}\n{self.summary}\n{source}", heads, rows, len(self.checks))
