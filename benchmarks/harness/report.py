"""Markdown tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

START_UP_FACTOR = 10
TOO_QUICK = " †"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


@dataclass
class Report:
    title: str
    header: Sequence[str]
    note: str = ""
    rows: list[Sequence[str]] = field(default_factory=list)

    def add(self, *cells: str) -> None:
        self.rows.append(cells)

    def __str__(self) -> str:
        parts = [f"## {self.title}", table(self.header, self.rows), self.note]
        if TOO_QUICK in parts[1]:
            parts.append(f"{TOO_QUICK.strip()} Too quick: under {START_UP_FACTOR} times its start-up time.")
        return "\n\n".join(filter(None, parts))
