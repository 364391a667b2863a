"""Denotations, with their matrices, series, equations and norms."""

from cohdiff._bounds import Bounds
from cohdiff._denotations import Denotation, Entry, denote, matrix_of
from cohdiff._equations import Equations, equations
from cohdiff._matrices import Matrix
from cohdiff._norms import Norm, norm
from cohdiff._series import Series, series

__all__ = [
    "Bounds",
    "Denotation",
    "Entry",
    "Equations",
    "Matrix",
    "Norm",
    "Series",
    "denote",
    "equations",
    "matrix_of",
    "norm",
    "series",
]
