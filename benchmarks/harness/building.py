"""Building the command from nothing, as the README does."""

import os
import re
import shutil
from pathlib import Path

from harness.cohdiff import Cohdiff
from harness.measure import BenchmarkError, children_cpu_seconds
from harness.paths import ROOT
from harness.report import Report


def source_of(executable: Path) -> Path:
    cache = executable.with_name("CMakeCache.txt")
    found = cache.exists() and re.search(r"^CMAKE_HOME_DIRECTORY:\w+=(.*)", cache.read_text(), re.MULTILINE)
    if not found:
        raise BenchmarkError(f"{executable} is not in a build folder, so its source is unknown")
    return Path(found[1])


def measure(cohdiff: Cohdiff) -> Report:
    stopwatch = cohdiff.stopwatch
    jobs = len(os.sched_getaffinity(0))
    report = Report(f"Building, with {jobs} jobs", ["source", "cost", "CPU time"], "Each is built once.")
    sources = {"this one": ROOT} | (
        {"the other": source_of(stopwatch.rival.theirs)} if stopwatch.rival else {}
    )
    script = f'cmake -S "$0" -B "$1" && cmake --build "$1" --parallel {jobs} --target cohdiff'
    for name, source in sources.items():
        folder = stopwatch.scratch / "build"
        start = children_cpu_seconds()
        run = stopwatch.once(["sh", "-c", script, source, folder], stopwatch.new_file())
        report.add(name, cohdiff.cost(run), f"{children_cpu_seconds() - start:.0f} s")
        shutil.rmtree(folder)
    return report
