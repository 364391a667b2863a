from fractions import Fraction
from xml.etree import ElementTree

import pytest

from cohdiff import (
    Error,
    Point,
    Program,
    Term,
    denote,
    reduce,
    reduction_graph,
    reducts,
    run,
    run_distribution,
    sample,
)


@pytest.mark.parametrize("machine", ["env", "det", "multiset"])
def test_each_machine_finds_the_leaf(samples, machine):
    term = samples.term("D next (inj1 4)")
    found = run(term, machine=machine)
    assert (found.outcome, found.word, found.value) == ("value", "1", 5)
    other = run(term, machine=machine, word="0")
    assert (other.outcome, other.word, other.value) == ("zero", None, None)


def test_running_out_of_fuel_is_an_outcome(samples):
    assert run(samples["climb"], fuel=1000).outcome == "out-of-fuel"
    assert reduce(samples["climb"], max_steps=7).outcome == "out-of-fuel"


def test_a_trace_starts_at_the_term():
    traced = run("succ (pred 3)", machine="det", trace=True)
    assert [line.term for line in traced.trace[:3]] == ["succ (pred 3)", "pred 3", "3"]
    assert run("succ (pred 3)").trace == ()


def test_the_seed_chooses_the_coins():
    values = [run("coin(1/2)", seed=seed).value for seed in range(20)]
    assert set(values) == {0, 1}
    assert values == [run("coin(1/2)", seed=seed).value for seed in range(20)]


def test_a_function_does_not_run(samples):
    with pytest.raises(Error, match=r"only a term of type D\^d nat"):
        run(samples["xor"])


def test_a_coin_reduces_to_a_weighted_sum():
    (step,) = reduce("coin(1/3)").steps
    assert step.summands == ((Fraction(1, 3), Term("0")), (Fraction(2, 3), Term("1")))
    assert repr(step) == "coin: 1/3 * (0) + 2/3 * (1)"


def test_every_redex_has_a_reduct():
    steps = reducts(r"(\x:nat. 7) (succ 0)")
    assert {(step.rule, str(step.summands[0][1])) for step in steps} == {
        ("beta", "7"),
        ("succ", r"(\x:nat. 7) 1"),
    }


def test_a_reduction_names_the_limit_that_it_met(samples):
    found = [reduce(samples["climb"], **limit).stopped_by for limit in ({"max_steps": 7}, {"fuel": 50})]
    assert found == ["max_steps", "fuel"]
    looping = run(r"fix \x. x")
    assert (looping.loops, looping.stopped_by, run(samples["climb"], fuel=99).stopped_by) == (
        True,
        None,
        "fuel",
    )


def test_the_result_of_a_step_reads_back_and_reduces_further():
    first, *_, last = reduce("succ coin(1/3)").steps
    assert Program("").multiset(str(first.result)).type == first.result.type
    assert reduce(first.result).steps[-1].result == last.result
    assert denote(str(first.result)) == denote("succ coin(1/3)")


def test_a_graph_shows_that_reduction_is_not_confluent():
    graph = reduction_graph(r"\f:nat -> nat. \x:D^2 nat. f (proj1 (theta ((\y:D^2 nat. y) x)))")
    assert (len(graph.nodes), len(graph.edges), len(graph.normal_forms), graph.complete) == (4, 3, 2, True)
    assert ElementTree.fromstring(graph._repr_svg_()).tag.endswith("svg")
    assert graph.to_dot().startswith("digraph")
    cut = reduction_graph(r"fix \x. succ x", max_steps=3)
    assert (cut.complete, cut.stopped_by) == (False, "max_steps")


def test_samples_are_counted_and_conditioned():
    found = sample("observe coin(1/2) in coin(1/4)", 2000, seed=1)
    assert (found.total, found.stopped_by) == (2000, None)
    assert 900 < found.zero < 1100
    assert abs(found.shares(normalise=True)[Point("0")] - Fraction(1, 4)) < 0.05
    assert abs(found.shares()[Point("0")] - Fraction(1, 8)) < 0.03


def test_a_recursion_has_its_distribution_solved():
    found = run_distribution(r"fix \x. ifz coin(1/3) then inj1 4 else ifz coin(1/2) then inj0 2 else x")
    assert (found.status, found.solved, found.expected_steps.exact) == ("exact", True, True)
    assert {str(leaf): bounds.lower for leaf, bounds in found.values.items()} == {"0:2": 0.5, "1:4": 0.5}
