"""Large denotations, exported as JSON."""

import mmap
import re

from harness.cohdiff import Cohdiff
from harness.measure import Measurement, require
from harness.report import Report
from harness.targets import scales_linearly, within_budget


def exact_entries(run: Measurement) -> int:
    """Scans the file, since parsing it would take gigabytes."""
    with run.output.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
        require(re.search(rb'"status":\s*"exact"', text) is not None, "a denotation is not exact")
        return sum(1 for _ in re.finditer(rb'"coefficient"', text))


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("`denote --json`", ["workload", "window", "entries", "JSON", "cost"])

    def tenfold(workload: str, max_size: int, *max_nats: int) -> tuple[Measurement, int]:
        windows = [f"--max-nat {max_nat} --max-size {max_size}" for max_nat in max_nats]
        runs = cohdiff.stopwatch.compare(*(cohdiff.denote(workload, "main", *w.split()) for w in windows))
        few, many = counts = [exact_entries(run) for run in runs]
        require(10 * few <= many <= 11 * few, f"{workload}: {many} entries are not ten times {few}")
        for window, count, run in zip(windows, counts, runs, strict=True):
            size = f"{run.output.stat().st_size / 2**20:,.0f} MiB"
            report.add(workload, f"`{window}`", f"{count:,}", size, cohdiff.cost(run))
            run.output.unlink()
        report.targets.append(scales_linearly(f"`denote`: {many / few:.1f}× the entries, {workload}", *runs))
        return runs[-1], many

    largest, entries = tenfold("first-order-window", 3, 45, 99)
    require(entries == 10**6, f"{entries} entries for the 10^6 triples of numerals")
    report.targets.append(within_budget("`denote`: 10^6 entries as JSON", largest))
    tenfold("higher-order-window", 5, 20, 45)
    return report
