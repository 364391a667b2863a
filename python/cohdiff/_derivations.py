"""Derivations, in the intersection type system and in the ordinary one."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from cohdiff import _core
from cohdiff._arguments import PointLike, as_point, require_naturals
from cohdiff._core import Point, Type
from cohdiff._display import counted
from cohdiff._errors import Error
from cohdiff._terms import Term, TermLike, as_term, closed, numeric, term_of

_MOST_TYPESET_NODES = 20


class Judgement(NamedTuple):
    """context ⊢ term : point : type, by a rule. The context and the term are text, cut if long."""

    rule: str
    context: str
    term: str
    point: Point
    type: Type
    premises: list[int]  # positions among the nodes


class Derivation:
    """A derivation that the kernel has checked."""

    def __init__(self, native: _core.Explanation, term: Term) -> None:
        self._native = native
        self._term = term

    @cached_property
    def nodes(self) -> tuple[Judgement, ...]:
        """The root is first, and each premise comes after its conclusion."""
        return tuple(Judgement(*self._native.row(position)) for position in range(len(self._native)))

    def to_latex_document(self) -> str:
        """A whole document for pdflatex, with ebproof."""
        return self._native.to_latex_document()

    def to_json(self) -> str:
        """A document for `verify`, with the trace if one was asked for."""
        numeric(self._term)  # or it would not read back
        return self._native.to_json()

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


class TypedState(NamedTuple):
    """A state of the multiset machine, and the transition that leaves it."""

    transition: str
    word: str
    term: Term
    frames: list[str]  # of the stack, the top first
    stack_types: list[Type]  # what the stack takes from each frame down, and last what the empty stack takes


class Trace:
    """The states of a run that gives a point, each with a derivation that the kernel has checked."""

    def __init__(self, native: _core.Trace) -> None:
        self._native = native

    @cached_property
    def states(self) -> tuple[TypedState, ...]:
        rows = map(self._native.row, range(len(self._native)))
        return tuple(
            TypedState(rule, word, term_of(term), frames, types) for rule, word, term, frames, types in rows
        )

    def to_latex_document(self) -> str:
        return self._native.to_latex_document()

    def __repr__(self) -> str:
        return self._native.to_text().rstrip()


@dataclass(frozen=True, repr=False)
class Explanation:
    """A point is "absent" only if that is certain, and "unknown" if fuel ran out. `note` says more."""

    outcome: Literal["found", "absent", "unknown"]
    derivation: Derivation | None
    note: str
    trace: Trace | None = None
    stopped_by: str | None = None  # with a trace, it means that the last states are missing

    def __bool__(self) -> bool:
        if self.outcome == "unknown":
            raise TypeError(f"this explanation is neither true nor false: {self.note}")
        return self.outcome == "found"

    def __repr__(self) -> str:
        if self.trace:
            return f"{self.trace}\nstopped by {self.stopped_by}" if self.stopped_by else repr(self.trace)
        return repr(self.derivation) if self.derivation else f"{self.outcome}: {self.note}"

    def _repr_latex_(self) -> str | None:
        return self.derivation._repr_latex_() if self.derivation and not self.trace else None


@dataclass(frozen=True, repr=False)
class Verification:
    """What the kernel said of the claim ⊢ term : point. It is true if the kernel accepted it."""

    term: Term  # the closure, if the derivation is about an open term
    point: Point
    nodes: int
    states: int
    rejection: str | None

    def __bool__(self) -> bool:
        return self.rejection is None

    def __repr__(self) -> str:
        if self.rejection:
            return f"REJECTED by the kernel: {self.rejection}"
        states = f", and {counted(self.states, 'state')}" if self.states else ""
        return f"verified by the kernel: {counted(self.nodes, 'node')}{states}"


class Typing(NamedTuple):
    rule: str
    term: Term
    premises: list[int]  # positions among the nodes


class TypingDerivation:
    """A derivation in the ordinary type system."""

    def __init__(self, native: _core.TypingDerivation, term: Term) -> None:
        self._native = native
        self._term = term

    @cached_property
    def nodes(self) -> tuple[Typing, ...]:
        """The root is first, and each premise comes after its conclusion."""
        rows = map(self._native.row, range(len(self._native)))
        return tuple(Typing(rule, term_of(term), premises) for rule, term, premises in rows)

    def to_latex_document(self) -> str:
        """A whole document for pdflatex, with ebproof."""
        return self._native.to_latex_document()

    def to_json(self) -> str:
        """The document that `cohdiff type --derivation --json` prints."""
        return self._native.to_json(self._term._native)

    def __repr__(self) -> str:
        return self._native.to_text().rstrip()


def explain(term: TermLike, point: PointLike, *, fuel: int | None = None, trace: bool = False) -> Explanation:
    """Look for a derivation that the point is in the term's denotation.

    With `trace`, also type and derive each state of a run that gives the point.
    """
    require_naturals(fuel=fuel)
    subject, wanted = closed(term, "a trace") if trace else as_term(term), as_point(point)
    if subject.context and len(wanted.args) < len(subject.context):
        raise Error(f"a point starts with a multiset for each free variable: {', '.join(subject.context)}")
    found = _core.explain(subject._native, wanted, fuel, trace)
    stopped_by = "fuel" if found.was_cut or found.outcome == "unknown" else None
    if found.outcome != "found":
        return Explanation(found.outcome, None, found.note, None, stopped_by)
    states = Trace(found.trace()) if trace else None
    return Explanation(found.outcome, Derivation(found, subject), found.note, states, stopped_by)


def verify(document: str) -> Verification:
    """Check the JSON of a derivation, from `Derivation.to_json` or from `cohdiff explain --json`."""
    term, point, nodes, states, rejection = _core.verify(document)
    return Verification(term_of(term), point, nodes, states, rejection or None)


def typing_derivation(term: TermLike, *, fuel: int | None = None) -> TypingDerivation:
    """Definitions are written out, so this raises OutOfFuelError if they are shared too often."""
    require_naturals(fuel=fuel)
    subject = as_term(term)
    return TypingDerivation(_core.typing_derivation(subject._native, fuel), subject)
