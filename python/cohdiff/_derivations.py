"""Derivations in the intersection type system."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from cohdiff import _core
from cohdiff._arguments import PointLike, TermLike, as_point, as_term, require_naturals
from cohdiff._core import Point, Type

_MOST_TYPESET_NODES = 20


class Judgement(NamedTuple):
    """context ⊢ term : point : type, by a rule. The term may be open, so it is text, cut if it is long."""

    rule: str
    context: str
    term: str
    point: Point
    type: Type
    premises: list[int]  # positions among the nodes


class Derivation:
    """A derivation that the kernel has checked."""

    def __init__(self, native: _core.Derivation) -> None:
        self._native = native

    @cached_property
    def nodes(self) -> tuple[Judgement, ...]:
        """The root is first, and each premise comes after its conclusion."""
        return tuple(Judgement(*self._native.node(position)) for position in range(len(self._native)))

    def to_latex_document(self) -> str:
        """A whole document for pdflatex, with ebproof."""
        return self._native.to_latex_document()

    def __repr__(self) -> str:
        return self._native.to_text().rstrip()

    def _repr_latex_(self) -> str | None:
        """A large tree is left to the text form, which fits a page."""
        return f"$${self._typeset(self.nodes[0])}$$" if len(self._native) <= _MOST_TYPESET_NODES else None

    def _typeset(self, node: Judgement) -> str:
        premises = r" \quad ".join(self._typeset(self.nodes[position]) for position in node.premises)
        conclusion = (
            rf"{_core.typeset(node.context)} \vdash {_core.typeset(node.term)} : {node.point.to_latex()}"
        )
        return rf"\dfrac{{{premises}}}{{{conclusion}}}"


@dataclass(frozen=True, repr=False)
class Explanation:
    """A point is "absent" only if that is certain, and "unknown" if fuel ran out. `note` says more."""

    outcome: Literal["found", "absent", "unknown"]
    derivation: Derivation | None
    note: str

    def __repr__(self) -> str:
        return repr(self.derivation) if self.derivation else f"{self.outcome}: {self.note}"

    def _repr_latex_(self) -> str | None:
        return self.derivation._repr_latex_() if self.derivation else None


def explain(term: TermLike, point: PointLike, *, fuel: int | None = None) -> Explanation:
    """Look for a derivation that the point is in the term's denotation."""
    require_naturals(fuel=fuel)
    outcome, native, note = _core.explain(as_term(term), as_point(point), fuel)
    return Explanation(outcome, None if native is None else Derivation(native), note)
