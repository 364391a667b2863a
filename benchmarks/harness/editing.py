"""How soon the language server gives the errors of an edit, by the wall clock."""

import json
import statistics
import subprocess
import time
from typing import IO, Any

from harness.cohdiff import Cohdiff
from harness.measure import require
from harness.report import Report

DOCUMENT = {"uri": "untitled:benchmark", "version": 0}
BODIES = [
    "def {name} x = ifz x then {last} 1 else add x ({last} (pred x))",
    "def rec {name} !n = ifz n then coin(1/3) else mul ({last} n) ({name} (pred n))",
    "def {name} x = proj1 (D (twice {last}) (inj1 x))",
    "def {name} x = let y = first x in case y of 0: uniform(6) | _: {last} y",
]


def program(count: int, first: str, end: str) -> str:
    lines = (BODIES[i % 4].format(name=f"f{i}", last=f"f{i - 1}") for i in range(1, count - 2))
    return "\n".join([f"def {first} x = succ x", "def twice f x = f (f x)", "def f0 = succ", *lines, end])


def send(pipe: IO[bytes], **message: Any) -> None:
    content = json.dumps({"jsonrpc": "2.0", **message}).encode()
    pipe.write(b"Content-Length: %d\r\n\r\n%s" % (len(content), content))
    pipe.flush()


def receive(pipe: IO[bytes]) -> Any:
    length = int(pipe.readline().split(b":")[1])
    return json.loads(pipe.read(length + 2))


def delays(cohdiff: Cohdiff, text: str, errors: int) -> list[float]:
    with subprocess.Popen(
        [cohdiff.executable, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as server:
        assert server.stdin
        assert server.stdout
        send(server.stdin, id=1, method="initialize", params={})
        send(server.stdin, method="textDocument/didOpen", params={"textDocument": DOCUMENT | {"text": ""}})
        receive(server.stdout)
        receive(server.stdout)
        seconds = []
        for blanks in range(21):
            edit = {"textDocument": DOCUMENT, "contentChanges": [{"text": " " * blanks + text}]}
            start = time.perf_counter()
            send(server.stdin, method="textDocument/didChange", params=edit)
            found = receive(server.stdout)["params"]["diagnostics"]
            seconds.append(time.perf_counter() - start)
            require(len(found) == errors, f"the language server gave {len(found)} errors, not {errors}")
        return seconds


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("`lsp`", ["definitions", "errors", "median of 21 edits", "longest"])
    for count in 1_000, 10_000:
        for text, errors in (
            (program(count, "first", "$"), 1),
            (program(count, "renamed", ""), (count - 3) // 4),
        ):
            if errors <= 1000:  # after so many, reading stops
                seconds = delays(cohdiff, text, errors)
                times = (f"{1000 * pick(seconds):.0f} ms" for pick in (statistics.median, max))
                report.add(f"{count:,}", f"{errors:,}", *times)
    return report
