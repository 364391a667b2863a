import json

import pytest

PRODUCT = r"\x:nat. ifz x then (ifz x then zero[nat] else 0) else zero[nat]"


@pytest.fixture
def matrix(cohdiff, tmp_path):
    """Writes the matrix c·x0·x1."""

    def written(coefficient):
        document = cohdiff.json("denote", "-e", PRODUCT, "--max-nat", 1)
        document["entries"][0]["coefficient"] = str(coefficient)
        path = tmp_path / f"times{coefficient}.json"
        path.write_text(json.dumps(document))
        return path

    return written


def test_a_matrix_is_refuted_with_a_witness(cohdiff, matrix):
    answer = cohdiff.json("norm", matrix(5))
    assert answer["norm"] == {"lower": "5/4", "upper": "5/4"}
    assert (answer["morphism"], answer["at"]) == (False, ["choose(1/2: 0, 1/2: 1)"])
    assert cohdiff.json("norm", "-", stdin=matrix(4).read_text())["morphism"] is True
    assert "not a morphism of Pcoh" in cohdiff("norm", matrix(5)).stdout


def test_summability(cohdiff, matrix):
    assert "\nsummable" in cohdiff("norm", matrix(1), "--plus", matrix(3)).stdout
    assert "\nnot summable" in cohdiff("norm", matrix(2), "--plus", matrix(3)).stdout
    assert cohdiff.json("norm", "-e", "42", "--plus", "57")["norm"]["lower"] == "2"
    answer = cohdiff.json("norm", "-e", "var x : D nat  def main = proj0 x", "--plus", "proj1 x")
    assert (answer["morphism"], answer["context"]) == (True, [{"name": "x", "type": "D nat"}])


def test_the_flags_on_a_matrix_take_effect_or_are_refused(cohdiff, matrix):
    assert cohdiff.json("norm", matrix(5), "--max-size", 1)["norm"]["upper"] == "0"
    assert "holds only the window" in cohdiff("norm", matrix(5), "--max-nat", 2, status=2).stderr
    assert "is a matrix" in cohdiff("norm", matrix(5), "--def", "f", status=2).stderr
    assert "another JSON file" in cohdiff("norm", matrix(5), "--plus", "0", status=2).stderr
    assert "another term" in cohdiff("norm", "-e", "0", "--plus", matrix(5), status=2).stderr


def test_a_missing_upper_bound_is_explained(cohdiff):
    higher = cohdiff.json("norm", "-e", r"\f:nat -> nat. f 0")
    assert (higher["norm"], higher["morphism"]) == ({"lower": "1", "upper": "inf"}, None)
    assert "above first order" in higher["note"]
    assert cohdiff.json("norm", "-e", PRODUCT, "--fuel", 0)["stopped_by"] == "--fuel"


def test_show_does_not_vouch_for_any_matrix(cohdiff, matrix):
    assert "not a morphism of Pcoh: its norm is at least 5/4" in cohdiff("show", matrix(5)).stdout
    assert "morphism" not in cohdiff("show", matrix(4)).stdout
