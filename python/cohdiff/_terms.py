"""Terms. Each is an instance of the class of its outermost construct, in _constructs.py."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import ClassVar, Self, TypeAlias, cast

from cohdiff import _core
from cohdiff._arguments import FractionLike, TypeLike, parameter_texts, require_naturals, source_text
from cohdiff._core import Type
from cohdiff._errors import Error
from cohdiff._reading import declaring, read_at_type, read_term

_MOST_TYPESET_NODES = 500


class Term:
    """An immutable, well-typed term. Equality is up to the names of bound variables.

    `context` gives the type of each free variable of the text, or "prob" for a symbolic probability.
    """

    __slots__ = ("__weakref__", "_native")
    _native: _core.OpenTerm
    _classes: ClassVar[dict[str, "type[Term]"]] = {}

    def __init_subclass__(cls) -> None:
        if cls.__module__ != "cohdiff._constructs":
            raise TypeError("Term cannot be subclassed")
        Term._classes[cls.__name__] = cls

    def __new__(cls, text: str, context: Mapping[str, TypeLike] | None = None) -> Self:
        return cast(Self, term_of(read_term(declaring(context or {}), text)))

    @property
    def type(self) -> Type:
        return self._native.type

    @property
    def context(self) -> dict[str, Type]:
        """The free variables that the term uses, in the order of the multisets of its points."""
        return self._native.context

    @property
    def parameters(self) -> tuple[str, ...]:
        """The symbolic probabilities that its coins mention."""
        return tuple(self._native.parameters())

    @property
    def size(self) -> int:
        """The constructs, with definitions written out. It stops growing at 2^32 - 1."""
        return self._native.size

    @property
    def operands(self) -> "tuple[Term, ...]":
        """The variable of a binder is free in the operand that it binds."""
        return tuple(map(term_of, self._native.operands()))

    def with_operands(self, *operands: "TermLike") -> "Term":
        """The same construct on other operands. A binder captures the variable of its name."""
        return term_of(self._native.with_operands([as_term(operand)._native for operand in operands]))

    def subterm(self, *path: int) -> "Term":
        """Follows positions among the operands, each from 0."""
        term = self
        for position in path:
            require_naturals(position=position)
            operands = term.operands
            if position >= len(operands):
                raise Error(f"the path asks for operand {position} of {term}, which has {len(operands)}")
            term = operands[position]
        return term

    def subterms(self) -> "Iterator[tuple[tuple[int, ...], Term]]":
        """Each subterm after its path, from the outside in and from left to right."""
        pending: list[tuple[tuple[int, ...], Term]] = [((), self)]
        while pending:
            path, term = pending.pop()
            yield path, term
            pending += reversed([((*path, i), operand) for i, operand in enumerate(term.operands)])

    def rewrite(self, rule: "Callable[[Term], TermLike | None]") -> "Term":
        """Applies a rule once to each distinct subterm, from the inside out. None leaves one as it is."""
        results: dict[Term, Term | None] = {}  # None if nothing in it changed
        pending: list[tuple[Term, Sequence[Term] | None]] = [(self, None)]
        while pending:
            term, operands = pending.pop()
            if operands is None:
                if term not in results:
                    operands = term.operands
                    pending += [(term, operands), *((operand, None) for operand in reversed(operands))]
                continue
            rebuilt = None
            if any(results[operand] for operand in operands):
                rebuilt = term.with_operands(*(results[operand] or operand for operand in operands))
            result = rule(rebuilt or term)
            results[term] = rebuilt if result is None else (rebuilt or term)._like(result)
        return results[self] or self

    def substitute(self, /, **values: "TermLike") -> "Term":
        """Puts terms in place of free variables, all at once and without capture."""
        context = self.context
        given = [(name, as_term(value, context, context.get(name))._native) for name, value in values.items()]
        return term_of(self._native.substitute(given))

    def with_parameters(self, /, **values: FractionLike) -> "Term":
        """Gives values to symbolic probabilities."""
        if idle := values.keys() - self.parameters:
            raise Error(f"no coin of this term mentions the probability {min(idle)}")
        return term_of(self._native.with_parameters(parameter_texts(values)))

    def closure(self) -> "Term":
        """The closed term with a lambda for each variable of the context."""
        return term_of(self._native.closure())

    def differential(self, variable: str | None = None, *, fuel: int | None = None) -> "Term":
        """∂(x, M) for a free variable x. Without one, that of a function in its first argument."""
        require_naturals(fuel=fuel)
        if variable is None and self.context and self.type.domain is None:
            name = next(iter(self.context))
            raise Error(f"this term is not a function: choose a free variable, as in differential({name!r})")
        return term_of(self._native.differential(variable, fuel))

    def to_latex(self) -> str:
        return self._native.latex()

    def _like(self, other: "TermLike") -> "Term":
        return as_term(other, self.context, self.type)

    def __call__(self, *arguments: "TermLike") -> "Term":
        term = self
        for argument in arguments:
            term = construct("App", term, as_term(argument, term.context, term.type.domain))
        return term

    def __eq__(self, other: object) -> bool:
        return self._native.equals(other._native) if isinstance(other, Term) else NotImplemented

    def __hash__(self) -> int:
        return self._native.hash()

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"{turnstile(self.context)}{self._native.preview()} : {self.type}"

    def _repr_latex_(self) -> str | None:
        if self.size > _MOST_TYPESET_NODES:
            return None
        return rf"${_core.typeset(turnstile(self.context))}{self.to_latex()} \;:\; {self.type.to_latex()}$"

    def __reduce__(self) -> "tuple[Callable[[_core.OpenTerm], Term], tuple[_core.OpenTerm]]":
        return term_of, (self._native,)


TermLike: TypeAlias = Term | str | int

# Pickles of version 0.1.0 look for the class there.
setattr(_core, "Term", Term)  # noqa: B010


def term_of(native: _core.OpenTerm) -> Term:
    term = object.__new__(Term._classes[native.construct])
    term._native = native
    return term


def as_term(value: TermLike, context: Mapping[str, Type] | None = None, expected: Type | None = None) -> Term:
    if isinstance(value, Term):
        return value
    return term_of(read_at_type(source_text(value, "Term"), context or {}, expected))


def construct(
    kind: str,
    *operands: TermLike,
    bit: int = 0,
    depth: int = 0,
    number: int = 0,
    name: str = "",
    annotation: Type | None = None,
) -> Term:
    natives = [as_term(operand)._native for operand in operands]
    return term_of(_core.construct(kind, natives, bool(bit), depth, number, name, annotation))


def turnstile(context: Mapping[str, object]) -> str:
    """The left of a judgement, which is empty for a closed term."""
    return ", ".join(f"{name} : {given}" for name, given in context.items()) + " ⊢ " if context else ""


def closed(value: TermLike, job: str) -> Term:
    term = as_term(value)
    if term.context:
        raise Error(
            f"{job} needs a closed term, and this one has the free variable {next(iter(term.context))}"
        )
    return term


def numeric(term: Term) -> Term:
    if names := term.parameters:
        raise Error(
            f"the probability {names[0]} has no value: give it one, as in with_parameters({names[0]}='1/3')"
        )
    return term
