"""Definitions and assertions, as in a .lcd file."""

import os
from collections.abc import Iterator, Mapping
from typing import Self

from cohdiff import _core
from cohdiff._core import Term
from cohdiff._display import Table, Tabular, counted


class Program(Tabular, Mapping[str, Term]):
    """An immutable mapping from the names of definitions to their terms. `name` is for error messages."""

    def __init__(self, text: str, name: str = "<program>") -> None:
        self._source = (text, name)
        self._native = _core.parse_program(text, name)
        self._terms = self._native.definitions()

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Self:
        """Read a file, in any encoding that the command line reads."""
        encoded = os.fsencode(path)
        return cls(_core.read_source(encoded), encoded.decode(errors="replace"))

    def term(self, text: str) -> Term:
        """Read a term that may use the definitions."""
        return self._native.parse_term(text)

    def __getitem__(self, name: str) -> Term:
        return self._terms[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def __reduce__(self) -> tuple[type[Self], tuple[str, str]]:
        return type(self), self._source

    def _table(self) -> Table:
        rows = ((name, term.type) for name, term in self.items())
        return Table(counted(len(self), "definition"), ("name", "type"), rows, len(self))
