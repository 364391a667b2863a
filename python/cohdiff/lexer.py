"""The surface language for Pygments, which finds it under the names `cohdiff` and `lcd`."""

from collections.abc import Callable
from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Whitespace

__all__ = ["CohdiffLexer"]

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_IN_NAME = rf"(?:[^\Wλ{_RAISED}]|['\u0300-\u036f])"
_NAME = rf"(?!\d){_IN_NAME}+"
_END = rf"(?!{_IN_NAME})"
_DEPTH = rf"(?:\^\d+|[{_RAISED}]+)?"

_by_groups: Callable[..., object] = bygroups  # which has no annotations


def _words(text: str) -> str:
    return f"(?:{'|'.join(text.split())}){_END}"


class CohdiffLexer(RegexLexer):
    """It knows no scopes, so `case` or `add` keeps its colour where a program rebinds it."""

    name = "Coherent differential PCF"
    aliases: ClassVar = ["cohdiff", "lcd"]
    filenames: ClassVar = ["*.lcd"]
    mimetypes: ClassVar = ["text/x-cohdiff"]

    tokens: ClassVar = {
        "root": [
            (r"[\s\u200b\ufeff]+", Whitespace),
            (r"--.*", Comment.Single),
            (r"^%%cohdiff.*", Comment.Preproc),
            (r'(import)(\s*)("[^"\n]*")', _by_groups(Keyword.Namespace, Whitespace, String)),
            (rf"(var)(\s+)({_NAME})(?=\s*:)", _by_groups(Keyword.Declaration, Whitespace, Name.Variable)),
            (
                rf"(def)(\s+)(?:(rec)(\s+)(?={_NAME}))?({_NAME})",
                _by_groups(Keyword.Declaration, Whitespace, Keyword.Declaration, Whitespace, Name.Function),
            ),
            (_words("def assert"), Keyword.Declaration),
            (_words("let ifz if") + _DEPTH, Keyword),
            (_words("in then else case of observe rec") + r"|[\\λ]", Keyword),
            (rf"(?:[πι][01₀₁]|θ|D\u0303){_DEPTH}", Operator.Word),
            (_words(r"succ pred fix Y D deriv lin proj[01] inj[01] theta flip\d*") + _DEPTH, Operator.Word),
            (_words("nat prob") + "|ι", Keyword.Type),
            (_words("zero coin uniform choose"), Keyword.Constant),
            (_words("add sub mul div mod eq lt le not and or id compose"), Name.Builtin),
            (_NAME, Name),
            (r"\d+(?:\.\d*(?:[eE][-+]?\d+)?|[eE][-+]?\d+)", Number.Float),
            (r"\d+", Number.Integer),
            (rf"->|!=|<=|\*\*|[-−+*/^=!→⇒≠≤⊢{_RAISED}]", Operator),
            (r"[()\[\]:.,|]", Punctuation),
        ]
    }
