"""How the environment machine's cost grows."""

from dataclasses import dataclass

from harness.cohdiff import Cohdiff, value
from harness.measure import Measurement, require
from harness.report import Report, Target
from harness.targets import scales_linearly

MILLION = 10**6
MEMORY_NOISE_MIB = 1


@dataclass(frozen=True)
class Case:
    label: str
    workload: str
    term: str
    expected: int


def sized(workload: str, n: int, plus: int = 0, definition: str = "main") -> Case:
    return Case(f"{workload}: `{definition} {n}`", workload, f"{definition} {n}", n + plus)


def repeated_derivative(order: int, rounds: int) -> Case:
    """Unlike nesting through recursion, this makes words of `order` bits."""
    derivative = f"D^{order} (\\y:nat. succ y) ({'inj1 (' * order}x{')' * order})"
    term = f"repeat 0 (\\x:nat. {'proj1 (' * order}{derivative}{')' * order}) {rounds}"
    return Case(f"loop: `D^{order}`, {rounds} times", "loop", term, rounds)


TENFOLD = {
    "the recursion depth": [sized("deep-derivative", n, plus=1) for n in (MILLION, 10 * MILLION)],
    "the length of the walk": [sized("walk-derivative", n) for n in (MILLION // 2, 5 * MILLION)],
    "the `D`s nested by recursion": [sized("nested-derivatives", n) for n in (MILLION // 2, 5 * MILLION)],
    "the `D`s nested in the source": [repeated_derivative(order, 10_000) for order in (100, 1000)],
}


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("How `env` scales", ["program", "cost"])

    def compare(*cases: Case) -> list[Measurement]:
        runs = cohdiff.stopwatch.compare(*(cohdiff.run(case.workload, case.term) for case in cases))
        for case, run in zip(cases, runs, strict=True):
            require(value(run) == case.expected, f"{case.label} gave {value(run)}, not {case.expected}")
            report.add(case.label, cohdiff.cost(run))
        return runs

    plain, linear = compare(*(sized("deep-derivative", MILLION, 1, name) for name in ("plain", "main")))
    ratio = linear.seconds / plain.seconds
    report.targets.append(
        Target("`env`: `lin` against plain at 10^6", "at most 2× the time", f"{ratio:.2f}×", ratio <= 2)
    )

    for what, cases in TENFOLD.items():
        report.targets.append(scales_linearly(f"`env`: ten times {what}", *compare(*cases)))

    short, long = compare(sized("loop", MILLION), sized("loop", 100 * MILLION))
    report.targets.append(
        Target(
            "`env`: a loop of 10^8 rounds against 10^6",
            f"the same memory, within {MEMORY_NOISE_MIB} MiB",
            f"{long.peak_mib:.1f} MiB against {short.peak_mib:.1f} MiB",
            long.peak_mib <= short.peak_mib + MEMORY_NOISE_MIB,
        )
    )
    return report
