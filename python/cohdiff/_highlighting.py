"""Program text in colour, for Jupyter and for papers."""

from dataclasses import dataclass
from typing import Literal

from cohdiff._programs import Program
from cohdiff._terms import Term

# The signs of the language, which pdflatex does not take as they are.
_SIGNS = dict(
    zip(
        "λπιθ→⇒≠≤⊢", ["lambda", "pi", "iota", "theta", "to", "Rightarrow", "neq", "leq", "vdash"], strict=True
    )
)
_IN_LATEX = str.maketrans(
    {sign: rf"\ensuremath{{\{name}}}" for sign, name in _SIGNS.items()}
    | {digit: rf"\textsuperscript{{{value}}}" for value, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    | {digit: rf"\textsubscript{{{value}}}" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")}
    | {"−": "-"}
)


@dataclass(frozen=True, repr=False)
class Highlighted:
    text: str

    def to_html(self) -> str:
        """With its styles inline."""
        return self._formatted("html")

    def to_latex(self) -> str:
        """A Verbatim environment, for fancyvrb and the commands of `pygmentize -S default -f latex`."""
        return self._formatted("latex").replace("D\u0303", r"\ensuremath{\widetilde{D}}").translate(_IN_LATEX)

    def _formatted(self, form: Literal["html", "latex"]) -> str:
        try:
            import pygments
            from pygments.formatters import HtmlFormatter, LatexFormatter
        except ImportError as error:
            raise ImportError("highlighting needs Pygments: pip install pygments") from error
        from cohdiff.lexer import CohdiffLexer

        formatter = HtmlFormatter(noclasses=True, nobackground=True) if form == "html" else LatexFormatter()
        return pygments.highlight(self.text, CohdiffLexer(), formatter)

    def _repr_html_(self) -> str:
        return self.to_html()

    def __repr__(self) -> str:
        return self.text


def highlight(source: Program | Term | str) -> Highlighted:
    """The text of a program or of a term, which Jupyter shows in colour."""
    if not isinstance(source, Program | Term | str):
        raise TypeError(f"expected a Program, a Term or text, not {type(source).__name__}")
    return Highlighted(source.text if isinstance(source, Program) else str(source))
