from fractions import Fraction

import pytest

import cohdiff
from cohdiff import Error, category
from cohdiff.category import (
    D,
    S,
    atoms,
    bang,
    dereliction,
    digging,
    flip,
    forget,
    from_entries,
    identity,
    iota,
    partial,
    pi,
    product,
    promotion,
    tau,
    tensor,
)

X = atoms(2)
XOR = from_entries(bang(X), X, {("[0, 0]", "0"): 1, ("[1,0]", "1"): 2, ("[1, 1]", "0"): 1})


def agree(f, g):
    left, right = f.matrix(max_size=2), g.matrix(max_size=2)
    return left.entries and left == right


def test_the_matrix_formula_for_the_derivative_agrees_with_the_interpreter(samples):
    assert D(XOR).matrix().entries == cohdiff.denote(samples.term("D xor"), max_nat=1).matrix().entries


def test_the_distributive_law_counts_only_in_pcoh():
    entry = ("[0:0, 1:0]", "1:[0, 0]")
    assert partial(X).matrix().entries[entry] == 2
    assert partial(atoms(2, "rel")).matrix().entries[entry] == 1
    assert agree(forget(partial(X)), partial(forget(X)))


def test_the_structure_maps_satisfy_their_laws():
    assert agree(dereliction(bang(X)) @ digging(X), identity(bang(X)))
    assert agree(promotion(XOR), bang(XOR) @ digging(X))
    assert agree(iota(0, X) @ pi(0, X) + iota(1, X) @ pi(1, X), identity(S(X)))
    assert agree(tau(X) @ flip(X), tau(X))
    assert agree(S(XOR) @ partial(X), D(XOR))


def test_elements_read_as_they_print():
    f = product(tensor(XOR, identity(X)), from_entries(X, X, {("0", "1"): "1/3"}))
    matrix = f.matrix()
    assert matrix.entries["1:0", "1:1"] == Fraction(1, 3)
    assert from_entries(f.source, f.target, matrix.entries).matrix() == matrix


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: XOR @ XOR, "cannot compose"),
        (lambda: tensor(X, forget(X)), "rel with one of pcoh"),
        (lambda: pi(2, X), "0 or 1"),
        (lambda: from_entries(X, X, {("2", "0"): 1}), "not in the web"),
        (lambda: from_entries(X, X, {("0", "0"): -1}), "negative"),
        (lambda: from_entries(bang(X), X, {("[0 1]", "0"): 1}), "1:4: expected ','"),
        (lambda: digging(X).matrix(max_size=100), "too large"),
    ],
)
def test_what_does_not_fit_is_refused(attempt, message):
    with pytest.raises(Error, match=message):
        attempt()


@pytest.mark.parametrize(("step", "start"), [(S, X), (lambda f: f @ f, identity(X))])
def test_a_loop_cannot_build_past_the_limit(step, start):
    def build(value):
        for _ in range(1000):
            value = step(value)

    with pytest.raises(Error, match="limit of 500"):
        build(start)


def test_the_distributive_law_comes_from_the_interval():
    assert agree(category.partial_from_coalgebra(X, category.interval_coalgebra()), partial(X))
    assert agree(category.hom_to_S(X) @ category.S_to_hom(X), identity(S(X)))


def test_a_matrix_need_not_be_a_morphism():
    assert XOR.norm().upper <= 1 + Fraction(1, 10**6)
    assert from_entries(bang(X), X, {("[0, 1]", "0"): 5}).norm().lower > 1
