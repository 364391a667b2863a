"""Exact numbers and formulas, to and from text. SymPy is imported only when a formula is asked for."""

import importlib
from decimal import Decimal
from fractions import Fraction
from types import ModuleType
from typing import Any, TypeAlias

from cohdiff import _core

Expression: TypeAlias = Any  # a sympy.Expr, for which SymPy ships no types
Number: TypeAlias = Fraction | Expression


def sympy() -> ModuleType:
    try:
        return importlib.import_module("sympy")
    except ImportError as error:
        raise ImportError(
            "formulas are SymPy expressions, and SymPy is not installed: pip install sympy, "
            "or give each symbolic probability a value with with_parameters"
        ) from error


def number_text(number: Number) -> str:
    """Like str, which refuses integers of more than some thousand digits."""
    if not isinstance(number, Fraction | int):
        return str(number)
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"


class LongFraction(Fraction):
    """One that Python would refuse to print, as it does 10^-5000. Arithmetic on it gives plain Fractions."""

    __slots__ = ()

    def __str__(self) -> str:
        return number_text(self)

    def __repr__(self) -> str:
        return f"Fraction({Decimal(self.numerator)}, {Decimal(self.denominator)})"


def fraction_of(numerator: int, denominator: int) -> Fraction:
    """Every fraction that the package gives out is made here."""
    may_be_refused = max(abs(numerator), denominator).bit_length() > 2000  # no limit is below 640 digits
    return (LongFraction if may_be_refused else Fraction)(numerator, denominator)


def fraction_in(text: str) -> Fraction:
    """The inverse of number_text."""
    numerator, _, denominator = text.partition("/")
    return fraction_of(
        *(Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))).as_integer_ratio()
    )


def expression_in(formula: _core.Formula | str) -> Expression:
    """SymPy's own reader is not used: it would run the text, and take E or gamma for its own."""
    algebra = sympy()
    sums: list[list[Expression]] = []  # adding terms one by one would take quadratic time

    def pop() -> Expression:
        return algebra.Add(*sums.pop())

    for operation, text, exponent in (
        _core.parse_formula(formula) if isinstance(formula, str) else formula
    ).steps():
        match operation:
            case "number":
                sums.append([algebra.Rational(fraction_in(text))])
            case "parameter":
                sums.append([algebra.Symbol(text)])
            case "negate":
                sums.append([-pop()])
            case "power":
                sums.append([pop() ** exponent])
            case "add" | "subtract":
                last = pop()
                sums[-1].append(last if operation == "add" else -last)
            case _:
                last = pop()
                sums.append([pop() * last if operation == "multiply" else pop() / last])
    return pop()
