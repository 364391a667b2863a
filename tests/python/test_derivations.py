import pytest

from cohdiff import Error, Point, Type, explain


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
