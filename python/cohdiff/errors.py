"""Exceptions and warnings."""

from cohdiff._checker import IncompleteCheckError
from cohdiff._errors import Error, InexactWarning, InputWarning, OutOfFuelError

__all__ = ["Error", "IncompleteCheckError", "InexactWarning", "InputWarning", "OutOfFuelError"]
