"""Large denotations, written as JSON and read back."""

import mmap
import re
from dataclasses import replace

from harness.cohdiff import Cohdiff
from harness.measure import Measurement, require
from harness.report import Report
from harness.side import GROWTH


def exact_entries(run: Measurement) -> int:
    """Scans the file, since parsing it would take gigabytes."""
    with run.output.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
        require(re.search(rb'"status":\s*"exact"', text) is not None, "a denotation is not exact")
        return sum(1 for _ in re.finditer(rb'"coefficient"', text))


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("Large denotations", ["job", "entries", *GROWTH])
    for workload, max_size, max_nats in (
        ("first-order-window", 3, (45, 99)),
        ("higher-order-window", 5, (20, 45)),
    ):
        windows = [("--max-nat", str(max_nat), "--max-size", str(max_size)) for max_nat in max_nats]
        written = cohdiff.stopwatch.compare(*(cohdiff.denote(workload, "main", *flags) for flags in windows))
        few, many = counts = [exact_entries(run) for run in written]
        require(10 * few <= many <= 11 * few, f"{workload}: {many} entries are not ten times {few}")
        report.add(f"`denote --json` of {workload}", f"{few:,} and {many:,}", *cohdiff.growth(*written))
        if workload == "first-order-window":
            require(many == 10**6, f"{many} entries for the 10^6 triples of numerals")
            written = [
                replace(run, output=run.output.rename(run.output.with_name(f"{count}-entries.json")))
                for run, count in zip(written, counts, strict=True)
            ]
            read = cohdiff.stopwatch.compare(*(cohdiff.by_default("show", run.output) for run in written))
            require([exact_entries(run) for run in read] == counts, "`show` lost entries")
            report.add("`show --json` of that file", f"{few:,} and {many:,}", *cohdiff.growth(*read))
            written += read
        for run in written:
            run.output.unlink()
    return report
