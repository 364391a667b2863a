import pickle
from pathlib import Path

import pytest

import cohdiff
from cohdiff import Error, Point, Program, Term, Type


def test_terms_are_equal_up_to_renaming():
    assert len({Term(r"\x:nat. x"), Term(r"λy:ι. y"), Term(r"\x:nat. 0")}) == 2
    assert Term("0") != "0"


def test_types_and_points_come_apart():
    function = Type("D ((nat -> nat) -> nat)")
    assert (function.arguments, function.depth) == ([Type("nat -> nat")], 1)
    point = Point("[1, 0] -> 10:3")
    assert (point.args, point.word, point.value, point.size) == ([[Point("0"), Point("1")]], "10", 3, 2)


def test_a_call_builds_an_application(samples):
    assert samples["both"](0, "succ 1") == samples.term("both 0 (succ 1)")
    with pytest.raises(Error, match="expected nat"):
        samples["next"](samples["next"])


@pytest.mark.parametrize("value", [Term(r"D (\x:nat. coin(1/3))"), Type("nat -> D nat"), Point("[0] -> 1:2")])
def test_values_pickle(value):
    assert pickle.loads(pickle.dumps(value)) == value


def test_a_program_pickles_with_its_assertions():
    copy = pickle.loads(pickle.dumps(Program("def one = 1\nassert one = 2")))
    assert dict(copy) == {"one": Term("1")}
    assert cohdiff.check(copy).summary.failed == 1


def test_an_error_keeps_its_place_through_pickling():
    with pytest.raises(Error) as caught:
        Program("def a = 0\ndef é = succ b", "mine.lcd")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.file, copy.line, copy.column) == ("mine.lcd", 2, 14)
    assert str(copy).startswith(f"mine.lcd:2:14: {copy.message}\n")


def test_a_bad_point_is_located():
    with pytest.raises(Error, match="expected ',' or") as caught:
        Point("[0 1] -> 2")
    assert caught.value.column == 4


def test_files_are_read_in_any_encoding(tmp_path):
    path = tmp_path / "wide.lcd"
    path.write_text("def main = λx:ι. x", encoding="utf-16")
    assert Program.read(path)["main"] == Term(r"\x:nat. x")
    with pytest.raises(Error, match="cannot read"):
        Program.read(tmp_path / "missing.lcd")


def test_a_term_too_large_to_write_out_still_shows():
    doublings = "".join(f"def t{i + 1} = ifz t{i} then t{i} else 0\n" for i in range(60))
    term = Program("def t0 = 0\n" + doublings)["t60"]
    assert repr(term).endswith("... : nat")
    assert term._repr_latex_() is None
    with pytest.raises(cohdiff.OutOfFuelError):
        term.to_latex()


def test_a_loop_may_build_a_very_deep_term(samples):
    term = Term("0")
    for _ in range(50_000):
        term = samples["next"](term)
    assert cohdiff.run(term).value == 50_000


def test_pickles_of_the_first_release_load():
    stored = pickle.loads(Path(__file__).with_name("released.pickle").read_bytes())
    assert stored["term"] == Term(r"D (\x:nat. coin(1/3))")
    assert (stored["type"], stored["point"]) == (Type("nat -> D nat"), Point("[0] -> 1:2"))
    assert stored["program"].assertions[0].left == stored["program"]["one"] == Term("1")
    assert stored["denotation"] == cohdiff.denote("coin(1/3)")
    assert stored["matrix"] == cohdiff.denote("coin(1/3)").matrix()
    assert (stored["run"].value, stored["run"].stopped_by) == (2, None)
    assert stored["reduction"].steps[0].result == cohdiff.reduce("coin(1/3)").steps[0].result
    assert stored["uses"] == cohdiff.uses("id", 0)
    assert "0 passed, 1 failed" in repr(stored["report"])
    assert (stored["campaign"] + cohdiff.check_random(1)).terms == 2
