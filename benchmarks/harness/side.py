"""One implementation under measurement."""

from harness.measure import Command, Measurement, Stopwatch
from harness.report import START_UP_FACTOR, TOO_QUICK

GROWTH = ("smaller", "larger", "time ratio", "memory ratio")


class Side:
    def __init__(self, stopwatch: Stopwatch, idle: Command) -> None:
        self.stopwatch = stopwatch
        self.start_up = stopwatch.compare(idle)[0].seconds

    def time(self, run: Measurement) -> str:
        mark = TOO_QUICK if run.seconds < START_UP_FACTOR * self.start_up else ""
        return f"{run.seconds:.3f} s{mark}"

    def cost(self, run: Measurement) -> str:
        return f"{self.time(run)}, {run.peak_mib:,.1f} MiB"

    def growth(self, small: Measurement, large: Measurement) -> tuple[str, ...]:
        """The cells under GROWTH."""
        ratios = large.seconds / small.seconds, large.peak_mib / small.peak_mib
        return self.cost(small), self.cost(large), *(f"{ratio:.1f}" for ratio in ratios)
