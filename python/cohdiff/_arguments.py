"""What the public functions accept, and how they refuse the rest."""

from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral, Rational
from typing import Literal, TypeAlias

from cohdiff import _core
from cohdiff._core import Point, Type
from cohdiff._errors import Error
from cohdiff._numbers import fraction_of, number_text

Model: TypeAlias = Literal["pcoh", "rel"]
Status: TypeAlias = Literal["exact", "enclosed", "lower-bound"]
PointLike: TypeAlias = Point | str | int
TypeLike: TypeAlias = Type | str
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


def window_of(max_nat: int | None, max_size: int | None, usual: tuple[int, int] = (2, 4)) -> tuple[int, int]:
    require_naturals(max_nat=max_nat, max_size=max_size)
    return usual[0] if max_nat is None else max_nat, usual[1] if max_size is None else max_size


def source_text(value: object, expected: str) -> str:
    if isinstance(value, Integral):
        require_naturals(numeral=value)
    elif not isinstance(value, str):
        raise TypeError(f"expected a {expected}, its text or a numeral, not {type(value).__name__}")
    return str(value)


def as_point(value: PointLike) -> Point:
    return value if isinstance(value, Point) else Point(source_text(value, "Point"))


def as_type(value: object) -> Type:
    if not isinstance(value, Type | str):
        raise TypeError(f"expected a Type or its text, not {type(value).__name__}")
    return value if isinstance(value, Type) else Type(value)


def as_name(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"expected the name of a variable, not {type(value).__name__}")
    if not _core.is_name(value):
        raise Error(f"{value!r} cannot be the name of a variable")
    return value


def as_fraction(value: object) -> Fraction:
    """A float is refused, because 0.1 is not 1/10."""
    if not isinstance(value, Rational | str):
        raise TypeError(f"expected a Fraction, an integer or text such as '1/3', not {type(value).__name__}")
    try:
        if isinstance(value, str):
            return fraction_of(*Fraction(value).as_integer_ratio())
        return fraction_of(int(value.numerator), int(value.denominator))
    except (ValueError, ZeroDivisionError):
        raise Error(f"{value!r} is not a fraction") from None


def as_precision(value: FractionLike | None) -> Fraction | None:
    return None if value is None else as_fraction(value)


def parameter_texts(values: Mapping[str, FractionLike]) -> dict[str, str]:
    fractions = {str(name): as_fraction(value) for name, value in values.items()}
    for name, fraction in fractions.items():
        if not 0 <= fraction <= 1:
            raise Error(f"the probability {name} must be between 0 and 1")
    return {name: number_text(fraction) for name, fraction in fractions.items()}
