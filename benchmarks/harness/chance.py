"""Exact distributions, checked against their closed forms."""

from fractions import Fraction
from math import comb

from harness.cohdiff import Cohdiff, document
from harness.measure import require
from harness.report import Report

Distribution = dict[int, Fraction]


def binomial(coins: int, p: Fraction) -> Distribution:
    return {k: comb(coins, k) * p**k * (1 - p) ** (coins - k) for k in range(coins + 1)}


def ruin(fortune: int, goal: int, win: Fraction) -> Distribution:
    odds = (1 - win) / win
    success = (1 - odds**fortune) / (1 - odds**goal)
    return {0: 1 - success, 1: success}


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("Exact distributions", ["program", "cost"], "Each equals its closed form.")
    for label, workload, term, expected in [
        ("the sum of 1,000 coins", "coins", "main 1000", binomial(1000, Fraction(2, 3))),
        ("a gambler's ruin of 500 states", "gamblers-ruin", "main 250 251", ruin(250, 501, Fraction(2, 5))),
    ]:
        [run] = cohdiff.stopwatch.compare(cohdiff.denote(workload, term))
        denotation = document(run)
        found = {entry["point"]["value"]: Fraction(entry["coefficient"]) for entry in denotation["entries"]}
        require(denotation["status"] == "exact", f"{label} is not exact but {denotation['status']}")
        require(found == expected, f"{label} differs from its closed form")
        report.add(label, cohdiff.cost(run))
    return report
