"""Programs, terms and their constructs, types and points."""

from cohdiff._constructs import (
    App,
    Coin,
    Diff,
    Fix,
    Flip,
    Ifz,
    Inj,
    Lam,
    Let,
    Num,
    Pred,
    Proj,
    Succ,
    Sum,
    Theta,
    Var,
    Zero,
)
from cohdiff._core import Point, Type
from cohdiff._highlighting import Highlighted, highlight
from cohdiff._multisets import TermMultiset
from cohdiff._programs import Assertion, Program
from cohdiff._terms import Term

__all__ = [
    "App",
    "Assertion",
    "Coin",
    "Diff",
    "Fix",
    "Flip",
    "Highlighted",
    "Ifz",
    "Inj",
    "Lam",
    "Let",
    "Num",
    "Point",
    "Pred",
    "Program",
    "Proj",
    "Succ",
    "Sum",
    "Term",
    "TermMultiset",
    "Theta",
    "Type",
    "Var",
    "Zero",
    "highlight",
]
