from fractions import Fraction

import pytest

from cohdiff import Error, Term, reduce, reducts, run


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
