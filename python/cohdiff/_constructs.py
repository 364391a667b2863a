"""A class for each construct of Figure `fig:typing-rules`. Calling one builds a term, and a pattern with the
same arguments takes it apart."""

from collections.abc import Mapping
from numbers import Rational
from typing import Self, cast, final

from cohdiff._arguments import FractionLike, TypeLike, as_fraction, as_name, as_type, require_naturals
from cohdiff._core import Type
from cohdiff._errors import Error
from cohdiff._numbers import Expression, Number, expression_in, fraction_in, number_text
from cohdiff._terms import Term, TermLike, as_term, construct


def _at_most(limit: int, **numbers: int) -> None:
    require_naturals(**numbers)
    for name, number in numbers.items():
        if number > limit:
            raise Error(f"{name} must be at most {limit:,}")


def _operands(*values: TermLike, bound: Mapping[str, Type] | None = None) -> list[Term]:
    """An operand that is text may use the free variables of the others, and the last may use a bound one."""
    context = {name: t for value in values if isinstance(value, Term) for name, t in value.context.items()}
    *first, last = values
    return [*(as_term(value, context) for value in first), as_term(last, {**context, **(bound or {})})]


class _Operand:
    """The attribute that gives one operand."""

    def __init__(self, position: int) -> None:
        self._position = position

    def __get__(self, term: Term | None, owner: object = None) -> Term:
        return cast(Term, self) if term is None else term.operands[self._position]


class _Named(Term):
    __slots__ = ()

    @property
    def name(self) -> str:
        """That of a binder has primes added if a free variable has the same name."""
        return self._native.name


class _AtDepth(Term):
    __slots__ = ()

    @property
    def depth(self) -> int:
        return self._native.depth


class _Unary(_AtDepth):
    __slots__ = ()
    __match_args__ = ("operand", "depth")
    operand = _Operand(0)

    def __new__(cls, operand: TermLike, depth: int = 0) -> Self:
        _at_most(1000, depth=depth)
        return cast(Self, construct(cls.__name__, operand, depth=depth))


class _Sided(_AtDepth):
    __slots__ = ()
    __match_args__ = ("side", "operand", "depth")
    operand = _Operand(0)

    def __new__(cls, side: int, operand: TermLike, depth: int = 0) -> Self:
        _at_most(1, side=side)
        _at_most(1000, depth=depth)
        return cast(Self, construct(cls.__name__, operand, bit=side, depth=depth))

    @property
    def side(self) -> int:
        return self._native.bit


@final
class Var(_Named):
    """A free variable, until a Lam or a Let of its name is put round it."""

    __slots__ = ()
    __match_args__ = ("name", "type")

    def __new__(cls, name: str, type: TypeLike = "nat") -> Self:
        return cast(Self, construct("Var", name=as_name(name), annotation=as_type(type)))


@final
class Lam(_Named):
    """λ name : domain. body"""

    __slots__ = ()
    __match_args__ = ("name", "domain", "body")
    body = _Operand(0)

    def __new__(cls, name: str, domain: TypeLike, body: TermLike) -> Self:
        annotation = as_type(domain)
        operands = _operands(body, bound={as_name(name): annotation})
        return cast(Self, construct("Lam", *operands, name=name, annotation=annotation))

    @property
    def domain(self) -> Type:
        return cast(Type, self.type.domain)


@final
class App(Term):
    __slots__ = ()
    __match_args__ = ("function", "argument")
    function, argument = _Operand(0), _Operand(1)

    def __new__(cls, function: TermLike, argument: TermLike) -> Self:
        context = argument.context if isinstance(argument, Term) else {}
        return cast(Self, as_term(function, context)(argument))


@final
class Fix(Term):
    __slots__ = ()
    __match_args__ = ("operand",)
    operand = _Operand(0)

    def __new__(cls, operand: TermLike) -> Self:
        return cast(Self, construct("Fix", operand))


@final
class Num(Term):
    __slots__ = ()
    __match_args__ = ("value",)

    def __new__(cls, value: int) -> Self:
        _at_most(2**53 - 1, value=value)
        return cast(Self, construct("Num", number=value))

    @property
    def value(self) -> int:
        return self._native.number


@final
class Succ(_Unary):
    __slots__ = ()


@final
class Pred(_Unary):
    __slots__ = ()


@final
class Ifz(_AtDepth):
    __slots__ = ()
    __match_args__ = ("test", "then", "otherwise", "depth")
    test, then, otherwise = _Operand(0), _Operand(1), _Operand(2)

    def __new__(cls, test: TermLike, then: TermLike, otherwise: TermLike, depth: int = 0) -> Self:
        _at_most(1000, depth=depth)
        return cast(Self, construct("Ifz", *_operands(test, then, otherwise), depth=depth))


@final
class Let(_Named, _AtDepth):
    """let name = bound in body, where the name has the type nat."""

    __slots__ = ()
    __match_args__ = ("name", "bound", "body", "depth")
    bound, body = _Operand(0), _Operand(1)

    def __new__(cls, name: str, bound: TermLike, body: TermLike, depth: int = 0) -> Self:
        _at_most(1000, depth=depth)
        operands = _operands(bound, body, bound={as_name(name): Type("nat")})
        return cast(Self, construct("Let", *operands, name=name, depth=depth))


@final
class Diff(Term):
    """D, of a function."""

    __slots__ = ()
    __match_args__ = ("operand",)
    operand = _Operand(0)

    def __new__(cls, operand: TermLike) -> Self:
        return cast(Self, construct("Diff", operand))


@final
class Proj(_Sided):
    __slots__ = ()


@final
class Inj(_Sided):
    __slots__ = ()


@final
class Theta(_Unary):
    __slots__ = ()


@final
class Flip(_AtDepth):
    """The paper's c, whose l is `length`."""

    __slots__ = ()
    __match_args__ = ("operand", "depth", "length")
    operand = _Operand(0)

    def __new__(cls, operand: TermLike, depth: int = 0, length: int = 0) -> Self:
        _at_most(1000, depth=depth, length=length)
        return cast(Self, construct("Flip", operand, depth=depth, number=length))

    @property
    def length(self) -> int:
        return self._native.number


@final
class Zero(Term):
    __slots__ = ()
    __match_args__ = ("type",)

    def __new__(cls, type: TypeLike = "nat") -> Self:
        return cast(Self, construct("Zero", annotation=as_type(type)))


@final
class Sum(Term):
    """Only the components of one summable pair can be added."""

    __slots__ = ()
    __match_args__ = ("left", "right")
    left, right = _Operand(0), _Operand(1)

    def __new__(cls, left: TermLike, right: TermLike) -> Self:
        return cast(Self, construct("Sum", *_operands(left, right)))


@final
class Coin(Term):
    """0 with a probability, and otherwise 1. A formula is text, such as "1 - p", or a SymPy expression."""

    __slots__ = ()
    __match_args__ = ("probability",)

    def __new__(cls, probability: FractionLike | Expression) -> Self:
        is_formula = isinstance(probability, str) or (
            hasattr(probability, "free_symbols") and not isinstance(probability, Rational)
        )
        text = str(probability) if is_formula else number_text(as_fraction(probability))
        if "--" in text:
            raise Error(f"the probability {text} holds --, which would start a comment")
        return cast(Self, construct("Coin", name=text))

    @property
    def probability(self) -> Number:
        return expression_in(self._native.name) if self._native.bit else fraction_in(self._native.name)
