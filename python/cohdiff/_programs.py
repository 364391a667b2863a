"""Definitions and assertions, as in a .lcd file."""

import hashlib
import os
from collections.abc import Callable, Iterator, Mapping
from typing import Literal, NamedTuple, Self

from cohdiff import _core
from cohdiff._arguments import FractionLike, parameter_texts
from cohdiff._display import Table, Tabular, counted
from cohdiff._errors import Error, warn_of
from cohdiff._multisets import TermMultiset, summands_of
from cohdiff._reading import read_term
from cohdiff._terms import Term, term_of, turnstile


class Assertion(NamedTuple):
    left: Term
    relation: Literal["=", "!=", "<="]
    right: Term
    text: str
    line: int


class Program(Tabular, Mapping[str, Term]):
    """An immutable mapping from the names of definitions to their terms.

    `name` is the file's, for error messages and for imports, which are relative to it.
    `parameters` gives values to the program's `var p : prob`.
    """

    def __init__(
        self, text: str, name: str = "<program>", parameters: Mapping[str, FractionLike] | None = None
    ) -> None:
        self.text = text
        self.name = name
        self._values = parameter_texts(parameters or {})
        self._native = _core.parse_program(text, os.fsencode(name), self._values)
        for given in self._values:
            if not self._native.declares_parameter(given):
                raise Error(
                    f"the value of {given} has no effect, because nothing declares var {given} : prob"
                )
        warn_of(self._native.warnings())
        self._terms: dict[str, Term | None] = dict.fromkeys(self._native.names())  # each made when asked for
        # So that it can be read again from another working folder, and be known to be the same.
        imported = self._native.imported_files()
        self._path = os.path.abspath(name) if imported else name
        self._imports = hashlib.sha256(repr(list(map(_core.read_source, imported))).encode()).hexdigest()

    @classmethod
    def read(cls, path: str | os.PathLike[str], parameters: Mapping[str, FractionLike] | None = None) -> Self:
        """Read a file, in any encoding that the command line reads."""
        return cls(_core.read_source(os.fsencode(path)), os.fsdecode(path), parameters)

    def with_parameters(self, /, **values: FractionLike) -> Self:
        """The program read again, with these values for its symbolic probabilities."""
        return self._again(self.text, self._path, {**self._values, **values}, self._imports)

    def term(self, text: str) -> Term:
        """Read a term that may use the definitions, the free variables and the probabilities."""
        return term_of(read_term(self._native, text))

    def equation(self, left: str, right: str) -> tuple[Term, Term]:
        """Read two terms at one type, as the sides of an assert are."""
        first, second = self._native.read_equation(left, right)
        return term_of(first), term_of(second)

    def multiset(self, text: str) -> TermMultiset:
        """Read a multiset such as `[M, 1/2: N]`, or give the one that is defined under this name."""
        _, summands = self._native.find(text) or self._native.read(text)
        return TermMultiset(summands_of(summands))

    @property
    def assertions(self) -> tuple[Assertion, ...]:
        return tuple(
            Assertion(term_of(left), relation, term_of(right), text, line)
            for (left, right), relation, text, line in self._native.assertions()
        )

    def __getitem__(self, name: str) -> Term:
        term = self._terms[name]
        if term is None:
            ((_, term),) = self.multiset(name).summands
            self._terms[name] = term
        return term

    def __iter__(self) -> Iterator[str]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    @classmethod
    def _again(cls, text: str, path: str, values: Mapping[str, FractionLike], imports: str) -> Self:
        program = cls(text, path, values)
        if program._imports != imports:
            raise Error(f"a file that {path} imports has changed since the program was read")
        return program

    def __reduce__(self) -> tuple[Callable[..., Self], tuple[str, str, dict[str, str], str]]:
        return self._again, (self.text, self._path, self._values, self._imports)

    def _table(self) -> Table:
        rows = ((name, f"{turnstile(term.context)}{term.type}") for name, term in self.items())
        return Table(counted(len(self), "definition"), ("name", "type"), rows, len(self))
