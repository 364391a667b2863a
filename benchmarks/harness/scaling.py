"""How the machines' cost grows."""

from dataclasses import dataclass, replace

from harness.cohdiff import Cohdiff, value
from harness.measure import require
from harness.report import Report
from harness.side import GROWTH

MILLION = 10**6


@dataclass(frozen=True)
class Case:
    workload: str
    term: str
    expected: int
    machine: str = "env"


def sized(workload: str, n: int, plus: int = 0, definition: str = "main") -> Case:
    return Case(workload, f"{definition} {n}", n + plus)


def repeated_derivative(order: int, rounds: int) -> Case:
    """Unlike nesting through recursion, this makes words of `order` bits."""
    derivative = f"D^{order} (\\y:nat. succ y) ({'inj1 (' * order}x{')' * order})"
    term = f"repeat 0 (\\x:nat. {'proj1 (' * order}{derivative}{')' * order}) {rounds}"
    return Case("loop", term, rounds)


PAIRS = {
    "`env`: a recursion 10^7 deep, plain and under `lin`": [
        sized("deep-derivative", 10 * MILLION, 1, name) for name in ("plain", "main")
    ],
    "`env`: a derivative through 5·10^6 and 5·10^7 calls": [
        sized("deep-derivative", n, plus=1) for n in (5 * MILLION, 50 * MILLION)
    ],
    "`env`: the derivative of a walk of 10^6 and 10^7 steps": [
        sized("walk-derivative", n) for n in (MILLION, 10 * MILLION)
    ],
    "`env`: 5·10^5 and 5·10^6 `D`s nested by recursion": [
        sized("nested-derivatives", n) for n in (MILLION // 2, 5 * MILLION)
    ],
    "`env`: `D^100` and `D^1000`, 20,000 times": [
        repeated_derivative(order, 20_000) for order in (100, 1000)
    ],
    "`env`: a loop of 10^7 and 10^8 rounds": [sized("loop", n) for n in (10 * MILLION, 100 * MILLION)],
    "`det`: a loop of 5·10^5 and 5·10^6 rounds": [
        replace(sized("loop", n), machine="det") for n in (MILLION // 2, 5 * MILLION)
    ],
}


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("How the machines scale", ["programs", *GROWTH])
    for label, cases in PAIRS.items():
        runs = cohdiff.stopwatch.compare(*(cohdiff.run(c.workload, c.term, c.machine) for c in cases))
        for case, run in zip(cases, runs, strict=True):
            require(value(run) == case.expected, f"{label}: {value(run)} in place of {case.expected}")
        report.add(label, *cohdiff.growth(*runs))
    return report
