"""Numbers that may be known only in part."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction


def fraction_text(number: Fraction) -> str:
    """Like str, which refuses integers of more than some thousand digits."""
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"


def _rounded(number: Fraction, direction: str) -> Decimal:
    return Context(prec=15, rounding=direction).divide(number.numerator, number.denominator)


@dataclass(frozen=True, repr=False)
class Bounds:
    """What is proved about a non-negative number. With no `upper` bound it may be infinite."""

    lower: Fraction
    upper: Fraction | None

    @property
    def exact(self) -> bool:
        return self.lower == self.upper

    def __repr__(self) -> str:
        """A fraction if exact, and otherwise decimals that are rounded outwards."""
        if self.exact:
            return fraction_text(self.lower)
        lower = _rounded(self.lower, ROUND_FLOOR)
        if self.upper is None:
            return f"at least {lower}"
        return f"between {lower} and {_rounded(self.upper, ROUND_CEILING)}"
