from pathlib import Path

import pytest
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, Whitespace

import cohdiff
from cohdiff.lexer import CohdiffLexer

ROOT = Path(__file__).resolve().parents[2]


def tokens(text):
    return [(kind, word) for kind, word in CohdiffLexer().get_tokens(text) if kind is not Whitespace]


def test_every_example_is_lexed_without_an_error():
    paths = [*ROOT.glob("examples/**/*.lcd"), ROOT / "syntax/prelude.lcd"]
    assert len(paths) > 30
    for path in paths:
        assert Error not in dict(tokens(path.read_text(encoding="utf-8"))), path


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("proj1^2", Operator.Word),
        ("π₀²", Operator.Word),
        ("flip2^1", Operator.Word),
        ("ι₁", Operator.Word),
        ("ι", Keyword.Type),
        ("ifz^1", Keyword),
        ("succ'", Name),
        ("Dx", Name),
        ("letter", Name),
        ("1.5e-9", Number.Float),
        ("-- def", Comment.Single),
    ],
)
def test_a_word_is_one_token_of_its_kind(text, kind):
    assert tokens(text) == [(kind, text)]


def test_a_definition_and_a_lambda_are_told_from_their_names():
    assert [word for kind, word in tokens("def rec f = λx. x def rec = 0") if kind is Name.Function] == [
        "f",
        "rec",
    ]
    assert tokens("λx") == [(Keyword, "λ"), (Name, "x")]


def test_highlighted_text_stays_text():
    shown = cohdiff.highlight(cohdiff.Program("def a = 0 -- <b> \\input"))
    assert "&lt;b&gt;" in shown._repr_html_()
    assert "\\input" not in shown.to_latex()


def test_the_signs_of_the_paper_are_spelt_for_pdflatex():
    latex = cohdiff.highlight("λf:ι → ι. π₁ (θ² (D̃ f))").to_latex()
    assert latex.isascii()
    assert latex.count(r"\ensuremath") == 7
