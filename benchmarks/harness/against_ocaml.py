"""The environment machine against the same call-by-name programs in OCaml."""

import shutil
from pathlib import Path
from statistics import geometric_mean

from harness.cohdiff import Cohdiff, value
from harness.measure import Command, output_of, require
from harness.paths import PEERS
from harness.report import Report, Target
from harness.side import Side

# Each of these uses every argument once, so env gains nothing by sharing an argument's numeral.
SIZES = {"factorial": 11, "ackermann": 9, "primes": 400, "iteration": 23}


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
    ratios = []
    for workload, size in SIZES.items():
        peers: list[Command] = [[program, workload, str(size)] for program in programs]
        ours, *theirs = stopwatch.compare(cohdiff.run(workload, f"main {size}"), *peers)
        for run in theirs:
            require(run.output.read_text() == str(value(ours)), f"{workload}: env and OCaml disagree")
        ratios.append([ours.seconds / run.seconds for run in theirs])
        costs = cohdiff.cost(ours), bytecode.cost(theirs[0]), native.cost(theirs[1])
        report.add(f"{workload} {size}", *costs, *(f"{ratio:.2f}" for ratio in ratios[-1]))

    to_bytecode, to_native = map(geometric_mean, zip(*ratios, strict=True))
    report.add("geometric mean", "", "", "", f"{to_bytecode:.2f}", f"{to_native:.2f}")
    figure = f"{to_bytecode:.2f}× the time ({to_native:.1f}× native's)"
    report.targets.append(Target("`env` against OCaml bytecode", "no slower", figure, to_bytecode <= 1))
    return report
