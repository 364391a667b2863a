"""Comparing terms, norms, and the interpretation by matrices."""

import json
import pickle
from fractions import Fraction

import pytest

import cohdiff
from cohdiff import Bounds, Denotation, Error, Point, Program, Term, compare, denote, norm

CLIPPED = r"\x. let y = x in ifz pred (pred (pred y)) then y else 0"


def test_a_difference_comes_with_an_observer_that_shows_it():
    found = compare(CLIPPED, "id")
    assert (found.relation, found.reach) == ("different", None)
    for side, probability in zip((CLIPPED, "id"), found.probabilities, strict=True):
        assert denote(found.observer(side)).bounds(0) == probability
    assert found.probabilities.left != found.probabilities.right
    assert pickle.loads(pickle.dumps(found)) == found


def test_equality_says_how_far_it_reaches():
    assert compare(CLIPPED, "id", max_nat=2, max_size=3).reach.windows[0][0] == 2
    assert compare(r"\f. fix f", r"\f. f (fix f)").reach.by_rewriting


def test_a_proof_is_told_from_a_window():
    proved, seen = compare(r"\x. pred (succ x)", "id"), compare(r"\x. add x 0", "id", max_nat=2, max_size=2)
    assert (proved.proved, proved.proof, proved.no_proof) == (True, "series", "")
    assert (seen.proved, seen.proof, seen.no_proof) == (False, None, "their recursions do not match")


def test_a_transformation_counts_proofs_apart_from_windows():
    terms = [r"\x. pred (succ x)", r"\x. add x 0", "id"]
    report = cohdiff.checker.check_transformation(lambda _: "id", terms)
    assert (report.changed, report.equal, report.proved) == (2, 2, 1)
    assert "1 proved equal, 1 equal in a window" in repr(report)


def test_a_series_is_text_json_and_latex():
    found = cohdiff.denotations.series(Term("D f", {"f": "nat -> nat"}))
    assert (repr(found), found.recursive) == ("λx. ι₀ f(x₀) + ι₁ f′(x₀)·x₁", False)
    assert found.to_latex().endswith(r"\iota_{1}\,f'(x_{0}) \cdot x_{1}")
    assert json.loads(found.to_json())["context"] == [{"name": "f", "type": "nat -> nat"}]
    assert pickle.loads(pickle.dumps(found)) == found
    with pytest.raises(Error, match="series of this term is too large"):
        cohdiff.denotations.series("D^30 succ", fuel=1000)


def test_the_rules_are_proved():
    results = cohdiff.checker.check_rules().results
    assert [result.everywhere and result.proofs.proved > 0 for result in results] == [True] * 34


def test_only_a_decided_question_has_a_truth_value():
    assert compare("succ 0", 1)
    assert not compare(0, 1)
    assert cohdiff.explain(0, 0)
    assert not cohdiff.explain(0, 1)
    climbing = r"(fix \f x. f (succ x)) 0"
    for undecided in compare(climbing, 1, fuel=100), cohdiff.explain(climbing, 1, fuel=100):
        with pytest.raises(TypeError, match="neither true nor false"):
            bool(undecided)


def test_the_order_is_not_symmetric():
    half = "observe coin(1/2) in 0"
    assert [compare(*sides, below=True).relation for sides in [(half, 0), (0, half)]] == [
        "equal",
        "different",
    ]


def test_open_terms_are_compared_over_both_contexts():
    found = compare(Term("ifz x then y else y", {"x": "nat", "y": "nat"}), "y")
    assert (found.relation, found.variables) == ("different", ("x", "y"))
    with pytest.raises(Error, match="different types: nat and D nat"):
        compare(Term("0"), Term("inj0 0"))


def test_an_assert_searches_unless_its_window_is_given():
    program = Program(f"assert {CLIPPED} = id")
    (searched,), (fixed,) = (
        cohdiff.check(program).results,
        cohdiff.check(program, max_nat=2, max_size=2).results,
    )
    assert (searched.verdict, searched.comparison.point.args, fixed.verdict) == (
        "fail",
        [[Point("4")]],
        "pass",
    )


def test_a_norm_is_reached_at_its_witness():
    term = Term(r"\x. ifz x then (ifz x then zero else 0) else zero")
    found = norm(term)
    assert found.bounds.lower <= Fraction(1, 4) <= found.bounds.upper <= Fraction(1, 4) + Fraction(1, 10**6)
    assert cohdiff.termination(term(str(found.at[0]))).lower == found.bounds.lower
    assert found.is_morphism


def test_summability_of_terms_and_of_matrices():
    first, second = r"\x:D nat. proj0 x", r"\x:D nat. proj1 x"
    assert norm(first, second).is_morphism is norm(denote(first), denote(second)).is_morphism is True
    assert (norm(first, first).bounds, norm(first, first).is_morphism) == (Bounds(2, 2), False)
    scaled = Denotation.from_json(denote(0).to_json().replace('"coefficient":"1"', '"coefficient":"5"'))
    assert norm(scaled).bounds == Bounds(5, 5)
    with pytest.raises(Error, match="holds only the window"):
        norm(denote(first), max_nat=3)


def test_the_figure_agrees_with_the_interpreter_on_every_subterm(samples):
    for _, part in samples.term(r"\f y. ifz xor y then f y else succ y").subterms():
        slow = cohdiff.matrix_of(part, max_nat=1, max_size=3)
        assert slow.status == "lower-bound"
        if part.context and part.type.order == 0:
            assert slow.entries == denote(part, max_nat=1, max_size=3).matrix().entries != {}


def test_the_method_of_matrices_is_labelled_a_lower_bound(samples):
    slow = denote(samples["xor"], method="matrices")
    assert (slow.status, slow.bounds("[0, 1] -> 1").lower) == ("lower-bound", 2)
    with pytest.raises(Error, match="neither normalise nor precision"):
        denote(0, method="matrices", precision="1/2")
