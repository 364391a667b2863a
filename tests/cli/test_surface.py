"""Open terms, symbolic probabilities and derivatives, from the command line and the prompt."""

import pytest

OPEN = "examples/open-terms.lcd"
DUEL = "examples/chance/duel.lcd"
PICK = r"\x y. ifz x then y else x"


def test_tables_label_each_multiset_with_its_variable(cohdiff):
    lines = cohdiff("denote", OPEN, "-e", "ifz x then f else f", "--max-nat", 0).stdout.splitlines()
    assert lines[0] == "f : nat -> nat, x : nat ⊢ main : nat -> nat"
    assert lines[1].split() == ["f", "x", "point", "coefficient"]
    assert lines[2].split() == ["[[]", "->", "0]", "[0]", "[]", "->", "0", "1"]
    assert cohdiff("denote", OPEN, "--csv").stdout.splitlines()[0].endswith(",var f,var x")
    assert r"\vdash" in cohdiff("print", OPEN, "--latex").stdout
    assert "f : [[] -> 0], x : []" in cohdiff("report", OPEN).stdout


def test_a_rule_of_ones_own_is_refuted(cohdiff):
    report = cohdiff.json("check", "-e", "var M : D^2 nat assert proj1 (theta M) = proj1 (proj0 M)", status=1)
    assert report["results"][0]["verdict"] == "fail"


def test_set_gives_what_the_formula_gives(cohdiff):
    assert cohdiff.json("denote", DUEL)["entries"][0]["coefficient"] == "p/(p + q - p*q)"
    entries = cohdiff.json("denote", DUEL, "--set", "p=1/3", "--set", "q=0.5")["entries"]
    assert [entry["coefficient"] for entry in entries] == ["1/2", "1/2"]
    assert cohdiff.json("run", DUEL, "--set", "p=0,q=1")["value"] == 1
    assert r"\dfrac{p}{p + q - p\,q}" in cohdiff("denote", DUEL, "--latex").stdout
    assert "p/(p + q - p*q)" in cohdiff("report", DUEL).stdout


def test_expectations_and_conditioning_take_symbols(cohdiff):
    retry = "var p : prob def rec main x = ifz x then 0 else main x"
    assert cohdiff.json("uses", "-e", retry, "--arg", "coin(p)")["uses"]["lower"] == "1/p"
    given = cohdiff.json("denote", DUEL, "-e", "choose(p*p: 0, p*q: 1)", "--normalise")
    assert given["entries"][0]["coefficient"] == "p/(p + q)"


@pytest.mark.parametrize(("which", "uses"), [("x", "5/3"), ("1", "5/3"), ("y", "1/3"), ("2", "1/3")])
def test_an_argument_is_chosen_by_name_or_position(cohdiff, which, uses):
    found = cohdiff.json("uses", "-e", PICK, "--arg", "coin(1/3)", "--arg", "0", "--in", which)
    assert found["uses"] == {"lower": uses, "upper": uses}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run", OPEN], "has the free variable f"),
        (["differential", OPEN], "as in --var f"),
        (["differential", OPEN, "--var", "M"], "no free variable 'M'"),
        (["denote", OPEN, "--normalise"], "free variable f"),
        (["run", DUEL], "--set p="),
        (["denote", DUEL, "--set", "r=1/2"], "nothing declares var r : prob"),
        (["denote", DUEL, "--set", "p=2"], "--set p needs a number from 0 to 1"),
        (["denote", DUEL, "--set", "p=0", "--set", "p=1"], "two values"),
        (["denote", DUEL, "--def", "p"], "is a probability"),
        (
            ["denote", "-e", "var p : prob def rec main = ifz coin(p) then 0 else and main main"],
            "--equations",
        ),
        (["denote", DUEL, "-e", "0", "--def", "other"], "give one of them"),
        (["denote", "-e", "0", "--model", "rel", "--precision", "1e-3"], "--precision needs probabilities"),
        (["denote", "-e", "0", "--method", "matrices", "--stats"], "does not go with --stats"),
        (
            ["denote", "-e", "0", "--method", "matrices", "--shuffle", "1"],
            "--shuffle is about the interpreter",
        ),
        (["denote", "-e", "0", "--without", "sharing,tails"], "lumping, thinning, and got 'tails'"),
        (["uses", "-e", PICK, "--arg", "0"], "takes 2 arguments"),
        (["uses", "-e", PICK, "--arg", "0", "--arg", "0"], "or its name: x, y"),
        (["at", "-e", "succ", "--arg", "0", "--order", "2"], "--order requires --direction"),
        (["at", "-e", "succ", "--arg", "0", "--direction", "inj0 0"], "--direction: expected nat"),
    ],
)
def test_what_cannot_take_effect_is_refused(cohdiff, words, message):
    assert message in cohdiff(*words, status=2).stderr


def test_numbers_have_several_spellings(cohdiff):
    assert (
        cohdiff.json("denote", "-e", "id", "--max-nat", "1.5E1", "--precision", "1E-5")["window"]["max_nat"]
        == 15
    )
    assert "natural number" in cohdiff("denote", "-e", "0", "--fuel", "1.5", status=2).stderr


def test_the_prompt_takes_every_kind_of_item(cohdiff, tmp_path):
    (tmp_path / "lib.lcd").write_text("def double !x = add x x def one = 1")
    entries = [
        "def one = 5",
        "def five = one",
        f'import "{tmp_path}/lib.lcd"',
        "var x : nat",
        "var p : prob",
        "def q = 1 - p",
        "def rec even !n = ifz n then 0 else odd (pred n)",
        "def rec odd !n = ifz n then 1 else even (pred n)",
        "def main = add five (ifz even (double one) then coin(q) else 9)",
        "double x",
        "def rec broken = nowhere",
        "denote --set p=1 --csv",
        f"save {tmp_path}/saved.lcd",
    ]
    done = cohdiff("repl", stdin="\n".join(entries), status=2)
    assert "'nowhere' is not bound" in done.stderr
    assert "q : prob = 1 - p\neven : nat -> nat\nodd : nat -> nat\n" in done.stdout
    assert "x : nat ⊢ double x : nat\n" in done.stdout
    assert '\n"6",0,' in done.stdout
    assert cohdiff.json("run", tmp_path / "saved.lcd", "--set", "p=1")["value"] == 6
