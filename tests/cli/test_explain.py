import json
import shutil
import subprocess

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


RUN = ("explain", "-e", r"lin (\x:nat. let y = x in succ y) 4", "--point", "5", "--trace")
OPEN = "var f : nat -> nat  var x : nat  def main = f x"


def test_a_trace_has_the_states_of_the_machine(cohdiff):
    trace = cohdiff.json(*RUN)["trace"]
    assert len(trace) == cohdiff.json("run", *RUN[1:3], "--machine", "multiset")["steps"] + 1
    assert [frame["type"] for frame in trace[3]["stack"]] == ["nat -> nat", "D nat -> nat", "nat"]
    assert cohdiff(*RUN).stdout.endswith(f", and {len(trace)} states\n")


def test_verify_reads_a_trace_and_names_the_state_at_fault(cohdiff):
    document = cohdiff.json(*RUN)
    assert cohdiff.json("verify", "-", stdin=json.dumps(document))["states"] == len(document["trace"])
    document["trace"][3]["stack"][0]["word"] = "0"
    rejection = cohdiff.json("verify", "-", stdin=json.dumps(document), status=1)["rejection"]
    assert (rejection["state"], rejection["node"]) == (3, 1)


def test_a_trace_that_is_cut_names_the_fuel(cohdiff):
    words = (
        "explain",
        "examples/arithmetic.lcd",
        "-e",
        "fact 2",
        "--point",
        "2",
        "--trace",
        "--fuel",
        "50000",
    )
    answer = cohdiff.json(*words, status=3)
    assert (answer["stopped_by"], answer["verified"]) == ("--fuel", True)
    assert "raise --fuel" in cohdiff(*words, status=3).stdout
    assert "raise --fuel" in cohdiff(*words, "--latex", status=3).stdout


def test_only_a_closed_ground_term_has_a_trace(cohdiff):
    assert "type nat -> nat" in cohdiff("explain", XOR, "--point", "[] -> 0", "--trace", status=2).stderr
    assert "free variable" in cohdiff("explain", "-e", OPEN, "--point", "0", "--trace", status=2).stderr


def test_an_open_term_is_derived_in_its_context(cohdiff):
    words = ("explain", "-e", OPEN, "--point", "[[1] -> 2] -> [1] -> 2")
    assert cohdiff(*words).stdout.startswith(
        "(i-app) f : [[1] -> 2] : nat -> nat, x : [1] : nat ⊢ f x : 2 : nat\n"
    )
    document = cohdiff.json(*words)
    assert document["context"] == [{"name": "f", "type": "nat -> nat"}, {"name": "x", "type": "nat"}]
    assert cohdiff.json("verify", "-", stdin=json.dumps(document))["verified"]
    assert "each free variable: f, x" in cohdiff("explain", "-e", OPEN, "--point", "2", status=2).stderr


def test_an_ordinary_derivation(cohdiff):
    assert cohdiff("type", "-e", OPEN, "--derivation").stdout.startswith(
        "(app) f : nat -> nat, x : nat ⊢ f x : nat\n"
    )
    answer = cohdiff.json("type", "-e", OPEN, "--derivation")
    assert [node["rule"] for node in answer["typing"]["nodes"]] == ["app", "var", "var"]
    assert (answer["type"], len(answer["context"])) == ("nat", 2)
    assert "--derivation" in cohdiff("type", "-e", "0", "--latex", status=2).stderr
    assert "raise --fuel" in cohdiff("type", XOR, "--derivation", "--fuel", "10", status=2).stderr


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("words", [RUN, ("type", XOR, "--derivation")])
def test_states_and_typings_are_typeset(cohdiff, tmp_path, words):
    cohdiff(*words, "--latex", "-o", tmp_path / "proof.tex")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "proof.tex"], cwd=tmp_path, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stdout.decode(errors="replace")
