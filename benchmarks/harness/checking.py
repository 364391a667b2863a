"""The cross-checker, on one thread and on two."""

import filecmp

from harness.cohdiff import Cohdiff, document
from harness.measure import require
from harness.paths import EXAMPLES
from harness.report import Report

CAMPAIGN = "--random 2000 --seed 1"


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("`check`", ["command", "passed", "inconclusive", "one thread", "two threads", "speed-up"])
    for label, command in [
        ("`check examples`", cohdiff.check(EXAMPLES)),
        (f"`check {CAMPAIGN}`", cohdiff.check(*CAMPAIGN.split())),
    ]:
        one, two = cohdiff.stopwatch.compare(*([*command, "--threads", count] for count in "12"))
        require(filecmp.cmp(one.output, two.output, shallow=False), f"{label} depends on the threads")
        verdicts = (f"{document(two)['summary'][verdict]:,}" for verdict in ("pass", "inconclusive"))
        report.add(label, *verdicts, cohdiff.cost(one), cohdiff.cost(two), f"{one.seconds / two.seconds:.2f}")
    if cohdiff.stopwatch.cpu_time:
        report.note = "CPU time adds up the threads, so it shows no speed-up."
    return report
