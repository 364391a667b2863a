"""The cross-checker, on one thread and on two."""

import filecmp

from harness.cohdiff import Cohdiff, document
from harness.measure import Command, Measurement, require
from harness.paths import EXAMPLES
from harness.report import Report, Target
from harness.targets import within_budget

RANDOM_TERMS = 2000


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("`check`", ["command", "passed", "inconclusive", "one thread", "two threads", "speed-up"])

    def on_two_threads(label: str, command: Command) -> Measurement:
        one, two = cohdiff.stopwatch.compare(*([*command, "--threads", count] for count in "12"))
        require(filecmp.cmp(one.output, two.output, shallow=False), f"{label} depends on the threads")
        verdicts = (f"{document(two)['summary'][verdict]:,}" for verdict in ("pass", "inconclusive"))
        ratio = one.seconds / two.seconds
        report.add(label, *verdicts, cohdiff.cost(one), cohdiff.cost(two), f"{ratio:.2f}")
        if not cohdiff.stopwatch.cpu_time:
            what = f"{label}: two threads against one"
            report.targets.append(Target(what, "1.7× as fast, same output", f"{ratio:.2f}×", ratio >= 1.7))
        return two

    examples = on_two_threads("`check examples`", cohdiff.check(EXAMPLES))
    report.targets.append(within_budget("`check examples`", examples))

    campaign = ["--random", str(RANDOM_TERMS), "--seed", "1"]
    rate = RANDOM_TERMS / on_two_threads(f"`check {' '.join(campaign)}`", cohdiff.check(*campaign)).seconds
    report.targets.append(
        Target("`check --random` on two threads", "200 terms a second", f"{rate:,.0f} a second", rate >= 200)
    )
    if cohdiff.stopwatch.cpu_time:
        report.note = "CPU time adds up the threads, so the speed-up is not judged."
    return report
