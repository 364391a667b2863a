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


def fraction_in(text: str) -> Fraction:
    """The inverse of number_text."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


def expression_in(formula: str) -> Expression:
    """SymPy's own reader is not used: it would run the text, and take E or gamma for its own."""
    algebra = sympy()
    sums: list[list[Expression]] = []  # adding terms one by one would take quadratic time

    def pop() -> Expression:
        return algebra.Add(*sums.pop())

    for sign, text in _core.formula_steps(formula):
        if not sign:
            sums.append(
                [algebra.Rational(fraction_in(text)) if text[0] in "0123456789" else algebra.Symbol(text)]
            )
            continue
        last = pop()
        match sign:
            case "+" | "-":
                sums[-1].append(last if sign == "+" else -last)
            case "~":
                sums.append([-last])
            case "^":
                sums.append([last ** int(text)])
            case _:
                sums.append([pop() * last if sign == "*" else pop() / last])
    return pop()
