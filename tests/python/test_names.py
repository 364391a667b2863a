"""What the package shows, and what its functions have in common."""

import inspect
import pickle
from fractions import Fraction

import pytest

import cohdiff
from cohdiff import checker, denotations, execution, probability

FUNCTIONS = [function for name in cohdiff.__all__ if inspect.isfunction(function := getattr(cohdiff, name))]


def test_the_top_level_shows_a_few_names_and_the_modules():
    shown = {name: getattr(cohdiff, name) for name in dir(cohdiff)}
    modules = [value for value in shown.values() if inspect.ismodule(value)]
    assert len(shown) < 20
    assert {"Program", "denote", "check"} < shown.keys()
    in_modules = {name for module in modules for name in module.__all__}
    assert set(cohdiff.__all__) - in_modules == {"category", "load_ipython_extension"}


def test_a_star_still_imports_the_names_of_the_modules():
    names = {}
    exec("from cohdiff import *", names)
    assert (names["Lam"], names["taylor"]) == (cohdiff.terms.Lam, probability.taylor)


@pytest.mark.parametrize("limit", ["max_nat", "max_size", "fuel", "precision", "max_steps"])
def test_a_limit_is_a_keyword_whose_default_is_none(limit):
    taken = [inspect.signature(function).parameters.get(limit) for function in FUNCTIONS]
    assert {(each.kind, each.default) for each in taken if each} == {(inspect.Parameter.KEYWORD_ONLY, None)}


def test_none_is_the_usual_limit():
    assert cohdiff.denote("succ", max_nat=None, max_size=None) == cohdiff.denote(
        "succ", max_nat=2, max_size=4
    )
    assert len(cohdiff.reduce(r"(fix \f x. f (succ x)) 0", max_steps=None).steps) == 1000


@pytest.mark.parametrize("keyword", ["argument", "point"])
def test_the_argument_has_one_name_and_keeps_its_other(keyword):
    given = {keyword: 0}
    assert probability.at("succ", **given).value.coefficient(1) == 1
    assert probability.taylor("succ", direction=1, **given)[1].coefficient(2) == 1
    assert probability.derivative_at("succ", direction=1, **given).coefficient(2) == 1


def test_a_fraction_of_thousands_of_digits_prints():
    tiny, coin = Fraction(1, 10**5000), "coin(1e-5000)"
    denotation = cohdiff.denote(coin)
    results = [
        denotation.coefficient(0),
        denotation.entries,
        denotation.matrix().entries,
        denotation.to_pandas().to_numpy(),
        cohdiff.Term(coin).probability,
        cohdiff.reduce(coin).steps[0].summands,
        execution.run_distribution(coin).bounds(0).lower,
        checker.compare(coin, 1).coefficients.left.lower,
        denotations.norm(f"observe {coin} in 0").bounds.lower,
        pickle.loads(pickle.dumps(denotation.entries)),
    ]
    assert [f"Fraction(1, 1{'0' * 5000})" in repr(result) for result in results] == [True] * len(results)
    assert (results[0], str(results[0])) == (tiny, f"1/1{'0' * 5000}")
