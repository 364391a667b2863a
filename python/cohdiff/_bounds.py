"""Numbers that may be known only in part."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction

from cohdiff import _core
from cohdiff._numbers import Number, expression_in, fraction_in, number_text


def _rounded(number: Fraction, direction: str) -> Decimal:
    return Context(prec=15, rounding=direction).divide(number.numerator, number.denominator)


@dataclass(frozen=True, repr=False)
class Bounds:
    """What is proved about a non-negative number. With no `upper` bound it may be infinite.

    If the bounds are wider than was asked, `stopped_by` is the argument whose limit was met.
    """

    lower: Number
    upper: Number | None
    infinite: bool = False  # proved to be
    stopped_by: str | None = field(default=None, compare=False)
    note: str = field(default="", compare=False)

    @property
    def exact(self) -> bool:
        return bool(self.lower == self.upper)

    def __repr__(self) -> str:
        """A fraction or a formula if exact, and otherwise decimals that are rounded outwards."""
        if self.infinite:
            return "infinite"
        if self.exact:
            return number_text(self.lower)
        lower = _rounded(self.lower, ROUND_FLOOR)
        why = (
            f" (stopped by {self.stopped_by})" if self.stopped_by else f" ({self.note})" if self.note else ""
        )
        if self.upper is None:
            return f"at least {lower}{why}"
        return f"between {lower} and {_rounded(self.upper, ROUND_CEILING)}{why}"


def bounds_in(fields: Mapping[str, str]) -> Bounds:
    """From the command's JSON."""
    upper = fields["upper"]
    return Bounds(fraction_in(fields["lower"]), None if upper == "inf" else fraction_in(upper))


def lower_and_upper(coefficient: "_core.Coefficient") -> tuple[Number, Number | None]:
    """A formula is both of its bounds."""
    (lower, upper), formula, _ = coefficient
    if formula:
        lower = upper = expression_in(formula)
    return lower, upper


def bounds_of(coefficient: "_core.Coefficient", stopped_by: str | None = None, note: str = "") -> Bounds:
    _, _, infinite = coefficient
    return Bounds(*lower_and_upper(coefficient), infinite, stopped_by, note)


def keyword_of(flag: str | None) -> str | None:
    """The keyword argument that stands for a flag of the command."""
    return flag.removeprefix("--").replace("-", "_") if flag else None
