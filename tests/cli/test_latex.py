import subprocess

import pytest

XOR = "examples/coefficients.lcd"


def doubling(count):
    steps = "".join(f"def d{i + 1} = ifz d{i} then d{i} else 0\n" for i in range(count))
    return f"def d0 = 0\n{steps}def main = d{count}\n"


@pytest.fixture
def typeset(cohdiff, tmp_path):
    """Runs a command with --latex, and then pdflatex, which must fit it on the page."""

    def run(*words, **settings):
        done = cohdiff(*words, "--latex", **settings)
        (tmp_path / "page.tex").write_text(done.stdout)
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "page.tex"]
        log = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).stdout.decode("latin-1")
        assert "Output written on page.pdf" in log, log
        assert "Overfull" not in log
        return done

    return run


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["print", "-e", r"\α_1':D nat. proj1 α_1'"], r"\pi_{1}"),
        (["differential", "examples/twice.lcd", "--def", "twice"], r"\theta"),
        (["denote", XOR], r"[0, 1] \to 1 & 2"),
        (["denote", XOR, "--model", "rel"], r"\mathbf{Rel}"),
        (["denote", "-e", "zero[nat]"], "no entries"),
        (["denote", "examples/chance/square-root.lcd", "-e", "tree coin(1/2)"], "not exact"),
        (["series", XOR], r"x[0]^{2}"),
        (["series", "-e", r"\α_1' f₀. D^4 (compose α_1' f₀)"], r"^{(4)}"),
        (["series", "-e", r"var h' : nat -> nat -> nat  def main = D (\x. fix (h' x))"], r"\text{where}"),
        (
            ["series", "-e", r"var p : prob  def main x = choose(p / (1 + p): pred (pred x))"],
            r"\dfrac{p}{1 + p}",
        ),
        (["explain", XOR, "--point", "[0, 1] -> 1"], "prooftree"),
        (["explain", XOR, "--point", "[] -> 1"], "certainly not"),
    ],
)
def test_the_document_compiles(typeset, words, expected):
    assert expected in typeset(*words).stdout


def test_show_typesets_an_exported_denotation(cohdiff, typeset):
    exported = cohdiff("denote", "-e", "coin(1/3)", "--json").stdout
    assert r"\tfrac{2}{3}" in typeset("show", "-", stdin=exported).stdout


def test_a_long_term_is_broken_into_lines(typeset):
    assert typeset("print", "-", stdin=doubling(10)).stdout.count(r"\mathsf{ifz}") == 1023


def test_a_long_table_says_what_it_leaves_out(typeset):
    done = typeset("denote", "-e", r"\x:nat. x", "--max-nat", "599")
    assert r"\text{entries not shown: }100" in done.stdout
    assert "the first 500 of 600 entries" in done.stderr


def test_a_term_too_long_for_tex_is_refused(cohdiff):
    message = cohdiff("print", "-", "--latex", stdin=doubling(60), status=2).stderr
    assert message.startswith("<stdin>:62:5: ")
    assert "limit of 50,000 bytes" in message


def test_an_entry_too_wide_for_tex_is_refused(cohdiff):
    term = f"coin(1/{'7' * 900})"
    done = cohdiff("denote", "-e", f"ifz {term} then {term} else 2", "--latex", status=2)
    assert "too long for a page" in done.stderr
