"""Runs commands and measures their time and peak memory."""

import math
import os
import resource
import shlex
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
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
class Rival:
    """Another cohdiff, which is given every command of ours that is timed."""

    ours: Path
    theirs: Path
    # For each command, our cost and theirs. They have none if they failed, or took far longer.
    results: list[tuple[Command, Measurement, Measurement | None]] = field(default_factory=list)


def summarised(runs: Sequence[Measurement]) -> Measurement:
    seconds = statistics.median(run.seconds for run in runs)
    return Measurement(seconds, max(run.peak_mib for run in runs), runs[0].output)


@dataclass(frozen=True)
class Stopwatch:
    scratch: Path
    repeats: int
    cpu_time: bool
    rival: Rival | None = None

    def compare(self, *commands: Command) -> list[Measurement]:
        """Median time and highest peak. The commands take turns, so that a drift in speed hits them alike."""
        outputs = [self.new_file() for _ in commands]
        runs: list[list[Measurement]] = [[] for _ in commands]
        rival_runs: list[list[Measurement]] = [[] for _ in commands]
        for repeat in range(self.repeats):
            for command, output, ours, theirs in zip(commands, outputs, runs, rival_runs, strict=True):
                ours.append(self.once(command, output))
                if len(theirs) == repeat and (run := self.on_rival(command, ours[-1])):
                    theirs.append(run)
        for command, ours, theirs in zip(commands, runs, rival_runs, strict=True):
            if self.rival and self.rival.ours in command:
                whole = len(theirs) == self.repeats
                self.rival.results.append((command, summarised(ours), summarised(theirs) if whole else None))
        return list(map(summarised, runs))

    def on_rival(self, command: Command, ours: Measurement) -> Measurement | None:
        if not self.rival or self.rival.ours not in command:
            return None
        theirs = [self.rival.theirs if word == self.rival.ours else word for word in command]
        return self.attempt(theirs, self.scratch / "rival", cpu_limit=2 + 6 * ours.seconds)

    def attempt(self, command: Command, output: Path, cpu_limit: float) -> Measurement | None:
        try:
            return self.once(command, output, math.ceil(cpu_limit))
        except BenchmarkError:
            return None

    def once(self, command: Command, output: Path, cpu_limit: int = resource.RLIM_INFINITY) -> Measurement:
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
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (cpu_limit, cpu_limit)),
            )
            seconds = clock() - start
        require(
            result.returncode == 0,
            f"{shlex.join(map(str, command))} ended with status {result.returncode}\n{result.stderr}",
        )
        return Measurement(seconds, int(peak.read_text()) / 1024, output)

    def file_of(self, text: str, name: str) -> Path:
        (self.scratch / name).write_text(text)
        return self.scratch / name

    def new_file(self, suffix: str = "") -> Path:
        descriptor, name = tempfile.mkstemp(suffix, dir=self.scratch)
        os.close(descriptor)
        return Path(name)
