"""What denotations and their derivatives say about probabilistic programs."""

from collections.abc import Mapping
from typing import NamedTuple

from cohdiff import _core
from cohdiff._arguments import FractionLike, TermLike, as_fraction, as_term, require_naturals
from cohdiff._bounds import Bounds
from cohdiff._core import Term
from cohdiff._denotations import Denotation, denote_options
from cohdiff._errors import Error


class Uses(NamedTuple):
    """With no upper bound, `uses` is infinite, or undefined, or was not bounded."""

    termination: Bounds
    uses: Bounds


def subdistribution(weights: Mapping[int, FractionLike]) -> Term:
    """A term of type nat that gives each numeral with its weight."""
    for numeral in weights:
        require_naturals(numeral=numeral)
        if numeral >= 2**53:
            raise Error("a numeral must be below the limit of 2^53")
    return _core.subdistribution({int(numeral): as_fraction(weight) for numeral, weight in weights.items()})


def termination(term: TermLike, *, fuel: int | None = None, precision: FractionLike | None = None) -> Bounds:
    """The probability that a term of type D^d nat reaches a value."""
    return Bounds(*_core.termination(as_term(term), denote_options(fuel, precision)))


def uses(
    function: TermLike, argument: TermLike, *, fuel: int | None = None, precision: FractionLike | None = None
) -> Uses:
    """The probability that a call terminates and, given that, the expected number of uses of its argument."""
    ends, expected = _core.uses(as_term(function), as_term(argument), denote_options(fuel, precision))
    return Uses(Bounds(*ends), Bounds(*expected))


def derivative_at(
    function: TermLike,
    point: TermLike,
    direction: TermLike,
    *,
    fuel: int | None = None,
    precision: FractionLike | None = None,
) -> Denotation:
    """The derivative of a function from nat to nat, as a vector over the numerals."""
    options = denote_options(fuel, precision)
    return Denotation(_core.derivative_at(as_term(function), as_term(point), as_term(direction), options))
