"""Reading the text of one term, with its free variables and perhaps with a type in view."""

from collections.abc import Mapping
from contextlib import suppress

from cohdiff import _core
from cohdiff._arguments import TypeLike, as_name, as_type
from cohdiff._core import Type
from cohdiff._errors import Error


def declaring(context: Mapping[str, TypeLike]) -> _core.Program:
    lines = (
        f"var {as_name(name)} : {'prob' if declared == 'prob' else as_type(declared)}\n"
        for name, declared in context.items()
    )
    return _core.parse_program("".join(lines), b"<context>", {})


def read_term(program: _core.Program, text: str) -> _core.OpenTerm:
    if not isinstance(text, str):
        raise TypeError(f"expected the text of a term, not {type(text).__name__}")
    is_multiset, summands = program.read(text)
    if is_multiset:
        raise Error("this is a multiset of terms, and no term: read it with Program.multiset")
    return summands[0][1]


def read_at_type(text: str, context: Mapping[str, TypeLike], expected: Type | None) -> _core.OpenTerm:
    """What the text leaves open is nat, unless that would not give the expected type."""
    term = read_term(declaring(context), text)
    if expected is None or term.type == expected:
        return term
    model = "_expected"  # a variable of that type, to be the other side of an equation
    with suppress(Error):  # the caller says what does not fit
        return declaring({**context, model: expected}).read_equation(text, model)[0]
    return term
