"""Symbolic probabilities and systems of equations."""

import pickle
import sys
from fractions import Fraction

import pytest
import sympy

import cohdiff
from cohdiff import Coin, Error, Point, Program, Term, denote

p, q = sympy.symbols("p q")
SOURCE = """var p : prob
var q : prob
def rec duel = ifz coin(p) then 0 else ifz coin(q) then 1 else duel
def rec retry x = ifz x then 0 else retry x
def rec tree = ifz coin(p) then 0 else observe tree in tree
"""
PROGRAM = Program(SOURCE)


def same(left, right):
    return sympy.cancel(left - right) == 0


def test_coefficients_are_sympy_expressions_that_agree_with_values():
    denotation = denote(PROGRAM["duel"])
    assert denotation.parameters == PROGRAM["duel"].parameters == ("p", "q")
    assert same(denotation.coefficient(0), p / (p + q - p * q))
    assert denotation.coefficient(2) == 0
    assert same(sum(denotation.matrix().to_sympy()), 1)
    assert pickle.loads(pickle.dumps(denotation)) == denotation
    values = {"p": "1/3", "q": sympy.Rational(1, 2)}
    given = Program(SOURCE, parameters=values), pickle.loads(pickle.dumps(PROGRAM.with_parameters(**values)))
    for term in PROGRAM["duel"].with_parameters(**values), *(program["duel"] for program in given):
        assert denote(term).coefficient(0) == Fraction(1, 2)


def test_expectations_are_formulas_too():
    assert same(cohdiff.uses(PROGRAM["retry"], Coin(p)).uses.lower, 1 / p)
    assert same(cohdiff.termination(PROGRAM.term("observe coin(p * q) in 3")).upper, p * q)
    given = denote(PROGRAM.term("let x = coin(p) in observe or x coin(q) in x"), normalise=True)
    assert same(given.coefficient(0), p / (p + q - p * q))
    assert same(cohdiff.derivative_at(r"\x. observe x in observe x in 0", Coin(p), 0).coefficient(0), 2 * p)


def test_a_name_that_sympy_knows_is_still_a_symbol():
    term = Term("coin(E * gamma')", {"E": "prob", "gamma'": "prob"})
    assert denote(term).coefficient(0) == term.probability == sympy.Symbol("E") * sympy.Symbol("gamma'")


def test_branching_recursion_has_equations_and_no_formula():
    with pytest.raises(Error, match="--equations"):
        denote(PROGRAM["tree"])
    found = cohdiff.equations(PROGRAM["tree"])
    roots = sympy.solve([x - value for x, value in found.system.items()], list(found.system), dict=True)
    assert {sympy.cancel(found.entries[Point("0")].subs(root)) for root in roots} == {
        1,
        sympy.cancel(p / (1 - p)),
    }
    assert (found.complete, found.parameters) == (True, ("p",))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: cohdiff.run(Coin(p)), r"with_parameters\(p="),
        (lambda: cohdiff.reduce(Coin(p)), r"with_parameters\(p="),
        (lambda: cohdiff.norm(denote(Coin(p))), "p has no value"),
        (lambda: denote(Coin(p)).matrix().to_scipy(), "use to_sympy"),
        (lambda: Coin(p).with_parameters(r=0), "mentions the probability r"),
        (lambda: Coin(p).with_parameters(p=2), "between 0 and 1"),
        (lambda: Coin(2 * p).with_parameters(p=1), r"\[0, 1\]"),
        (lambda: PROGRAM.with_parameters(r=0), "nothing declares var r"),
    ],
)
def test_a_missing_or_idle_value_is_refused(attempt, message):
    with pytest.raises(Error, match=message):
        attempt()


def test_without_sympy_formulas_show_and_say_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "sympy", None)
    denotation = denote(Coin("p * p"))
    assert "p**2" in repr(denotation)
    assert "p**2" in denotation.to_json()
    with pytest.raises(ImportError, match="pip install sympy"):
        denotation.coefficient(0)
