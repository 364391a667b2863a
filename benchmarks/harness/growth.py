"""What ten times as long a program costs."""

from collections.abc import Callable
from pathlib import Path

from harness.cohdiff import Cohdiff, document
from harness.measure import Command, Measurement, require
from harness.report import Report
from harness.side import GROWTH


def chained_definitions(count: int) -> str:
    lines = (f"def d{i} = succ d{i - 1}\n" for i in range(1, count))
    return f"def d0 = 0\n{''.join(lines)}def main = d{count - 1}\n"


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("Long programs", ["job", "definitions", *GROWTH])

    def tenfold(
        job: str, count: int, command: Callable[[Path], Command], is_right: Callable[[Measurement, int], bool]
    ) -> None:
        counts = count, 10 * count
        files = [cohdiff.stopwatch.file_of(chained_definitions(n), f"chain-{n}.lcd") for n in counts]
        runs = cohdiff.stopwatch.compare(*map(command, files))
        require(all(map(is_right, runs, counts)), f"{job}: a wrong answer")
        report.add(job, "{:,} and {:,}".format(*counts), *cohdiff.growth(*runs))

    for count in 1000, 10_000:
        tenfold(
            "reading, with `type`",
            count,
            lambda file: cohdiff.by_default("type", file),
            lambda run, _: document(run)["type"] == "nat",
        )
    tenfold(
        "the REPL, through a pipe",
        1000,
        lambda file: ["sh", "-c", '(cat "$2"; echo run main) | "$0" "$1"', cohdiff.executable, "repl", file],
        lambda run, count: str(count - 1) in run.output.read_text().splitlines(),
    )
    tenfold(
        "`check`",
        200,
        lambda file: cohdiff.check(file, "--threads", "1"),
        lambda run, count: document(run)["summary"]["pass"] >= count,
    )
    return report
