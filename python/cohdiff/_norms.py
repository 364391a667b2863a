"""The largest total mass that a term or a matrix gives, on arguments of norm at most 1."""

from dataclasses import dataclass
from typing import TypeAlias

from cohdiff import _core
from cohdiff._arguments import FractionLike, as_precision, require_naturals, window_of
from cohdiff._bounds import Bounds
from cohdiff._denotations import Denotation
from cohdiff._display import Table, Tabular
from cohdiff._errors import Error
from cohdiff._multisets import TermMultiset, numeric_multiset, summands_of
from cohdiff._terms import TermLike

_Subject: TypeAlias = TermLike | TermMultiset | Denotation


@dataclass(frozen=True, repr=False)
class Norm(Tabular):
    """In a window. Above first order there is only a lower bound."""

    bounds: Bounds
    at: tuple[TermMultiset, ...]  # a random choice for each argument; together they reach the lower bound
    variables: tuple[str, ...]
    max_nat: int
    max_size: int

    @property
    def is_morphism(self) -> bool | None:
        """Whether the norm is at most 1. None if the bounds do not decide it."""
        if self.bounds.lower > 1:
            return False
        return True if self.bounds.upper is not None and self.bounds.upper <= 1 else None

    def _table(self) -> Table:
        names = [*self.variables, *range(len(self.at) - len(self.variables))]
        verdict = {True: "in Pcoh", False: "NOT in Pcoh", None: "not known to be in Pcoh"}[self.is_morphism]
        caption = f"norm {self.bounds}: {verdict}, with max_nat={self.max_nat} and max_size={self.max_size}"
        return Table(caption, ("argument", "at"), zip(names, self.at, strict=False), len(self.at))


def _window(parts: list[Denotation], max_nat: int | None, max_size: int | None) -> tuple[int, int]:
    """An exported matrix can be looked at through its own window, or a smaller one."""
    first = parts[0]
    window = window_of(max_nat, max_size, (first.max_nat, first.max_size))
    for part in parts:
        if part.parameters:
            raise Error(f"the probability {part.parameters[0]} has no value, so there is no norm")
        if list(part.context) != list(first.context):
            raise Error("only denotations in one context can be added")
        if window[0] > part.max_nat or window[1] > part.max_size:
            raise Error(
                f"a denotation holds only the window max_nat={part.max_nat}, max_size={part.max_size}"
            )
    return window


def norm(
    subject: _Subject,
    plus: _Subject | None = None,
    *,
    max_nat: int | None = None,
    max_size: int | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> Norm:
    """Of a term or a denotation, or of the sum of two: they are summable if that is at most 1."""
    require_naturals(fuel=fuel)
    given = [subject] if plus is None else [subject, plus]
    denotations = [part for part in given if isinstance(part, Denotation)]
    multisets = [numeric_multiset(part) for part in given if not isinstance(part, Denotation)]
    if denotations and multisets:
        raise Error("a term cannot be added to a denotation: denote both, or neither")
    if denotations:
        window, context = _window(denotations, max_nat, max_size), denotations[0].context
        natives = [part._native for part in denotations]
        found = _core.norm_of_denotations(natives, *window, fuel, as_precision(precision))
    else:
        total = TermMultiset([summand for part in multisets for summand in part.summands], multisets[0].type)
        window = window_of(max_nat, max_size)
        context = total.context
        found = _core.norm_of_terms(total._native(), *window, fuel, as_precision(precision))
    bounds, arguments, note, out_of_fuel = found
    witness = tuple(TermMultiset(summands_of(rows), given_type) for rows, given_type in arguments)
    return Norm(
        Bounds(*bounds, False, "fuel" if out_of_fuel else None, note), witness, tuple(context), *window
    )
