"""The environment machine against the same call-by-name programs in OCaml."""

import shutil
from pathlib import Path
from statistics import geometric_mean

from harness.cohdiff import Cohdiff, value
from harness.measure import Command, output_of, require
from harness.paths import PEERS
from harness.report import Report
from harness.side import Side

# Each of these uses every argument once, so env gains nothing by sharing an argument's numeral.
TUNED_ON = {"factorial": 11, "ackermann": 10, "primes": 450, "iteration": 24}
HELD_OUT = {"continuations": 36, "delays": 20_000}


def compiled(scratch: Path, compiler: str, *flags: str) -> Path:
    source = shutil.copy(PEERS / "by_name.ml", scratch)  # the compilers write beside their source
    executable = scratch / f"by_name.{compiler}"
    output_of([compiler, *flags, source, "-o", executable])
    return executable


def measure(cohdiff: Cohdiff) -> Report:
    stopwatch = cohdiff.stopwatch
    programs = [
        compiled(stopwatch.scratch, "ocamlc"),
        compiled(stopwatch.scratch, "ocamlopt", "-O3", "-inline", "200"),
    ]
    bytecode, native = (Side(stopwatch, [program, "factorial", "0"]) for program in programs)
    report = Report(
        f"`env` against OCaml {output_of(['ocamlc', '-version'])}",
        ["workload", "`env`", "bytecode", "native", "`env` / bytecode", "`env` / native"],
    )
    ratios = {}
    for workload, size in (TUNED_ON | HELD_OUT).items():
        peers: list[Command] = [[program, workload, str(size)] for program in programs]
        ours, *theirs = stopwatch.compare(cohdiff.run(workload, f"main {size}"), *peers)
        for run in theirs:
            require(run.output.read_text() == str(value(ours)), f"{workload}: env and OCaml disagree")
        ratios[workload] = [ours.seconds / run.seconds for run in theirs]
        costs = cohdiff.cost(ours), bytecode.cost(theirs[0]), native.cost(theirs[1])
        report.add(f"{workload} {size}", *costs, *(f"{ratio:.2f}" for ratio in ratios[workload]))

    for label, group in ("the first four", TUNED_ON), ("the last two", HELD_OUT):
        means = map(geometric_mean, zip(*(ratios[name] for name in group), strict=True))
        report.add(f"geometric mean of {label}", "", "", "", *(f"{mean:.2f}" for mean in means))
    return report
