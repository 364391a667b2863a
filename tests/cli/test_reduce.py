from xml.etree import ElementTree

import pytest

FORK = r"\f:nat -> nat. \x:D^2 nat. f (proj1 (theta ((\y:D^2 nat. y) x)))"
OPEN = r"var x : D^2 nat  def main = proj1 (theta ((\y:D^2 nat. y) x))"


@pytest.mark.parametrize(
    "term", [r"lin (\x:nat. ifz x then 0 else x) 0", "proj1 (theta (inj0 (inj1 (succ coin(1/3)))))"]
)
def test_every_step_reads_back_and_keeps_the_denotation(cohdiff, term):
    steps = [step["term"] for step in cohdiff.json("reduce", "-e", term)["steps"]]
    assert any(step.startswith("[") for step in steps)
    entries = cohdiff.json("denote", "-e", term)["entries"]
    for step in steps:
        assert cohdiff.json("type", "-", stdin=f"def main = {step}")["type"] == "nat"
        assert cohdiff.json("denote", "-e", step)["entries"] == entries
        assert cohdiff.json("reduce", "-e", step)["outcome"] == "finished"


@pytest.mark.parametrize("mode", [(), ("--graph",)])
@pytest.mark.parametrize(("flag", "amount"), [("--max-steps", 1), ("--fuel", 8)])
def test_the_bound_that_stopped_it_is_named(cohdiff, mode, flag, amount):
    words = ("reduce", "-e", "succ (succ (succ (succ 1)))", *mode, flag, amount)
    assert cohdiff.json(*words, status=3)["stopped_by"] == flag
    assert flag in cohdiff(*words, status=3).stdout


def test_the_graph_marks_its_normal_forms(cohdiff):
    graph = cohdiff.json("reduce", "-e", FORK, "--graph")
    assert (len(graph["nodes"]), graph["normal_forms"], graph["complete"]) == (4, [1, 3], True)
    assert graph["edges"] == [
        {"from": 0, "to": 1, "rule": "proj1-theta"},
        {"from": 0, "to": 2, "rule": "beta"},
        {"from": 2, "to": 3, "rule": "proj1-theta"},
    ]
    assert cohdiff("reduce", "-e", FORK, "--graph").stdout.count("peripheries=2") == 2
    picture = ElementTree.fromstring(cohdiff("reduce", "-e", FORK, "--graph", "--svg").stdout)
    assert "proj1-theta" in picture.itertext()


def test_an_open_term_keeps_the_names_of_its_variables(cohdiff):
    for mode in ((), ("--all",), ("--graph",)):
        assert cohdiff.json("reduce", "-e", OPEN, *mode)["context"] == [{"name": "x", "type": "D^2 nat"}]
    assert cohdiff.json("reduce", "-e", OPEN, "--all")["steps"][1]["term"] == "proj1 (theta x)"
    assert '"proj1 (theta x)"' in cohdiff("reduce", "-e", OPEN, "--graph").stdout


@pytest.mark.parametrize(
    "flags", [("--all", "--graph"), ("--all", "--max-steps", "1"), ("--svg",), ("--graph", "--svg", "--json")]
)
def test_flags_that_do_not_go_together_are_refused(cohdiff, flags):
    assert flags[-1 if len(flags) < 3 else 1] in cohdiff("reduce", "-e", "1", *flags, status=2).stderr
