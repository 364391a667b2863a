"""The command line: builds, runs the chosen sections and prints their tables."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import (
    against_maude,
    against_ocaml,
    against_rival,
    against_storm,
    building,
    chance,
    checking,
    editing,
    growth,
    hardware,
    operations,
    scaling,
    windows,
)
from harness.cohdiff import Cohdiff
from harness.measure import BenchmarkError, Rival, Stopwatch, output_of
from harness.paths import ROOT

SECTIONS = {
    "maude": against_maude.measure,
    "ocaml": against_ocaml.measure,
    "storm": against_storm.measure,
    "scaling": scaling.measure,
    "growth": growth.measure,
    "operations": operations.measure,
    "denote": windows.measure,
    "check": checking.measure,
    "chance": chance.measure,
    "lsp": editing.measure,
    "build": building.measure,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description="Measures cohdiff against its peers, and prints Markdown tables.",
        epilog="Exit status: 0 measured; 1 a command failed or an answer was wrong.",
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)}; default: all")
    parser.add_argument("--cohdiff", type=Path, metavar="PATH", help="use this executable; install nothing")
    parser.add_argument(
        "--against", type=Path, metavar="PATH", help="also time this other cohdiff, side by side"
    )
    parser.add_argument("--repeats", type=int, default=3, metavar="N", help="runs to a median (default: 3)")
    parser.add_argument("--cpu-time", action="store_true", help="measure CPU time, for a busy machine")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.sections if name not in SECTIONS]:
        parser.error(f"no section {unknown[0]}: choose from {', '.join(SECTIONS)}")
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    if arguments.against and not shutil.which(arguments.against.resolve()):
        parser.error(f"--against: {arguments.against} is not an executable")
    return arguments


def build() -> Path:
    subprocess.run([ROOT / "scripts" / "setup", "benchmarks"], cwd=ROOT, stdout=sys.stderr, check=True)
    subprocess.run([ROOT / "scripts" / "build"], cwd=ROOT, stdout=sys.stderr, check=True)
    return ROOT / "build" / "cohdiff"


def print_tables(cohdiff: Cohdiff, sections: list[str]) -> None:
    clock = "CPU" if cohdiff.stopwatch.cpu_time else "wall-clock"
    print(f"# Benchmarks of {output_of([cohdiff.executable, '--version'])}\n\n{hardware.describe()}.\n")
    print(
        f"Costs are the median {clock} time and the peak memory; runs of each: {cohdiff.stopwatch.repeats}.\n"
    )
    for name in sections:
        print(SECTIONS[name](cohdiff), end="\n\n", flush=True)
    if cohdiff.stopwatch.rival:
        print(against_rival.report(cohdiff, cohdiff.stopwatch.rival))


def main() -> int:
    arguments = parse_arguments()
    sys.set_int_max_str_digits(0)  # exact answers run to thousands of digits
    try:
        executable = arguments.cohdiff.resolve() if arguments.cohdiff else build()
        with tempfile.TemporaryDirectory(prefix="cohdiff-benchmarks-") as scratch:
            rival = Rival(executable, arguments.against.resolve()) if arguments.against else None
            stopwatch = Stopwatch(Path(scratch), arguments.repeats, arguments.cpu_time, rival)
            print_tables(Cohdiff(stopwatch, executable), arguments.sections or list(SECTIONS))
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        print(f"benchmarks: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
