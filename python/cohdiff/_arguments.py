"""What the public functions accept, and how they refuse the rest."""

from fractions import Fraction
from numbers import Integral, Rational
from typing import Literal, TypeAlias

from cohdiff._core import Point, Term
from cohdiff._errors import Error

Model: TypeAlias = Literal["pcoh", "rel"]
Status: TypeAlias = Literal["exact", "enclosed", "lower-bound"]
TermLike: TypeAlias = Term | str | int
PointLike: TypeAlias = Point | str | int
FractionLike: TypeAlias = Fraction | str | int


def require_naturals(**numbers: object) -> None:
    """None passes: the extension takes it for the default where there is one, and refuses it elsewhere."""
    for name, number in numbers.items():
        if number is None:
            continue
        if not isinstance(number, Integral):
            raise TypeError(f"{name} must be an integer, not {type(number).__name__}")
        if not 0 <= int(number) < 2**64:
            raise Error(f"{name} must be at least 0 and below 2^64")


def _source_text(value: object, expected: str) -> str:
    if isinstance(value, Integral):
        require_naturals(numeral=value)
    elif not isinstance(value, str):
        raise TypeError(f"expected a {expected}, its text or a numeral, not {type(value).__name__}")
    return str(value)


def as_term(value: TermLike) -> Term:
    return value if isinstance(value, Term) else Term(_source_text(value, "Term"))


def as_point(value: PointLike) -> Point:
    return value if isinstance(value, Point) else Point(_source_text(value, "Point"))


def as_fraction(value: object) -> Fraction:
    """A float is refused, because 0.1 is not 1/10."""
    if not isinstance(value, Rational | str):
        raise TypeError(f"expected a Fraction, an integer or text such as '1/3', not {type(value).__name__}")
    try:
        return Fraction(value)
    except (ValueError, ZeroDivisionError):
        raise Error(f"{value!r} is not a fraction") from None
