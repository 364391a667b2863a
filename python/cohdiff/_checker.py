"""The cross-checker and the generator of terms."""

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, Self, TypeAlias

from cohdiff import _core
from cohdiff._arguments import FractionLike, as_precision, require_naturals, window_of
from cohdiff._bounds import keyword_of
from cohdiff._comparisons import comparison_in
from cohdiff._errors import Error, warn_of
from cohdiff._numbers import fraction_in
from cohdiff._programs import Program
from cohdiff._reports import CampaignReport, CheckReport, CheckResult, Counterexample, ProofCount, Summary
from cohdiff._terms import Term, TermLike, as_term, term_of

Coins: TypeAlias = Literal["never", "sometimes", "always"]
_Source: TypeAlias = Program | os.PathLike[str]


def _summary(counts: dict[str, int]) -> Summary:
    return Summary(counts["pass"], counts["fail"], counts["inconclusive"])


def _result(row: dict[str, Any]) -> CheckResult:
    detail = row.get("detail", "")
    return CheckResult(
        row["def"],
        **{name: row[name] for name in ("line", "check", "verdict", "compared", "unit", "file")},
        detail=detail,
        failure=row.get("failure"),
        width=fraction_in(row.get("width", "0")),
        stopped_by=keyword_of(row.get("stopped_by")),
        comparison=comparison_in(row["comparison"], detail) if "comparison" in row else None,
        reduced=row.get("reduced", False),
        everywhere=row.get("everywhere", False),
        proofs=ProofCount(**row["proofs"]) if "proofs" in row else None,
    )


class IncompleteCheckError(Error):
    """Some input could not be checked, and `errors` says why. `report` has the results on the rest."""

    def __init__(self, errors: Sequence[Error], report: CheckReport) -> None:
        first = errors[0]
        super().__init__(first.message, first.file, first.line, first.column)
        rest = [f"the rest was checked: {report.summary}"] if report.results else []
        self.args = ("\n".join([*(str(error).rstrip() for error in errors), *rest]),)
        self.errors = tuple(errors)
        self.report = report

    def __reduce__(self) -> tuple[type[Self], tuple[tuple[Error, ...], CheckReport]]:
        return type(self), (self.errors, self.report)


def _check_report(text: str, unread: Sequence[Error] = ()) -> CheckReport:
    document = json.loads(text)
    report = CheckReport(tuple(map(_result, document["results"])), _summary(document["summary"]))
    if errors := [*unread, *(Error(**fields) for fields in document.get("errors", []))]:
        raise IncompleteCheckError(errors, report)
    return report


def _programs(source: _Source, unread: list[Error]) -> Iterator[Program]:
    if isinstance(source, Program):
        yield source
        return
    if not isinstance(source, os.PathLike):
        raise TypeError(f"expected a Program or a Path, not {type(source).__name__}")
    files, errors, passed_over = _core.programs_under(os.fsencode(source))
    unread.extend(Error(os.fsdecode(message)) for message in errors)
    warn_of(passed_over)
    for file in files:
        try:
            yield Program.read(os.fsdecode(file))
        except Error as error:
            unread.append(error)


def check(
    subject: TermLike | _Source | Iterable[_Source],
    *,
    max_nat: int | None = None,
    max_size: int | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    threads: int = 0,
) -> CheckReport:
    """Cross-check a term, or every definition and assertion of programs, files and folders.

    Definitions are looked at with `max_nat` 2 and `max_size` 4 by default, and an assertion through windows
    that grow on each side that is not given. 0 threads means all cores. If some input cannot be checked, the
    rest still is, and `IncompleteCheckError` holds the report.
    """
    require_naturals(max_nat=max_nat, max_size=max_size, fuel=fuel, threads=threads)
    options = _core.check_options(False, max_nat, max_size, fuel, as_precision(precision), threads)
    if isinstance(subject, Program | os.PathLike):
        subject = [subject]
    if isinstance(subject, str) or not isinstance(subject, Iterable):
        return _check_report(_core.check_term(as_term(subject)._native, options))
    unread: list[Error] = []
    natives = [program._native for source in subject for program in _programs(source, unread)]
    if not natives and not unread:
        raise Error("there is nothing to check: no program was given")
    return _check_report(_core.check_programs(natives, options), unread)


def check_laws(*, max_nat: int | None = None, max_size: int | None = None, seed: int = 0) -> CheckReport:
    """Check the categorical axioms in both models, on matrices drawn from `seed`."""
    require_naturals(seed=seed)
    return _check_report(_core.check_laws(*window_of(max_nat, max_size), seed))


def check_rules() -> CheckReport:
    """Prove each of the paper's rewriting rules at its generic instances."""
    return _check_report(_core.check_rules())


def random_term(index: int, *, seed: int = 0, coins: Coins = "sometimes") -> Term:
    """The term of this index in the campaign of this seed. `coins` says which terms have coins."""
    require_naturals(index=index, seed=seed)
    return term_of(_core.random_term(seed, index, coins))


def check_random(
    count: int,
    *,
    seed: int = 0,
    shard: int = 0,
    shards: int = 1,
    max_nat: int | None = None,
    max_size: int | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    threads: int = 0,
    coins: Coins = "sometimes",
    fail_fast: bool = False,
    list_undecided: bool = False,
) -> CampaignReport:
    """Cross-check the generated terms whose index is below `count` and equals `shard` modulo `shards`.

    The window has `max_nat` 1 and `max_size` 3 by default. A side that is given is never reduced.
    """
    require_naturals(count=count, seed=seed, shard=shard, shards=shards)
    require_naturals(max_nat=max_nat, max_size=max_size, fuel=fuel, threads=threads)
    options = _core.check_options(True, max_nat, max_size, fuel, as_precision(precision), threads)
    text = _core.check_random(count, seed, shard, shards, coins, fail_fast, list_undecided, options)
    document = json.loads(text)
    example = document.get("counterexample")
    return CampaignReport(
        document["terms"],
        document["non_zero"],
        document["recursive"],
        {name: _summary(counts) for name, counts in document["checks"].items()},
        document["rules"],
        example and Counterexample(example["index"], example["source"], _result(example["result"])),
        tuple(map(_result, document.get("undecided", []))),
        {name: counts["reduced"] for name, counts in document["coverage"].items()},
        document["redrawn"],
        {kind: ProofCount(**counts) for kind, counts in document["reducts"].items()},
    )
