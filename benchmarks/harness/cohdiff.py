"""The commands of cohdiff that are measured, and what they answer."""

import json
from pathlib import Path
from typing import Any

from harness.measure import Command, Measurement, Stopwatch, output_of, require
from harness.paths import WORKLOADS
from harness.side import Side

AMPLE_FUEL = ("--fuel", "1e12")


class Cohdiff(Side):
    def __init__(self, stopwatch: Stopwatch, executable: Path) -> None:
        self.executable = executable
        super().__init__(stopwatch, self.run("loop", "0"))

    def on(self, command: str, workload: str, term: str) -> Command:
        return [self.executable, command, WORKLOADS / f"{workload}.lcd", "-e", term, *AMPLE_FUEL]

    def run(self, workload: str, term: str, machine: str = "env") -> Command:
        return [*self.on("run", workload, term), "--json", "--machine", machine]

    def denote(self, workload: str, term: str, *flags: str) -> Command:
        return [*self.on("denote", workload, term), "--json", *flags]

    def by_default(self, command: str, file: Path, *flags: str) -> Command:
        """With the default fuel."""
        return [self.executable, command, file, "--json", *flags]

    def check(self, *arguments: str | Path) -> Command:
        return [self.executable, "check", "--json", *arguments]

    def written_out(self, workload: str, term: str) -> str:
        return output_of(self.on("print", workload, term))


def document(run: Measurement) -> Any:
    return json.loads(run.output.read_bytes())


def value(run: Measurement) -> int:
    result = document(run)
    require(result["outcome"] == "value", f"a run ended with {result['outcome']}")
    return int(result["value"])
