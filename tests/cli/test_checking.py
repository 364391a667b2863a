"""check, compare and run --enumerate, as a user meets them."""

import pytest

RETRY = r"fix \r:nat. ifz coin(1/3) then 0 else r"
GEOMETRIC = r"fix \n:nat. ifz coin(1/2) then 0 else succ n"
ENDLESS = r"(fix \f:nat -> nat. \x:nat. ifz x then 0 else f (succ x)) 1"


@pytest.mark.parametrize(
    ("kind", "status", "words"),
    [
        ("compare", 1, ["compare", "--left", "succ", "--right", "pred"]),
        ("compare", 0, ["compare", "--left", r"\x. pred (succ x)", "--right", r"\x. x"]),
        ("compare", 3, ["compare", "--left", ENDLESS, "--right", "0", "--fuel", 1000]),
        ("run-enumerate", 0, ["run", "-e", GEOMETRIC, "--enumerate"]),
        ("run-samples", 0, ["run", "-e", RETRY, "--samples", 9, "--normalise"]),
        ("check", 1, ["check", "-e", "var x : nat var p : prob assert coin(p) = x"]),
    ],
)
def test_the_documents_fit_the_schema(cohdiff, validate, kind, status, words):
    validate(cohdiff.json(*words, status=status), kind)


def test_a_check_that_is_not_finished_is_inconclusive_and_says_why(cohdiff):
    twice = r"\f:nat -> nat. \x:nat. f (f x)"
    report = cohdiff.json("check", "-e", twice, "--max-size", 9, "--strict", status=3)
    results = {result["check"]: result for result in report["results"]}
    assert list(results) == [result["check"] for result in cohdiff.json("check", "-e", twice)["results"]]
    for name in "compositional", "promotion":
        assert results[name]["verdict"] == "inconclusive"
        assert "the window asked for is out of its reach" in results[name]["detail"]


def test_a_pass_on_a_reduced_extent_says_so(cohdiff):
    words = "check", "examples/arithmetic.lcd", "--def", "main"
    report = cohdiff.json(*words)
    reduced = {result["check"]: result["detail"] for result in report["results"] if result.get("reduced")}
    assert "on its part" in reduced["compositional"]
    assert "only a lower bound" in reduced["fixpoint"]
    assert "printing" not in reduced
    assert f"{report['reduced']} checks passed on a reduced extent" in cohdiff(*words).stdout
    assert report["reduced"] == len(reduced)
    assert (
        "reducts and as many steps of a walk, of the usual 12"
        in cohdiff(*words, "--fuel", 20_000, "-v").stdout
    )


@pytest.mark.parametrize(
    "program",
    [
        r"def main = \x:D^1000 nat. (\y. y) (inj0 x)",
        "def main = " + "id " * 21 + "0",
        "def a0 = 0 "
        + "".join(f"def a{i + 1} = {'succ (' * 3000}a{i}{')' * 3000} " for i in range(4))
        + "def main = a4",
    ],
    ids=["deep type", "huge type", "deep term"],
)
def test_a_limit_of_the_reader_is_no_fault_of_the_term(cohdiff, program):
    report = cohdiff.json("check", "-", "--def", "main", "--fuel", 400_000, stdin=program)
    (printing,) = (result for result in report["results"] if result["check"] == "printing")
    assert printing["verdict"] == "inconclusive"
    assert "past what the reader takes" in printing["detail"]
    assert "stopped_by" not in printing


def test_a_campaign_accounts_for_every_term_and_every_draw(cohdiff, validate):
    report = cohdiff.json("check", "--random", 60, "--seed", 3)
    validate(report, "check-random")
    for name in "compositional", "promotion", "long-runs", "morphism", "printing":
        counts = report["coverage"][name]
        assert counts["applied"] == counts["decided"] + counts["undecided"] == 60
    assert report["coverage"]["unfolding"]["applied"] == report["recursive"]
    assert report["reduced"] == sum(counts["reduced"] for counts in report["coverage"].values()) > 0
    assert 0 < report["redrawn"]["terms"] <= report["redrawn"]["zero"] + report["redrawn"]["unfinished"]


def test_a_definition_takes_one_line_however_much_is_undecided(cohdiff):
    words = "check", "-e", ENDLESS, "--fuel", 5000
    assert cohdiff(*words).stdout.count(": inconclusive: ") == 1
    assert cohdiff(*words, "--verbose").stdout.count(": inconclusive: ") > 5


@pytest.mark.parametrize(
    "words",
    [
        ["run", "-e", ENDLESS],
        ["run", "-e", ENDLESS, "--samples", 3],
        ["run", "-e", ENDLESS, "--enumerate"],
        ["compare", "--left", ENDLESS, "--right", "0"],
        ["check", "-e", f"assert {ENDLESS} = 0", "--strict"],
    ],
)
def test_fuel_is_named_when_it_stops_a_command(cohdiff, words):
    assert "--fuel" in cohdiff(*words, "--fuel", 2000, status=3).stdout
    assert '"stopped_by":"--fuel"' in cohdiff(*words, "--fuel", 2000, "--json", status=3).stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run", "-e", "0", "--enumerate", "--seed", 1], "--seed"),
        (["run", "-e", "0", "--normalise"], "--samples"),
        (["run", "-e", "0", "--precision", "1e-3"], "--enumerate"),
        (["run", "-e", "zero[nat]", "--samples", 5, "--normalise"], "nothing to condition on"),
        (["run", "-e", "var x : nat def main = x"], "free variable x"),
        (["check", "--random", 1, "--set", "p=1/2"], "--set"),
    ],
)
def test_a_flag_without_effect_is_refused(cohdiff, words, message):
    assert message in cohdiff(*words, status=2).stderr


def test_the_counterexample_and_the_report_need_a_file_each(cohdiff, tmp_path):
    path = tmp_path / "out"
    assert (
        "same file" in cohdiff("check", "--random", 1, "-o", path, "--counterexample", path, status=2).stderr
    )


def test_an_assert_beside_a_chosen_definition_is_checked(cohdiff):
    report = cohdiff.json("check", "-", "--def", "main", "-e", "assert 1 = 2", stdin="def main = 1", status=1)
    assert [r["check"] for r in report["results"] if r["verdict"] == "fail"] == ["assert"]


def test_enumerating_a_retry_loop_is_exact(cohdiff):
    found = cohdiff.json("run", "-e", RETRY, "--enumerate")
    assert (found["status"], found["values"][0]["weight"]) == ("exact", "1")
    assert found["expected_steps"] == {"lower": "15", "upper": "15"}
