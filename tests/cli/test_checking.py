"""check, compare and run --enumerate, as a user meets them."""

import json

import jsonschema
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
def test_the_documents_fit_the_schema(cohdiff, kind, status, words):
    schema = json.loads((cohdiff.root / "docs/cohdiff.schema.json").read_text())
    jsonschema.validate(cohdiff.json(*words, status=status), schema | {"$ref": f"#/$defs/{kind}"})


def test_the_examples_leave_little_undecided(cohdiff):
    assert cohdiff.json("check", "examples")["summary"]["inconclusive"] <= 3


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
