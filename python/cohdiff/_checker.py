"""The cross-checker and the generator of terms."""

import json
from typing import Any

from cohdiff import _core
from cohdiff._arguments import TermLike, as_term, require_naturals
from cohdiff._core import Term
from cohdiff._programs import Program
from cohdiff._reports import CampaignReport, CheckReport, CheckResult, Counterexample, Summary


def _summary(counts: dict[str, int]) -> Summary:
    return Summary(counts["pass"], counts["fail"], counts["inconclusive"])


def _result(row: dict[str, Any]) -> CheckResult:
    fields = {name: row[name] for name in ("line", "check", "verdict", "compared", "unit")}
    return CheckResult(row["def"], **fields, detail=row.get("detail", ""), failure=row.get("failure"))


def _check_report(text: str) -> CheckReport:
    document = json.loads(text)
    return CheckReport(tuple(map(_result, document["results"])), _summary(document["summary"]))


def check(
    subject: Program | TermLike,
    *,
    max_nat: int = 2,
    max_size: int = 4,
    fuel: int | None = None,
    threads: int = 0,
) -> CheckReport:
    """Cross-check a term, or every definition and assertion of a program. 0 threads means all cores."""
    require_naturals(max_nat=max_nat, max_size=max_size, fuel=fuel, threads=threads)
    native = subject._native if isinstance(subject, Program) else as_term(subject)
    return _check_report(_core.check(native, max_nat, max_size, fuel, threads))


def check_laws(*, max_nat: int = 2, max_size: int = 4, seed: int = 0) -> CheckReport:
    """Check the categorical axioms in both models, on matrices drawn from `seed`."""
    require_naturals(max_nat=max_nat, max_size=max_size, seed=seed)
    return _check_report(_core.check_laws(max_nat, max_size, seed))


def random_term(index: int, *, seed: int = 0) -> Term:
    """The term of this index in the campaign of this seed."""
    require_naturals(index=index, seed=seed)
    return _core.random_term(seed, index)


def check_random(
    count: int,
    *,
    seed: int = 0,
    shard: int = 0,
    shards: int = 1,
    max_nat: int = 1,
    max_size: int = 3,
    fuel: int | None = None,
    threads: int = 0,
) -> CampaignReport:
    """Cross-check the generated terms whose index is below `count` and equals `shard` modulo `shards`."""
    require_naturals(count=count, seed=seed, shard=shard, shards=shards)
    require_naturals(max_nat=max_nat, max_size=max_size, fuel=fuel, threads=threads)
    document = json.loads(_core.check_random(count, seed, shard, shards, max_nat, max_size, fuel, threads))
    example = document.get("counterexample")
    return CampaignReport(
        document["terms"],
        document["non_zero"],
        document["recursive"],
        {name: _summary(counts) for name, counts in document["checks"].items()},
        document["rules"],
        example and Counterexample(example["index"], example["source"], _result(example["result"])),
    )
