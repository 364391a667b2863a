"""Builds the checker with one source file replaced, and runs it.

The edited copy is compiled alone and linked ahead of the library, so neither the sources nor the
shipped executable hold any trace of it.
"""

import json
import resource
import shlex
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
LAYERS = ["cohdiff_semantics", "cohdiff_syntax", "cohdiff_models"]
LIBRARIES = ["-lflint", "-lgmp", "-lfmt", "-lboost_context", "-pthread"]
MEMORY = 3 << 30
Summary = dict[str, int]


@dataclass(frozen=True)
class Finding:
    """`how` is the check that failed, or `crash`, or `hang`."""

    how: str
    terms: int = 0
    nodes: int = 0

    @property
    def is_report(self) -> bool:
        return self.how not in ("crash", "hang")


class Workshop:
    def __init__(self, build: Path) -> None:
        """The build needs one object for each source file, so that the linker can leave one out."""
        if not build.exists():
            configure = ["cmake", "-S", str(ROOT), "-B", str(build), "-DCMAKE_UNITY_BUILD=OFF"]
            subprocess.run(configure, check=True, stdout=sys.stderr)
        compile_all = ["cmake", "--build", str(build), "-j", "2", "-t", *LAYERS]
        subprocess.run(compile_all, check=True, stdout=sys.stderr)
        self.build = build.resolve()
        entries = json.loads((build / "compile_commands.json").read_text())
        self.commands = {Path(entry["file"]): shlex.split(entry["command"]) for entry in entries}
        self.driver = self.build / "driver.o"
        if not self.compile("semantics/checker/check.cpp", HERE / "driver.cpp", self.driver):
            raise RuntimeError("the driver does not compile")

    def compile(self, like: str, source: Path, target: Path) -> bool:
        command = self.commands[ROOT / like]
        flags = command[: command.index("-o")]
        done = subprocess.run([*flags, "-w", "-c", source, "-o", target], capture_output=True, check=False)
        return done.returncode == 0

    def mutated(self, file: str, text: str, folder: Path) -> Path | None:
        """The executable, if the text compiles."""
        source, target, executable = folder / "mutant.cpp", folder / "mutant.o", folder / "mutant"
        source.write_text(text)
        if not self.compile(file, source, target):
            return None
        layers = [self.build / f"lib{layer}.a" for layer in LAYERS]
        linker = [self.commands[ROOT / file][0], *(["-fuse-ld=lld"] if shutil.which("ld.lld") else [])]
        subprocess.run([*linker, self.driver, target, *layers, *LIBRARIES, "-o", executable], check=True)
        return executable


def hunt(executable: Path, arguments: list[str], seconds: int) -> Finding | Summary:
    """Runs the driver under a limit on its processor time. With no finding, gives its counts of verdicts."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    done = subprocess.run([executable, *arguments], capture_output=True, check=False, preexec_fn=limit)
    if done.returncode != 0:
        return Finding("hang" if -done.returncode == signal.SIGXCPU else "crash")
    report = json.loads(done.stdout)
    if found := report.get("counterexample"):
        return Finding(found["result"]["check"], found["index"] + 1, found["nodes"])
    failures = [result["check"] for result in report.get("results", ()) if result["verdict"] == "fail"]
    return Finding(failures[0]) if failures else report["summary"]
