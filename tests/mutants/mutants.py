"""Measures the checker on seeded bugs: python3 tests/mutants/mutants.py [WORD...]."""

import argparse
import re
import statistics
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

from workshop import HERE, ROOT, Finding, Workshop, hunt

SEEDS = (1, 2, 3)
MOST_TERMS = 10_000
MOST_SECONDS = 300
LARGEST_MEDIAN = 15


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


def all_mutants() -> list[Mutant]:
    return [Mutant(**fields) for fields in tomllib.loads((HERE / "mutants.toml").read_text())["mutant"]]


def findings_for(mutant: Mutant, workshop: Workshop) -> list[Finding | None]:
    """A crash is not a finding here: the checker has to report the fault."""
    with tempfile.TemporaryDirectory() as folder:
        executable = workshop.mutated(mutant.file, mutant.source(), Path(folder))
        if executable is None:
            raise ValueError(f"'{mutant.name}' does not compile")
        findings = [hunt(executable, [str(seed), str(MOST_TERMS)], MOST_SECONDS) for seed in SEEDS]
        return [found if isinstance(found, Finding) and found.is_report else None for found in findings]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="only the faults whose part and name have them all")
    parser.add_argument("--build", type=Path, default=ROOT / "build-mutants")
    options = parser.parse_args()
    chosen = [m for m in all_mutants() if all(word in f"{m.part} {m.name}" for word in options.words)]
    workshop = Workshop(options.build)
    print("| part | fault | terms to find it | nodes, shrunk | found by |\n| --- | --- | --- | --- | --- |")
    everything: list[Finding | None] = []
    for mutant in chosen:
        findings = findings_for(mutant, workshop)
        everything += findings
        terms = ", ".join(str(found.terms) if found else "missed" for found in findings)
        nodes = ", ".join(str(found.nodes) if found else "-" for found in findings)
        checks = ", ".join(sorted({found.how for found in findings if found}))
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
