"""Weighted multisets of terms, which is what reduction leads to."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from cohdiff import _core
from cohdiff._arguments import FractionLike, TypeLike, as_fraction, as_type
from cohdiff._core import Type
from cohdiff._errors import Error
from cohdiff._numbers import number_text
from cohdiff._terms import Term, TermLike, as_term, numeric, term_of

Summands: TypeAlias = tuple[tuple[Fraction, Term], ...]


@dataclass(frozen=True, repr=False, init=False)
class TermMultiset:
    """A sum of weighted terms of one type, which need not be typable as one term. Its `str` reads back."""

    summands: Summands
    type: Type

    def __init__(
        self, summands: Iterable[tuple[FractionLike, TermLike]], type: TypeLike | None = None
    ) -> None:
        terms = tuple((as_fraction(weight), as_term(term)) for weight, term in summands)
        if any(weight <= 0 for weight, _ in terms):
            raise Error("a weight in a multiset must be above 0")
        if type is None and not terms:
            raise Error("an empty multiset needs its type")
        object.__setattr__(self, "summands", terms)
        object.__setattr__(self, "type", terms[0][1].type if type is None else as_type(type))
        self._native()  # which checks the types

    @property
    def context(self) -> dict[str, Type]:
        return self._native().context

    def _native(self) -> _core.OpenMultiset:
        return _core.multiset([(weight, term._native) for weight, term in self.summands], self.type)

    def __str__(self) -> str:
        return self._native().text()

    def __repr__(self) -> str:
        return sum_text(self.summands)


def summands_of(rows: Iterable[tuple[Fraction, _core.OpenTerm]]) -> Summands:
    return tuple((weight, term_of(native)) for weight, native in rows)


def numeric_multiset(value: TermMultiset | TermLike) -> TermMultiset:
    multiset = value if isinstance(value, TermMultiset) else TermMultiset([(1, value)])
    for _, term in multiset.summands:
        numeric(term)
    return multiset


def sum_text(summands: Summands) -> str:
    """For people: long terms are cut."""
    match summands:
        case ():
            return "zero"
        case ((1, term),):
            return term._native.preview()
    return " + ".join(
        ("" if weight == 1 else f"{number_text(weight)} * ") + f"({term._native.preview()})"
        for weight, term in summands
    )
