import random
from fractions import Fraction

import pytest
from counter_programs import Counter


def is_close(bounds, truth):
    lower, upper = Fraction(bounds["lower"]), Fraction(bounds["upper"])
    return upper - lower <= Fraction(1, 10**12) and float(lower) == pytest.approx(truth, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", range(16))
def test_a_counter_program_agrees_with_its_simulation(cohdiff, seed):
    program = Counter(random.Random(seed))
    source = program.source()
    values, reads = program.simulate(0.75)
    mass, first, second = (sum(n**power * weight for n, weight in values.items()) for power in range(3))

    found = cohdiff.json("mean", "-", "-e", "main coin(3/4)", stdin=source)
    assert is_close(found["termination"], mass)
    assert is_close(found["mean"], first / mass)
    assert is_close(found["variance"], second / mass - (first / mass) ** 2)
    assert is_close(cohdiff.json("uses", "-", "--arg", "coin(3/4)", stdin=source)["uses"], reads / mass)


def test_a_mean_has_formulas(cohdiff):
    found = cohdiff.json("mean", "-e", "var p : prob def rec main = ifz coin(p) then 0 else succ main")
    assert (found["mean"]["lower"], found["variance"]["upper"]) == ("(1 - p)/p", "(1 - p)/p**2")


def test_a_mean_of_nothing_is_undefined(cohdiff):
    found = cohdiff.json("mean", "-e", "zero")
    assert found["termination"]["upper"] == "0"
    assert "undefined" in found["note"]
    assert "infinite" not in found


@pytest.mark.parametrize(
    ("term", "message"),
    [
        ("succ", "only a term of type nat has a mean"),
        ("inj0 1", "this has type D nat"),
        ("var x : nat def main = x", "free variable"),
        ("mul 4000000000 4000000000", "limit of 2^62"),
        (
            "var p : prob def rec w !n = ifz n then 0 else w (ifz coin(p) then pred n else succ n) "
            "def main = w 1",
            "give it a value with --set",
        ),
    ],
)
def test_mean_refuses(cohdiff, term, message):
    assert message in cohdiff("mean", "-e", term, status=2).stderr


@pytest.mark.parametrize(
    "workload", ["factorial", "ackermann", "primes", "iteration", "continuations", "delays"]
)
def test_the_workloads_against_ocaml_count_in_unary_as_it_does(cohdiff, workload):
    def rules(term):
        return cohdiff("run", f"benchmarks/workloads/{workload}.lcd", "-e", term, "--trace").stdout

    assert "arithmetic" not in rules("main 3")
    assert "arithmetic" in rules("sub 3 1")
