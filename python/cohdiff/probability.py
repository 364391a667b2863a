"""Termination, means, expected uses and derivatives."""

from cohdiff._expectations import (
    Derivatives,
    Moments,
    Uses,
    at,
    derivative_at,
    mean,
    subdistribution,
    taylor,
    termination,
    uses,
)

__all__ = [
    "Derivatives",
    "Moments",
    "Uses",
    "at",
    "derivative_at",
    "mean",
    "subdistribution",
    "taylor",
    "termination",
    "uses",
]
