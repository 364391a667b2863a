"""What denotations and their derivatives say about probabilistic programs."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from cohdiff import _core
from cohdiff._arguments import FractionLike, as_fraction, require_naturals
from cohdiff._bounds import Bounds, keyword_of
from cohdiff._constructs import Fix, Lam, Let, Var
from cohdiff._denotations import Denotation, denote_options
from cohdiff._display import counted
from cohdiff._errors import Error
from cohdiff._numbers import expression_in
from cohdiff._terms import Term, TermLike, as_term, closed, term_of

Arguments: TypeAlias = TermLike | Sequence[TermLike]


class Uses(NamedTuple):
    """With no upper bound, `uses` is infinite, or undefined, or was not bounded. Its fields say which."""

    termination: Bounds
    uses: Bounds


class Derivatives(NamedTuple):
    value: Denotation
    derivatives: tuple[Denotation, ...]  # in the weight of 0, of 1, and so on


def subdistribution(weights: Mapping[int, FractionLike]) -> Term:
    """A term of type nat that gives each numeral with its weight."""
    for numeral in weights:
        require_naturals(numeral=numeral)
        if numeral >= 2**53:
            raise Error("a numeral must be below the limit of 2^53")
    fractions = {int(numeral): as_fraction(weight) for numeral, weight in weights.items()}
    return term_of(_core.subdistribution(fractions))


def termination(term: TermLike, *, fuel: int | None = None, precision: FractionLike | None = None) -> Bounds:
    """The probability that a term of type D^d nat reaches a value."""
    subject = closed(term, "termination")
    if subject.type.order > 0:
        raise Error(f"only a term of type D^d nat terminates, and this has type {subject.type}")
    total = Denotation(_core.termination(subject._native, denote_options(fuel, precision)))
    bounds = total.bounds(total.entries[0].point if total.entries else _first_leaf(total))
    upper = Fraction(1) if bounds.upper is None else bounds.upper
    return Bounds(bounds.lower, upper, stopped_by=bounds.stopped_by, note=total.note)


def _first_leaf(denotation: Denotation) -> str:
    return f"{'0' * denotation.type.depth}:0".removeprefix(":")


def _argument_names(function: Term) -> list[str]:
    """Those that the lambdas in front give, as far as there are any."""
    if isinstance(function, Fix) and isinstance(function.operand, Lam):
        function = function.operand.body
    names = []
    while isinstance(function, Lam | Let):
        if isinstance(function, Lam):
            names.append(function.name)
        function = function.body
    return names


def _position(which: int | str | None, function: Term, arity: int) -> int:
    if which is None and arity == 1:
        return 0
    if isinstance(which, int) and 0 <= which < arity:
        return which
    names = _argument_names(function)
    if isinstance(which, str) and which in names:
        return names.index(which)
    by_name = f", or its name: {', '.join(names)}" if names else ""
    raise Error(f"say which argument is meant, with which= and its position from 0 to {arity - 1}{by_name}")


def _in_one_argument(function: TermLike, arguments: Arguments, which: int | str | None) -> tuple[Term, Term]:
    """The function of the argument that is meant, with the others fixed, and that argument."""
    whole = as_term(function).closure()
    if whole.type.order != 1:
        raise Error(f"the function: expected nat -> nat, or another type of first order, found {whole.type}")
    types = whole.type.arguments
    given = arguments if isinstance(arguments, Sequence) and not isinstance(arguments, str) else [arguments]
    if len(given) != len(types):
        raise Error(f"a function of type {whole.type} takes a list of {counted(len(types), 'argument')}")
    terms = [closed(as_term(value, {}, t), "an argument") for value, t in zip(given, types, strict=True)]
    position = _position(which, whole, len(types))
    if len(types) == 1:
        return whole, terms[0]
    chosen, terms[position] = terms[position], Var("x", types[position])
    return Lam("x", types[position], whole(*terms)), chosen


def uses(
    function: TermLike,
    argument: Arguments,
    *,
    which: int | str | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> Uses:
    """The probability that a call terminates and, given that, the expected number of uses of an argument."""
    options = denote_options(fuel, precision)
    f, x = _in_one_argument(function, argument, which)
    if f.parameters or x.parameters:
        formula, quotient = _core.formulas_of_uses(f._native, x._native, options)
        mass, mean = expression_in(formula), expression_in(quotient or "0")
        undefined = Bounds(Fraction(0), None, note="it never terminates, so the expectation is undefined")
        return Uses(Bounds(mass, mass), Bounds(mean, mean) if quotient else undefined)
    ends, expected, infinite, flag, note = _core.uses(f._native, x._native, options)
    stopped_by = keyword_of(flag)
    return Uses(Bounds(*ends, stopped_by=stopped_by), Bounds(*expected, infinite, stopped_by, note))


def taylor(
    function: TermLike,
    point: Arguments,
    direction: TermLike,
    order: int = 1,
    *,
    which: int | str | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> tuple[Denotation, ...]:
    """The coefficients of t^0 to t^order in f(x + tu), each a vector over the leaves."""
    require_naturals(order=order)
    options = denote_options(fuel, precision)
    f, x = _in_one_argument(function, point, which)
    u = closed(as_term(direction, {}, x.type), "a direction")
    return tuple(map(Denotation, _core.taylor(f._native, x._native, u._native, order, options)))


def derivative_at(
    function: TermLike,
    point: Arguments,
    direction: TermLike,
    *,
    which: int | str | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> Denotation:
    """f′(x)·u, for a function of first order, as a vector over the leaves."""
    options = denote_options(fuel, precision)
    f, x = _in_one_argument(function, point, which)
    u = closed(as_term(direction, {}, x.type), "a direction")
    if f.parameters or x.parameters or u.parameters:
        return taylor(f, x, u, fuel=fuel)[1]
    return Denotation(_core.derivative_at(f._native, x._native, u._native, options))


def at(
    function: TermLike,
    point: Arguments,
    *,
    which: int | str | None = None,
    max_nat: int = 2,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> Derivatives:
    """f(x), and its derivative in the weight that an argument of type nat gives to each of 0 to `max_nat`."""
    options = denote_options(fuel, precision, max_nat=max_nat)
    f, x = _in_one_argument(function, point, which)
    if x.type.depth > 0:
        raise Error(f"for an argument of type {x.type}, give a direction to derivative_at")
    value, *derivatives = map(Denotation, _core.derivatives(f._native, x._native, options))
    return Derivatives(value, tuple(derivatives))
