from dataclasses import replace

import pytest
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell

import cohdiff
from cohdiff import Program, Term


@pytest.fixture
def shell(tmp_path):
    shell = InteractiveShell.instance(ipython_dir=str(tmp_path))
    shell.run_line_magic("load_ext", "cohdiff")
    yield shell
    InteractiveShell.clear_instance()


def test_a_cell_becomes_a_program(shell):
    shell.run_cell_magic("cohdiff", "", "def one = 1")
    shell.run_cell_magic("cohdiff", "other", "def two = 2")
    assert (list(shell.user_ns["program"]), list(shell.user_ns["other"])) == (["one"], ["two"])


def test_a_bad_cell_is_located_and_keeps_the_program(shell):
    shell.run_cell_magic("cohdiff", "", "def one = 1")
    with pytest.raises(UsageError, match="<cell>:2:9"):
        shell.run_cell_magic("cohdiff", "", "def a = 1\ndef b = c")
    assert list(shell.user_ns["program"]) == ["one"]


def test_jupyter_gets_mathematics_and_tables(shell, samples):
    def forms(value):
        return set(shell.display_formatter.format(value)[0]) - {"text/plain"}

    xor = samples["xor"]
    for value in xor, xor.type, cohdiff.Point("[0] -> 1"), cohdiff.explain(xor, "[0, 1] -> 1"):
        assert forms(value) == {"text/latex"}
    for value in samples, cohdiff.run(0), cohdiff.reduce(0), cohdiff.denote(xor).matrix(), cohdiff.check(0):
        assert forms(value) == {"text/html"}


def test_markup_in_a_program_stays_text():
    report = cohdiff.check(Program("assert 0 = 1"))
    marked = replace(report, results=(replace(report.results[0], subject="<b>$x$</b> & y"),))
    assert "&lt;b&gt;$x$&lt;/b&gt; &amp; y</code>" in marked._repr_html_()
    assert r"a\_b" in Term(r"\a_b:nat. a_b").to_latex()


def test_a_long_table_says_what_it_leaves_out(samples):
    denotation = cohdiff.denote(samples["next"], max_nat=99)
    assert "rows not shown: 60" in repr(denotation)
    assert denotation._repr_html_().count("<tr>") == 41
    assert denotation.to_latex().count(r"\to") == 101  # with the one in the type
