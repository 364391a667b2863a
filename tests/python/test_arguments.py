"""No argument may crash the interpreter."""

import inspect

import pytest

import cohdiff
from cohdiff import Error, Point, Term, Type, category

X = category.atoms(2)
FUNCTION = Term(r"\x:nat. x")
GOOD_CALLS = [
    (cohdiff.run, 0),
    (cohdiff.reduce, 0),
    (cohdiff.reducts, 0),
    (cohdiff.denote, 0),
    (cohdiff.termination, 0),
    (cohdiff.uses, FUNCTION, 0),
    (cohdiff.derivative_at, FUNCTION, 0, 0),
    (cohdiff.explain, 0, 0),
    (cohdiff.check, 0),
    (cohdiff.sample, 0, 1),
    (cohdiff.run_distribution, 0),
    (cohdiff.reduction_graph, 0),
    (cohdiff.matrix_of, 0),
    (cohdiff.equations, 0),
    (cohdiff.taylor, FUNCTION, 0, 0),
    (cohdiff.at, FUNCTION, 0),
    (cohdiff.norm, 0),
    (cohdiff.compare, 0, 0),
    (cohdiff.typing_derivation, 0),
    (cohdiff.check_transformation, cohdiff.Succ),
    (FUNCTION.differential,),
    (cohdiff.Flip, "inj0 (inj0 0)"),
    (category.identity(X).norm,),
    (cohdiff.check_laws,),
    (cohdiff.check_random, 1),
    (cohdiff.random_term, 0),
    (category.atoms, 1),
    (category.identity(X).matrix,),
]
NUMBER_PARAMETERS = [
    pytest.param(function, arguments, name, id=f"{function.__name__}-{name}")
    for function, *arguments in GOOD_CALLS
    for name, parameter in inspect.signature(function).parameters.items()
    if parameter.annotation in (int, int | None)
]


@pytest.mark.parametrize(("function", "arguments", "name"), NUMBER_PARAMETERS)
def test_a_number_out_of_range_is_refused_by_name(function, arguments, name):
    call = inspect.signature(function).bind(*arguments).arguments
    for number in -1, 2**64:
        with pytest.raises(Error, match=f"^{name} must be at least 0"):
            function(**call | {name: number})
    with pytest.raises(TypeError, match=f"^{name} must be an integer"):
        function(**call | {name: 1.5})


@pytest.mark.parametrize(
    "function",
    [
        Term,
        Type,
        Point,
        FUNCTION,
        cohdiff.Program,
        cohdiff.Program.read,
        cohdiff.Denotation.from_json,
        cohdiff.run,
        cohdiff.reduce,
        cohdiff.denote,
        cohdiff.check,
        cohdiff.check_random,
        cohdiff.subdistribution,
        cohdiff.verify,
        cohdiff.norm,
        cohdiff.highlight,
        cohdiff.TermMultiset,
        cohdiff.Var,
        cohdiff.Num,
        cohdiff.Succ,
        cohdiff.Zero,
        cohdiff.Coin,
        category.atoms,
        category.bang,
        category.D,
        category.partial,
    ],
)
def test_none_is_a_type_error(function):
    with pytest.raises(TypeError):
        function(None)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: cohdiff.denote("succ x"), "'x'"),
        (lambda: cohdiff.run(-1), "numeral must be at least 0"),
        (lambda: cohdiff.run(0, machine="cek"), "one of env, det, multiset"),
        (lambda: cohdiff.run("inj0 1", word="2"), "bits of 0 or 1"),
        (lambda: cohdiff.denote(0, model="coh"), "one of pcoh, rel"),
        (lambda: cohdiff.denote(0, precision=0), "precision must be above 0"),
        (lambda: cohdiff.denote(0, precision="1/0"), "not a fraction"),
        (lambda: cohdiff.denote(FUNCTION, max_size=2**63), "limit"),
        (lambda: cohdiff.check(0, threads=2**32), "limit of 1,024"),
        (lambda: cohdiff.check_random(1, shards=0), "below the number of shards"),
        (lambda: cohdiff.uses(0, 0), "expected nat -> nat"),
        (lambda: cohdiff.subdistribution({0: 1, 1: 1}), "more than 1"),
        (lambda: cohdiff.subdistribution({2**53: 1}), r"limit of 2\^53"),
        (lambda: cohdiff.subdistribution({0: -1}), "negative"),
        (lambda: cohdiff.Denotation.from_json("{"), "JSON"),
    ],
)
def test_bad_values_are_explained(attempt, message):
    with pytest.raises(Error, match=message):
        attempt()


def test_a_float_is_no_probability():
    with pytest.raises(TypeError, match="not float"):
        cohdiff.subdistribution({0: 0.1})
