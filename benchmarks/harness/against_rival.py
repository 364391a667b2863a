"""Every command that the sections timed, side by side with another cohdiff."""

from pathlib import Path
from textwrap import shorten

from harness.cohdiff import AMPLE_FUEL, Cohdiff
from harness.measure import Command, Rival
from harness.report import Report


def label(command: Command, executable: Path) -> str:
    words = command[command.index(executable) + 1 :]
    shown = [word.name if isinstance(word, Path) else word for word in words]
    return " ".join(
        shorten(word, 24, placeholder="…") for word in shown if word not in {*AMPLE_FUEL, "--json"}
    )


def report(cohdiff: Cohdiff, rival: Rival) -> Report:
    result = Report(
        f"Against {rival.theirs}",
        ["command", "this one", "the other", "this / other"],
        "The other's answers are not compared. It has no figure where it failed, "
        "or needed over two seconds more than six times our time.",
    )
    for command, ours, theirs in rival.results:
        other = (cohdiff.cost(theirs), f"{ours.seconds / theirs.seconds:.2f}") if theirs else ("none", "")
        result.add(f"`{label(command, rival.ours)}`", cohdiff.cost(ours), *other)
    return result
