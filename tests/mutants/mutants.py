"""Measures the checker on seeded bugs: python3 tests/mutants/mutants.py [WORD].

Each fault is compiled from an edited copy of one source file, and linked ahead of the library,
so neither the sources nor the shipped executable hold any trace of it.
"""

import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SEEDS = (1, 2, 3)
MOST_TERMS = 10_000
LARGEST_MEDIAN = 15
COMPILER = [os.environ.get("CXX", "c++"), "-std=c++20", "-O1", f"-I{ROOT}"]


@dataclass(frozen=True)
class Mutant:
    part: str
    name: str
    file: str
    old: str
    new: str

    def source(self) -> str:
        pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", self.old)))
        edited, count = re.subn(pattern, lambda _: self.new, (ROOT / self.file).read_text())
        if count != 1:
            raise ValueError(f"'{self.name}' matches {self.file} {count} times")
        return edited


@dataclass(frozen=True)
class Finding:
    terms: int
    nodes: int
    check: str


def all_mutants() -> list[Mutant]:
    return [Mutant(**fields) for fields in tomllib.loads((HERE / "mutants.toml").read_text())["mutant"]]


def build_library() -> list[Path]:
    """One object for each source file, so that the linker can leave out the one that is replaced."""
    build = ROOT / "build-mutants"
    subprocess.run(
        ["cmake", "-S", ROOT, "-B", build, "-DCMAKE_UNITY_BUILD=OFF"], check=True, stdout=sys.stderr
    )
    jobs = str(os.cpu_count())
    subprocess.run(
        ["cmake", "--build", build, "-j", jobs, "-t", "cohdiff_semantics"], check=True, stdout=sys.stderr
    )
    subprocess.run([*COMPILER, "-c", HERE / "driver.cpp", "-o", build / "driver.o"], check=True)
    return [
        build / "driver.o",
        *(build / f"libcohdiff_{layer}.a" for layer in ("semantics", "syntax", "models")),
    ]


def hunt(executable: Path, seed: int) -> Finding | None:
    """A crash is not a finding: the checker has to report the fault."""
    done = subprocess.run([executable, str(seed), str(MOST_TERMS)], capture_output=True, check=False)
    found = json.loads(done.stdout).get("counterexample") if done.returncode == 0 else None
    return Finding(found["index"] + 1, found["nodes"], found["result"]["check"]) if found else None


def findings_for(mutant: Mutant, library: list[Path]) -> list[Finding | None]:
    with tempfile.TemporaryDirectory() as folder:
        source, executable = Path(folder, "mutant.cpp"), Path(folder, "mutant")
        source.write_text(mutant.source())
        subprocess.run(
            [*COMPILER, source, *library, "-lgmp", "-lfmt", "-pthread", "-o", executable], check=True
        )
        return [hunt(executable, seed) for seed in SEEDS]


def main() -> int:
    chosen = [m for m in all_mutants() if all(word in f"{m.part} {m.name}" for word in sys.argv[1:])]
    library = build_library()
    print("| part | fault | terms to find it | nodes, shrunk | found by |\n| --- | --- | --- | --- | --- |")
    everything: list[Finding | None] = []
    for mutant in chosen:
        findings = findings_for(mutant, library)
        everything += findings
        terms = ", ".join(str(found.terms) if found else "missed" for found in findings)
        nodes = ", ".join(str(found.nodes) if found else "-" for found in findings)
        checks = ", ".join(sorted({found.check for found in findings if found}))
        print(f"| {mutant.part} | {mutant.name} | {terms} | {nodes} | {checks} |", flush=True)

    hits = [found for found in everything if found]
    if not hits:
        return 1
    median = statistics.median(found.nodes for found in hits)
    slowest = max(found.terms for found in hits)
    print(f"\n{len(chosen)} faults; {len(hits)} of {len(everything)} campaigns found theirs, ", end="")
    print(f"the slowest after {slowest} terms; the median counterexample has {median:g} nodes.")
    return 0 if len(hits) == len(everything) and median <= LARGEST_MEDIAN else 1


if __name__ == "__main__":
    sys.exit(main())
