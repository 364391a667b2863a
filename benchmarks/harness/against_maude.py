"""The deterministic machine against the same machine in Maude."""

import re
from statistics import geometric_mean

from harness.cohdiff import Cohdiff, document, value
from harness.maude_terms import translate
from harness.measure import Command, Measurement, Stopwatch, output_of, require
from harness.paths import PEERS
from harness.report import Report
from harness.side import Side

WITHOUT_D = {"factorial": 9, "ackermann": 7, "primes": 120, "iteration": 20}
# The paper's machines differentiate the rest of the program at each recursive call, so terms explode.
WITH_D = {"deep-derivative": 3, "nested-derivatives": 5, "walk-derivative": 4}


def reduction(stopwatch: Stopwatch, term: str) -> Command:
    script = stopwatch.new_file(".maude")
    script.write_text(f"reduce start({translate(term)}) .\nquit\n")
    return ["maude", "-no-banner", "-no-wrap", "-batch", PEERS / "det.maude", script]


def value_and_steps(run: Measurement) -> tuple[int, ...]:
    outcome = re.search(r"result Outcome: value\((\d+), (\d+)\)", run.output.read_text())
    return tuple(map(int, outcome.groups())) if outcome else ()


def measure(cohdiff: Cohdiff) -> Report:
    stopwatch = cohdiff.stopwatch
    maude = Side(stopwatch, reduction(stopwatch, "0"))
    report = Report(
        f"`det` against Maude {output_of(['maude', '--version'])}",
        ["workload", "steps", "`det`", "Maude", "Maude / `det`"],
    )
    ratios = {}
    for workload, size in (WITHOUT_D | WITH_D).items():
        term = f"main {size}"
        ours, theirs = stopwatch.compare(
            cohdiff.run(workload, term, "det"), reduction(stopwatch, cohdiff.written_out(workload, term))
        )
        steps = document(ours)["steps"]
        expected, found = (value(ours), steps), value_and_steps(theirs)
        require(found == expected, f"{workload}: value and steps are {expected}, but {found} in Maude")
        on_env = stopwatch.once(cohdiff.run(workload, term), stopwatch.new_file())
        require(value(on_env) == value(ours), f"{workload}: env and det disagree")
        ratio = ratios[workload] = theirs.seconds / ours.seconds
        report.add(f"{workload} {size}", f"{steps:,}", cohdiff.cost(ours), maude.cost(theirs), f"{ratio:.1f}")

    for label, group in ("without `D`", WITHOUT_D), ("with `D`", WITH_D):
        report.add(
            f"geometric mean {label}", "", "", "", f"{geometric_mean(map(ratios.__getitem__, group)):.1f}"
        )
    return report
