import jsonschema
import pytest

XOR = r"\x:nat. ifz x then (ifz x then 0 else 1) else (ifz x then 1 else 0)"
TREE = ("examples/chance/square-root.lcd", "--def", "tree")
UP = r"(fix \f:nat -> nat. \x:nat. f (succ x)) 0"


@pytest.mark.parametrize(
    ("kind", "status", "words"),
    [
        ("type", 0, ["type", "-e", XOR]),
        ("type", 0, ["differential", "-e", XOR]),
        ("run", 0, ["run", "-e", "inj1 3", "--trace"]),
        ("run", 3, ["run", "-e", UP, "--fuel", 100, "--machine", "det"]),
        ("run-samples", 0, ["run", "-e", "coin(1/3)", "--samples", 10]),
        ("run-enumerate", 0, ["run", "-e", "coin(1/3)", "--enumerate"]),
        ("reduce", 0, ["reduce", "-e", "succ coin(1/3)"]),
        ("reduce", 0, ["reduce", "-e", "0", "--all"]),
        ("reduce", 3, ["reduce", "-e", UP, "--fuel", 1000]),
        ("denote", 0, ["denote", "examples/twice.lcd"]),
        ("denote", 0, ["denote", "examples/twice.lcd", "--model", "rel"]),
        ("denote", 0, ["denote", "examples/chance/geometric.lcd", "--fuel", "1e5"]),
        ("denote", 0, ["denote", "-e", UP, "--fuel", "1e4"]),
        ("check", 1, ["check", "-e", "def a = 1 def b = zero[nat] assert a = 2"]),
        ("check", 0, ["laws", "--max-size", 2]),
        ("check", 0, ["check", "examples/coefficients.lcd"]),
        ("series", 0, ["series", "examples/open-terms.lcd"]),
        ("series", 0, ["series", "examples/chance/duel.lcd"]),
        ("compare", 0, ["compare", "--left", r"\x. pred (succ x)", "--right", "id"]),
        ("compare", 0, ["compare", "--left", r"\x. add x 0", "--right", "id", "--max-nat", 2]),
        ("explain", 0, ["explain", "-e", XOR, "--point", "[0, 1] -> 1"]),
        ("explain", 0, ["explain", "-e", f"({XOR}) 1", "--point", "0", "--trace"]),
        ("type-derivation", 0, ["type", "-e", XOR, "--derivation"]),
        ("reduce-graph", 3, ["reduce", "-e", UP, "--graph", "--max-steps", 5]),
        ("norm", 0, ["norm", "-e", XOR]),
        ("norm", 0, ["norm", "examples/twice.lcd"]),
        ("denote", 0, ["denote", "-e", XOR, "--method", "matrices"]),
        ("mean", 0, ["mean", "examples/chance/duel.lcd"]),
        ("mean", 0, ["mean", "-e", "def rec main = ifz coin(1/2) then 1 else add main main"]),
        ("uses", 0, ["uses", *TREE, "--arg", "0"]),
        ("uses", 0, ["uses", "examples/chance/duel.lcd", "-e", r"\x. ifz main then x else 1", "--arg", "0"]),
        ("at", 0, ["at", *TREE, "--arg", "0", "--direction", "0", "--order", 2]),
        ("denote", 0, ["denote", "examples/chance/duel.lcd", "--stats"]),
        ("denote", 0, ["denote", "examples/open-terms.lcd"]),
        ("type", 0, ["differential", "examples/open-terms.lcd", "--var", "x"]),
        ("equations", 0, ["denote", "examples/chance/duel.lcd", "--equations"]),
        ("equations", 0, ["denote", "examples/chance/geometric.lcd", "--equations", "--fuel", "1e5"]),
        ("at", 0, ["at", *TREE, "--weights", "0:1/2"]),
        ("error", 2, ["type", "-e", "succ succ"]),
        ("error", 2, ["type", "--nonsense"]),
    ],
)
def test_every_document_fits_the_schema(cohdiff, validate, kind, status, words):
    validate(cohdiff.json(*words, status=status), kind)


def test_the_schema_refuses_a_rounded_coefficient(cohdiff, validate):
    document = cohdiff.json("denote", "-e", "coin(1/3)")
    document["entries"][0]["coefficient"] = "0.333"
    with pytest.raises(jsonschema.ValidationError):
        validate(document, "denote")


def test_an_entry_is_as_the_contract_shows_it(cohdiff):
    document = cohdiff.json("denote", "-e", XOR, "--max-nat", 1, "--max-size", 2)
    numerals = [{"args": [], "word": "", "value": n} for n in (0, 1)]
    assert document["window"] == {"max_nat": 1, "max_size": 2}
    assert document["entries"][1] == {
        "text": "[0, 1] -> 1",
        "coefficient": "2",
        "point": {"args": [numerals], "word": "", "value": 1},
    }


def test_an_export_reads_back_to_the_same_text(cohdiff):
    exported = cohdiff("denote", "examples/chance/geometric.lcd", "--fuel", "1e5", "--json").stdout
    assert cohdiff("show", "-", "--json", stdin=exported).stdout == exported


def test_each_step_of_a_reduction_reads_back(cohdiff):
    steps = cohdiff.json("reduce", "examples/linear-application.lcd")["steps"]
    assert steps[-1]["term"] == "5"
    assert {cohdiff.json("run", "-e", step["term"])["value"] for step in steps} == {5}


def test_a_file_name_stays_text(cohdiff, tmp_path):
    path = tmp_path / 'a"\\\n\udcff.lcd'
    path.write_text("def main = nope")
    error = cohdiff.json("type", path, status=2)["error"]
    assert error["file"].endswith('a"\\\n\ufffd.lcd')
    assert (error["line"], error["column"]) == (1, 12)
