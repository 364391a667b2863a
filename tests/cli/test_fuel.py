"""Fuel pays for long numbers and huge types, and is recommended only where more of it could help."""

import pytest

TINY = "def rec count !n = ifz coin(1e-300) then n else count (succ n) def main = count 0"
DOUBLING = "def a0 = coin(1/2) " + "".join(f"def a{i + 1} = ifz a{i} then a{i} else 1 " for i in range(45))
HUGE_TYPE = r"def p x = \k. k x x def main = (\y. 0) (" + "p (" * 14 + "0" + ")" * 15
DEEP = r"def d0 = \x:nat. x " + "".join(f"def d{i + 1} = D^1000 d{i} " for i in range(300))


def test_the_arithmetic_on_long_numbers_is_paid_for(cohdiff):
    # Each value has 600 digits more than the last, and reducing a fraction takes quadratic time.
    words = "-", "--fuel", 1_000_000
    assert 0 < len(cohdiff.json("run", *words, "--enumerate", stdin=TINY, status=3)["values"]) < 25
    assert 0 < len(cohdiff.json("reduce", *words, stdin=TINY, status=3)["steps"]) < 200


def test_a_derivation_shows_only_the_start_of_a_huge_type(cohdiff):
    assert len(cohdiff("explain", "-", "--point", 0, stdin=HUGE_TYPE).stdout) < 20_000


def test_equations_that_never_close_are_cut_where_they_can_be_written(cohdiff):
    for fuel in 10_000, 1_000_000:
        system = cohdiff.json("denote", "-", "--equations", "--fuel", fuel, stdin=TINY)
        assert not system["complete"]
    assert system["entries"]


@pytest.mark.parametrize(
    ("words", "program", "status", "reason"),
    [
        (["print", "--def", "a45", "--fuel", 1000], DOUBLING, 2, "limit of 1 GiB"),
        (["type", "--def", "a45", "--derivation", "--fuel", 1000], DOUBLING, 2, "limit is 64 MiB"),
        (["run", "--fuel", 50_000], "def main = fix id", 3, "no fuel would give it a value"),
        (["denote", "--def", "d300"], DEEP, 0, "limit of 512 MiB of stack"),
    ],
    ids=["print", "derivation", "loop", "stack"],
)
def test_no_fuel_is_asked_for_where_none_would_help(cohdiff, words, program, status, reason):
    done = cohdiff(*words, "-", stdin=program, status=status)
    assert reason in done.stdout + done.stderr
    assert "--fuel" not in done.stdout + done.stderr
