from fractions import Fraction

import pytest

import cohdiff
from cohdiff import Bounds, Error, uses

CHOICE = r"\x y. ifz x then y else x"


def test_an_argument_is_chosen_by_name_or_by_position():
    arguments = ["coin(1/3)", 0]
    assert uses(CHOICE, arguments, which="y").uses.lower == Fraction(1, 3)
    assert uses(CHOICE, arguments, which=0).uses.lower == Fraction(5, 3)
    assert cohdiff.derivative_at(CHOICE, arguments, 7, which="y").coefficient(7) == Fraction(1, 3)
    with pytest.raises(Error, match="from 0 to 1, or its name: x, y"):
        uses(CHOICE, arguments)
    with pytest.raises(Error, match="a list of 2 arguments"):
        uses(CHOICE, 0)


def test_a_free_variable_counts_as_an_argument():
    assert uses(cohdiff.Term("ifz x then x else 0", {"x": "nat"}), 0, which="x").uses == Bounds(2, 2)


def test_taylor_coefficients_are_those_of_the_square_root(samples):
    found = [part.coefficient(0) for part in cohdiff.taylor(samples["tree"], "zero", 0, 4)]
    assert found == list(map(Fraction, ["0", "1/2", "1/8", "1/16", "5/128"]))


def test_at_gives_a_derivative_for_each_numeral(samples):
    value, derivatives = cohdiff.at(samples["xor"], "coin(1/3)", max_nat=1)
    assert value.coefficient(1) == Fraction(4, 9)
    assert [part.coefficient(1) for part in derivatives] == [Fraction(4, 3), Fraction(2, 3)]


def test_infinite_undefined_and_out_of_fuel_are_kept_apart(samples):
    infinite, undefined = uses(samples["tree"], 0).uses, uses(r"\x. zero", 0).uses
    starved = uses(samples.term(r"\x. ifz x then climb else 0"), "coin(1/2)", fuel=5000).uses
    found = [(bounds.upper, bounds.infinite, bounds.stopped_by) for bounds in (infinite, undefined, starved)]
    assert found == [(None, True, None), (None, False, None), (None, False, "fuel")]
    assert "undefined" in repr(undefined)
    assert repr(cohdiff.derivative_at(samples["tree"], 0, 0).bounds(0)) == "infinite"


def test_a_lower_bound_names_what_stopped_it(samples):
    assert cohdiff.denote(samples["climb"], fuel=2000).stopped_by == "fuel"
    ends = cohdiff.termination(samples["climb"], fuel=2000)
    assert (ends, ends.stopped_by) == (Bounds(0, 1), "fuel")
    assert cohdiff.termination("observe coin(1/3) in inj1 4") == Bounds(Fraction(1, 3), Fraction(1, 3))


def test_normalising_conditions_on_termination():
    term = "let x = uniform(6) in observe le 4 x in x"
    assert cohdiff.denote(term, normalise=True).coefficient(5) == Fraction(1, 2)
    with pytest.raises(Error, match="nothing to condition on"):
        cohdiff.denote("zero", normalise=True)


def test_mean_gives_bounds_infinities_and_formulas():
    walk = cohdiff.Program(
        "var p : prob def rec failures = ifz coin(p) then 0 else succ failures "
        "def rec steps toss !n = ifz n then 0 else succ (steps toss (ifz toss then pred n else succ n))"
    )
    assert cohdiff.mean(walk.term("steps coin(2/3) 1")) == (Bounds(1, 1), Bounds(3, 3), Bounds(24, 24))
    assert cohdiff.mean(walk.term("steps coin(1/2) 1")).mean.infinite
    assert str(cohdiff.mean(walk["failures"]).mean.lower) == "(1 - p)/p"
    plain = cohdiff.mean(walk.term("steps coin(2/3) 1"), fuel=20_000, without="counters")
    assert (plain.mean.upper, plain.mean.stopped_by) == (None, "fuel")
    with pytest.raises(Error, match="only a term of type nat"):
        cohdiff.mean("succ")
