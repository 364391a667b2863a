"""Imports, the prelude, open terms and multisets."""

import pickle
from fractions import Fraction

import pytest

import cohdiff
from cohdiff import Error, Point, Program, Term, TermMultiset, Type

OPEN = Program("var f : nat -> nat\nvar x : nat\ndef main = f (f x)\nassert main != f x")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/double.lcd").write_text("def double !x = add x x")
    (tmp_path / "main.lcd").write_text('import "lib/double.lcd"\ndef main = double 4')
    return tmp_path


def test_an_import_is_relative_to_its_file_even_after_pickling(folder, monkeypatch):
    monkeypatch.chdir(folder / "lib")
    program = Program.read("../main.lcd")
    monkeypatch.chdir(folder)
    for copy in program, pickle.loads(pickle.dumps(program)):
        assert list(copy) == ["main"]
        assert cohdiff.run(copy.term("double main")).value == 16


def test_a_pickle_does_not_take_a_changed_import_for_its_own(folder):
    stored = pickle.dumps(Program.read(folder / "main.lcd"))
    (folder / "lib/double.lcd").write_text("def double x = 0")
    with pytest.raises(Error, match="imports has changed"):
        pickle.loads(stored)


def test_a_folder_is_checked_without_its_dot_files(folder):
    (folder / ".#lock.lcd").write_text("no program")
    with pytest.warns(cohdiff.InputWarning, match="lock.lcd is passed over"):
        report = cohdiff.check(folder, max_nat=1, max_size=2)
    assert {result.subject for result in report.results} == {"double", "main"}
    assert report.summary.passed > report.summary.failed == 0


def test_an_open_term_has_its_own_type_and_a_context():
    main = OPEN["main"]
    assert repr(main) == "f : nat -> nat, x : nat ⊢ f (f x) : nat"
    assert main.closure() == Term(r"\f x. f (f x)")
    assert [(a.left, a.relation, a.line) for a in OPEN.assertions] == [(main, "!=", 4)]


def test_the_differential_in_a_variable_lifts_its_type():
    differential = Term("succ x", {"x": "nat"}).differential("x")
    assert differential == Term("succ^1 x", {"x": "D nat"})
    assert OPEN["main"].differential("f").context == {"f": Type("nat -> D nat"), "x": Type("nat")}
    with pytest.raises(Error, match="choose a free variable"):
        OPEN["main"].differential()
    with pytest.raises(Error, match="no free variable 'y'"):
        OPEN["main"].differential("y")


def test_tables_label_each_multiset_with_its_variable():
    denotation = cohdiff.denote(OPEN.term("f x"), max_nat=0, max_size=3)
    assert repr(denotation).split()[:4] == ["f", "x", "point", "coefficient"]
    assert denotation.matrix().entries["f : [[0] -> 0], x : [0]", "0"] == 1
    assert list(denotation.to_pandas().columns[:3]) == ["var f", "var x", "point"]
    assert pickle.loads(pickle.dumps(denotation)).context == denotation.context
    with pytest.raises(Error, match="one context"):
        assert cohdiff.denote(OPEN.term("x")) == cohdiff.denote("id")


def test_open_terms_are_reduced_explained_and_checked():
    (step,) = cohdiff.reducts(OPEN.term(r"(\y. f 0) x"))
    assert step.summands == ((1, OPEN.term("f 0")),)
    derivation = cohdiff.explain(OPEN.term("succ x"), "[1] -> 2").derivation
    assert (derivation.nodes[0].term, derivation.nodes[0].point) == ("succ x", Point("2"))
    assert cohdiff.verify(derivation.to_json()).term == Term("succ")
    for subject in OPEN, OPEN["main"]:
        summary = cohdiff.check(subject, max_nat=1, max_size=3).summary
        assert summary.passed > summary.failed == 0


def test_a_multiset_is_never_taken_for_its_first_term():
    program = Program("def both = [1, 1/2: 2]")
    assert "both" not in program
    multiset = program.multiset("both")
    assert multiset == TermMultiset([(1, 1), ("1/2", 2)]) == program.multiset(str(multiset))
    assert cohdiff.denote(multiset).coefficient(2) == Fraction(1, 2)
    for attempt in lambda: program.term("[1, 2]"), lambda: cohdiff.check(program):
        with pytest.raises(Error, match="multiset of terms"):
            attempt()
    with pytest.raises(Error, match="a summand: expected nat, found D nat"):
        TermMultiset([(1, 0), (1, "inj0 0")])
