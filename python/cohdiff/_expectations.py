"""What denotations and their derivatives say about probabilistic programs."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import wraps
from typing import NamedTuple, ParamSpec, TypeAlias, TypeVar

from cohdiff import _core
from cohdiff._arguments import FractionLike, as_fraction, require_naturals
from cohdiff._bounds import Bounds, bounds_of, keyword_of
from cohdiff._denotations import Denotation, denote_options
from cohdiff._display import counted
from cohdiff._errors import Error
from cohdiff._terms import Term, TermLike, as_term, closed, term_of

Arguments: TypeAlias = TermLike | Sequence[TermLike]
_Given = ParamSpec("_Given")
_Result = TypeVar("_Result")


class Uses(NamedTuple):
    """With no upper bound, `uses` is infinite, or undefined, or was not bounded. Its fields say which."""

    termination: Bounds
    uses: Bounds


class Moments(NamedTuple):
    """With no upper bound, `mean` or `variance` is infinite, or undefined, or was not bounded."""

    termination: Bounds
    mean: Bounds
    variance: Bounds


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
    total = Denotation(_core.denote_termination(subject._native, denote_options(fuel, precision)))
    bounds = total.bounds(0)
    upper = Fraction(1) if bounds.upper is None else bounds.upper
    return Bounds(bounds.lower, upper, stopped_by=bounds.stopped_by, note=total.note)


def mean(
    term: TermLike,
    *,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    without: str | Iterable[str] = (),
) -> Moments:
    """The probability that a term terminates and, given that, the mean and the variance of its value."""
    options = denote_options(fuel, precision, without=without)
    ends, average, variance, flag, note = _core.moments(closed(term, "mean")._native, options)
    keyword = keyword_of(flag)
    return Moments(
        bounds_of(ends, keyword), bounds_of(average, keyword, note), bounds_of(variance, keyword, note)
    )


def _position(which: int | str | None, function: Term, arity: int) -> int:
    if which is None and arity == 1:
        return 0
    if isinstance(which, int) and 0 <= which < arity:
        return which
    names = _core.argument_names(function._native)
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
    natives = [term._native for term in terms]
    return term_of(_core.partial_function(whole._native, natives, position)), terms[position]


def _argument_may_be_called_point(function: Callable[_Given, _Result]) -> Callable[_Given, _Result]:
    """That is its earlier name, which programs may still use."""

    @wraps(function)
    def renaming(*given: _Given.args, **named: _Given.kwargs) -> _Result:
        if "point" in named and "argument" not in named:
            named["argument"] = named.pop("point")
        return function(*given, **named)

    return renaming


def uses(
    function: TermLike,
    argument: Arguments,
    *,
    which: int | str | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    without: str | Iterable[str] = (),
) -> Uses:
    """The probability that a call terminates and, given that, the expected number of uses of an argument."""
    options = denote_options(fuel, precision, without=without)
    f, x = _in_one_argument(function, argument, which)
    ends, expected, flag, note = _core.uses(f._native, x._native, options)
    return Uses(bounds_of(ends, keyword_of(flag)), bounds_of(expected, keyword_of(flag), note))


@_argument_may_be_called_point
def taylor(
    function: TermLike,
    argument: Arguments,
    direction: TermLike,
    order: int = 1,
    *,
    which: int | str | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    without: str | Iterable[str] = (),
) -> tuple[Denotation, ...]:
    """The coefficients of t^0 to t^order in f(x + tu), each a vector over the leaves."""
    require_naturals(order=order)
    options = denote_options(fuel, precision, without=without)
    f, x = _in_one_argument(function, argument, which)
    u = closed(as_term(direction, {}, x.type), "a direction")
    return tuple(map(Denotation, _core.taylor(f._native, x._native, u._native, order, options)))


@_argument_may_be_called_point
def derivative_at(
    function: TermLike,
    argument: Arguments,
    direction: TermLike,
    *,
    which: int | str | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    without: str | Iterable[str] = (),
) -> Denotation:
    """f′(x)·u, for a function of first order, as a vector over the leaves."""
    options = denote_options(fuel, precision, without=without)
    f, x = _in_one_argument(function, argument, which)
    u = closed(as_term(direction, {}, x.type), "a direction")
    return Denotation(_core.derivative_at(f._native, x._native, u._native, options))


@_argument_may_be_called_point
def at(
    function: TermLike,
    argument: Arguments,
    *,
    which: int | str | None = None,
    max_nat: int | None = None,
    fuel: int | None = None,
    precision: FractionLike | None = None,
    without: str | Iterable[str] = (),
) -> Derivatives:
    """f(x), and its derivative in the weight that an argument of type nat gives to each of 0 to `max_nat`."""
    options = denote_options(fuel, precision, max_nat=max_nat, without=without)
    f, x = _in_one_argument(function, argument, which)
    if x.type.depth > 0:
        raise Error(f"for an argument of type {x.type}, give a direction to derivative_at")
    value, derivatives = _core.derivatives_at(f._native, x._native, options)
    return Derivatives(Denotation(value), tuple(map(Denotation, derivatives)))
