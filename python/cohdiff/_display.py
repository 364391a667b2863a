"""Tables, as text for a terminal and as HTML for Jupyter."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import islice

MOST_ROWS = 40


@dataclass(frozen=True)
class Table:
    caption: str
    heads: Sequence[str]
    rows: Iterable[Sequence[object]]  # read only as far as is shown
    length: int

    def _cells(self) -> list[list[str]]:
        rows = [[str(cell) for cell in row] for row in islice(self.rows, MOST_ROWS)]
        return [list(self.heads), *rows] if rows else []

    def _captions(self) -> list[str]:
        hidden = self.length - MOST_ROWS
        return self.caption.splitlines() + ([f"rows not shown: {hidden:,}"] if hidden > 0 else [])

    def text(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
        return "\n".join(lines + self._captions())

    def html(self) -> str:
        rows = "".join(
            "<tr>" + "".join(_html_cell(cell, "td" if position else "th") for cell in row) + "</tr>\n"
            for position, row in enumerate(self._cells())
        )
        caption = "<br>".join(map(_verbatim, self._captions()))
        return (f"<table>\n{rows}</table>\n" if rows else "") + f"<p>{caption}</p>"


def _verbatim(text: str) -> str:
    """MathJax leaves code elements alone, so a dollar sign stays one."""
    return f'<code style="background: none">{escape(text)}</code>'


def _html_cell(text: str, tag: str) -> str:
    return f'<{tag} style="text-align: left">{_verbatim(text)}</{tag}>'


class Tabular(ABC):
    """A result that shows itself as a table."""

    @abstractmethod
    def _table(self) -> Table: ...

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"
