import json

import pytest

XOR = "examples/coefficients.lcd"


@pytest.fixture
def proof(cohdiff):
    return cohdiff.json("explain", XOR, "--point", "[1, 0] -> 1")


def test_a_derivation_is_a_tree_that_the_kernel_verified(cohdiff):
    root, *premises, verdict = cohdiff("explain", "-e", "succ 4", "--point", "5").stdout.splitlines()
    assert root.endswith(": 5 : nat")
    assert [line.split("⊢")[1] for line in premises] == [" 4 : 4 : nat"]
    assert verdict == "verified by the kernel: 2 nodes"


def test_json_holds_the_derivation(proof):
    assert (proof["format"], proof["outcome"], proof["verified"]) == (1, "found", True)
    assert proof["derivation"]["nodes"][0]["point"] == "[0, 1] -> 1"


def test_every_entry_of_a_denotation_is_explained(cohdiff):
    entries = cohdiff.json("denote", "examples/leibniz.lcd", "--model", "rel")["entries"]
    assert len(entries) > 3
    for entry in entries:
        assert cohdiff.json("explain", "examples/leibniz.lcd", "--point", entry["text"])["verified"]


def test_an_absent_point_is_certain(cohdiff):
    words = ("explain", XOR, "--point", "[0, 1] -> 0")
    answer = cohdiff.json(*words)
    assert (answer["outcome"], answer["certain"]) == ("absent", True)
    assert (answer["derivation"], answer["verified"]) == (None, False)
    assert "certainly not in the denotation" in cohdiff(*words).stdout


def test_out_of_fuel_is_not_absence(cohdiff):
    words = ("explain", "examples/arithmetic.lcd", "-e", "fact 3", "--point", "6", "--fuel", "50")
    answer = cohdiff.json(*words, status=3)
    assert (answer["outcome"], answer["certain"]) == ("unknown", False)
    assert (answer["derivation"], answer["verified"]) == (None, False)
    assert "may or may not" in cohdiff(*words, status=3).stdout


def test_a_malformed_point_is_located(cohdiff):
    error = cohdiff.json("explain", XOR, "--point", "[0, x] -> 1", status=2)["error"]
    assert (error["file"], error["line"], error["column"]) == ("<point>", 1, 5)


def test_a_point_must_suit_the_type(cohdiff):
    message = cohdiff("explain", XOR, "--point", "1", status=2).stderr
    assert message.startswith("<point>:1:1: 1 is not a point of the type nat -> nat")


def test_the_point_is_required(cohdiff):
    assert "--point is required" in cohdiff("explain", XOR, status=2).stderr


def test_verify_reads_back_what_explain_wrote(cohdiff, tmp_path):
    path = tmp_path / "proof.json"
    cohdiff("explain", XOR, "--point", "[0, 1] -> 1", "--json", "-o", path)
    answer = cohdiff.json("verify", path)
    assert (answer["verified"], answer["point"], answer["type"]) == (True, "[0, 1] -> 1", "nat -> nat")
    assert "verified by the kernel" in cohdiff("verify", path).stdout


def test_verify_rejects_a_tampered_node(cohdiff, proof):
    proof["derivation"]["nodes"][-1]["point"] = "7"
    assert "rejected by the kernel: node " in cohdiff("verify", "-", stdin=json.dumps(proof), status=1).stdout


def test_verify_rejects_a_derivation_of_another_point(cohdiff, proof):
    proof["derivation"]["point"] = "[0, 1] -> 0"
    answer = cohdiff.json("verify", "-", stdin=json.dumps(proof), status=1)
    assert (answer["verified"], answer["rejection"]["node"]) == (False, 0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{", "this is not JSON"),
        ('{"format": 1, "verified": true, "derivation": null}', "this document holds no derivation"),
    ],
)
def test_verify_refuses_what_is_no_derivation(cohdiff, text, message):
    assert f"<stdin>: {message}" in cohdiff("verify", "-", stdin=text, status=2).stderr
