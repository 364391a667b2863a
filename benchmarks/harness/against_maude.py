"""The deterministic machine against the same machine in Maude."""

import re
from statistics import geometric_mean

from harness.cohdiff import Cohdiff, document, value
from harness.maude_terms import translate
from harness.measure import Command, Measurement, Stopwatch, output_of, require
from harness.paths import PEERS
from harness.report import Report, Target
from harness.side import Side

WITHOUT_D = {"factorial": 9, "ackermann": 7, "primes": 100, "iteration": 19}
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
        report.add(f"{workload} {size}", f"{steps:,}", cohdiff.cost(ours), maude.cost(theirs), f"{ratio:.2f}")

    mean = geometric_mean(ratios.values())
    without_d, with_d = (geometric_mean(ratios[name] for name in group) for group in (WITHOUT_D, WITH_D))
    # Maude's machine delays fewer differentials than ours, so the target must hold without `D` as well.
    figure = f"{without_d:.0f}× without `D`, {with_d:.0f}× with it, {mean:.0f}× in all"
    report.targets.append(Target("`det` against Maude", "20× as fast", figure, min(mean, without_d) >= 20))
    return report
