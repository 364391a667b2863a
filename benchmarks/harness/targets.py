"""The kinds of target that several sections share."""

from harness.measure import Measurement
from harness.report import Target


def within_budget(what: str, run: Measurement) -> Target:
    figure = f"{run.seconds:.2f} s, {run.peak_mib:,.0f} MiB"
    return Target(what, "10 s and 1 GiB", figure, run.seconds <= 10 and run.peak_mib <= 1024)


def scales_linearly(what: str, small: Measurement, tenfold: Measurement) -> Target:
    time, memory = tenfold.seconds / small.seconds, tenfold.peak_mib / small.peak_mib
    figure = f"{time:.1f}× the time, {memory:.1f}× the memory"
    return Target(what, "at most 15× the time and the memory", figure, max(time, memory) <= 15)
