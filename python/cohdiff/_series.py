"""The whole denotation of a term, with no window."""

import json
from dataclasses import dataclass, field

from cohdiff import _core
from cohdiff._arguments import require_naturals
from cohdiff._terms import TermLike, as_term


@dataclass(frozen=True, repr=False)
class Series:
    """If it is `recursive`, it ends with equations, and means their least solution."""

    text: str
    recursive: bool
    _latex: str
    _document: str = field(compare=False)

    def to_json(self) -> str:
        """The document that `cohdiff series --json` prints."""
        return self._document

    def to_latex(self) -> str:
        return self._latex

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return f"${self._latex}$"


def series(term: TermLike, *, fuel: int | None = None) -> Series:
    """The denotation in Pcoh, as a finite expression in the variables and their derivatives."""
    require_naturals(fuel=fuel)
    document = _core.series(as_term(term)._native, fuel)
    fields = json.loads(document)
    return Series(fields["series"], fields["recursive"], fields["latex"], document)
