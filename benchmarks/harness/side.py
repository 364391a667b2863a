"""One implementation under measurement."""

from harness.measure import Command, Measurement, Stopwatch
from harness.report import START_UP_FACTOR, TOO_QUICK


class Side:
    def __init__(self, stopwatch: Stopwatch, idle: Command) -> None:
        self.stopwatch = stopwatch
        self.start_up = stopwatch.compare(idle)[0].seconds

    def time(self, run: Measurement) -> str:
        mark = TOO_QUICK if run.seconds < START_UP_FACTOR * self.start_up else ""
        return f"{run.seconds:.3f} s{mark}"

    def cost(self, run: Measurement) -> str:
        return f"{self.time(run)}, {run.peak_mib:,.1f} MiB"
