"""Derivations, and the kernel that verifies them."""

from cohdiff._derivations import (
    Derivation,
    Explanation,
    Judgement,
    Trace,
    TypedState,
    Typing,
    TypingDerivation,
    Verification,
    explain,
    typing_derivation,
    verify,
)

__all__ = [
    "Derivation",
    "Explanation",
    "Judgement",
    "Trace",
    "TypedState",
    "Typing",
    "TypingDerivation",
    "Verification",
    "explain",
    "typing_derivation",
    "verify",
]
