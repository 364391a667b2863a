"""Runs commands and measures their time and peak memory."""

import os
import resource
import shlex
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class BenchmarkError(Exception):
    """A command failed or gave a wrong answer, so its figures would mean nothing."""


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise BenchmarkError(complaint)


def output_of(command: Command) -> str:
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    require(result.returncode == 0, f"{shlex.join(map(str, command))} failed:\n{result.stderr}")
    return result.stdout.strip()


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_mib: float
    output: Path


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass(frozen=True)
class Stopwatch:
    scratch: Path
    repeats: int
    cpu_time: bool

    def compare(self, *commands: Command) -> list[Measurement]:
        """Median time and highest peak. The commands take turns, so that a drift in speed hits them alike."""
        outputs = [self.new_file() for _ in commands]
        rounds = [list(map(self.once, commands, outputs)) for _ in range(self.repeats)]
        return [
            Measurement(
                statistics.median(run.seconds for run in runs),
                max(run.peak_mib for run in runs),
                runs[0].output,
            )
            for runs in zip(*rounds, strict=True)
        ]

    def once(self, command: Command, output: Path) -> Measurement:
        # A child's peak memory starts from that of the process that forked it, so tiny GNU time forks it.
        peak = self.scratch / "peak"
        clock = children_cpu_seconds if self.cpu_time else time.perf_counter
        with output.open("wb") as stdout:
            start = clock()
            result = subprocess.run(
                ["time", "--format=%M", f"--output={peak}", *command],
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=subprocess.PIPE,
                text=True,
                check=False,
            )
            seconds = clock() - start
        require(
            result.returncode == 0,
            f"{shlex.join(map(str, command))} ended with status {result.returncode}\n{result.stderr}",
        )
        return Measurement(seconds, int(peak.read_text()) / 1024, output)

    def new_file(self, suffix: str = "") -> Path:
        descriptor, name = tempfile.mkstemp(suffix, dir=self.scratch)
        os.close(descriptor)
        return Path(name)
