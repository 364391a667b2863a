"""Termination, expected uses and derivatives."""

from cohdiff._expectations import (
    Derivatives,
    Uses,
    at,
    derivative_at,
    subdistribution,
    taylor,
    termination,
    uses,
)

__all__ = ["Derivatives", "Uses", "at", "derivative_at", "subdistribution", "taylor", "termination", "uses"]
