import json

import pytest

from cohdiff import Error, Point, Term, Type, explain, typing_derivation, verify


def test_a_derivation_is_a_tree_for_its_point(samples):
    derivation = explain(samples["xor"], "[0, 1] -> 1").derivation
    root, *others = derivation.nodes
    assert (root.context, root.point, root.type) == ("", Point("[0, 1] -> 1"), Type("nat -> nat"))
    premises = sorted(position for node in derivation.nodes for position in node.premises)
    assert premises == list(range(1, len(others) + 1))
    assert derivation._repr_latex_().count(r"\vdash") == len(derivation.nodes)
    assert r"\begin{document}" in derivation.to_latex_document()


def test_absence_and_lack_of_fuel_are_kept_apart(samples):
    absent, unknown = explain(samples["xor"], "[0] -> 1"), explain(samples["climb"], 0, fuel=1000)
    assert (absent.outcome, absent.derivation) == ("absent", None)
    assert (unknown.outcome, unknown.derivation) == ("unknown", None)


def test_the_point_must_suit_the_type(samples):
    with pytest.raises(Error, match="nat -> nat"):
        explain(samples["xor"], 1)


def test_the_kernel_accepts_a_document_and_rejects_a_forged_one():
    document = explain("succ 41", 42).derivation.to_json()
    found = verify(document)
    assert (bool(found), found.term, found.point) == (True, Term("succ 41"), Point("42"))
    forged = verify(document.replace("42", "43"))
    assert not forged
    assert "42" in forged.rejection


def test_each_state_of_a_run_is_typed_and_verified():
    explanation = explain(r"(\x. succ x) 4", 5, trace=True)
    states = explanation.trace.states
    assert [str(states[i].term) for i in (0, -1)] == [r"(\x:nat. succ x) 4", "5"]
    assert states[1].stack_types == [Type("nat -> nat"), Type("nat")]
    assert verify(explanation.derivation.to_json()).states == len(states)


def test_a_typing_derivation_holds_open_terms():
    derivation = typing_derivation(Term(r"\x. f x", {"f": "nat -> nat"}))
    assert [(list(node.term.context), node.premises) for node in derivation.nodes] == [
        (["f"], [1]),
        (["f", "x"], [2, 3]),
        (["f"], []),
        (["x"], []),
    ]
    assert json.loads(derivation.to_json())["context"] == [{"name": "f", "type": "nat -> nat"}]
