"""Rel and Pcoh as categories, with their structure maps as matrices.

An element of a web is written as text: an atom `3`, a pair `(a, b)`, a multiset `[a, b]`, or `1:a` for the
element `a` on the side 1 of a product or of S.
"""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

from cohdiff import _core
from cohdiff._arguments import FractionLike, Model, as_fraction, as_precision, require_naturals, window_of
from cohdiff._bounds import Bounds
from cohdiff._core import Object
from cohdiff._matrices import Matrix

__all__ = [
    "D",
    "Morphism",
    "Object",
    "S",
    "S_to_hom",
    "atoms",
    "bang",
    "bang_tensor",
    "bang_unit",
    "dereliction",
    "digging",
    "flip",
    "forget",
    "from_entries",
    "hom_to_S",
    "identity",
    "interval",
    "interval_coalgebra",
    "interval_comultiplication",
    "interval_counit",
    "interval_diagonal",
    "interval_injection",
    "iota",
    "partial",
    "partial_from_coalgebra",
    "pi",
    "product",
    "promotion",
    "tau",
    "tensor",
]


class Morphism:
    """`g @ f` is g after f, and `f + g` adds entries. Nothing is computed until `matrix` is called."""

    def __init__(self, native: _core.Morphism) -> None:
        self._native = native
        self.source: Object = native.source
        self.target: Object = native.target

    def matrix(self, *, max_nat: int | None = None, max_size: int | None = None) -> Matrix:
        """Every entry whose target element is in the window, however large its source element is."""
        rows, columns, cells = self._native.on(*window_of(max_nat, max_size))
        entries = {(row, column): coefficient for row, column, coefficient in cells}
        return Matrix(self.source.model, "exact", tuple(rows), tuple(columns), entries)

    def norm(
        self,
        *,
        max_nat: int | None = None,
        max_size: int | None = None,
        fuel: int | None = None,
        precision: FractionLike | None = None,
    ) -> Bounds:
        """That of its matrix in the window, up to first order. A morphism of Pcoh has at most 1."""
        require_naturals(fuel=fuel)
        bounds, out_of_fuel = self._native.norm(*window_of(max_nat, max_size), fuel, as_precision(precision))
        return Bounds(*bounds, stopped_by="fuel" if out_of_fuel else None)

    def __matmul__(self, other: "Morphism") -> "Morphism":
        return _applied(_core.compose, self, other)

    def __add__(self, other: "Morphism") -> "Morphism":
        return _applied(_core.add, self, other)

    def __repr__(self) -> str:
        return f"<Morphism {self.source} → {self.target} in {self.source.model}>"


_Either = TypeVar("_Either", Object, Morphism)


def _applied(construction: Callable[..., Any], *operands: _Either) -> _Either:
    result = construction(*(x._native if isinstance(x, Morphism) else x for x in operands))
    return cast(_Either, result if isinstance(result, Object) else Morphism(result))


def atoms(count: int, model: Model = "pcoh") -> Object:
    """The object whose web is 0, ..., count - 1."""
    require_naturals(count=count)
    return _core.atoms(model, count)


def from_entries(source: Object, target: Object, entries: Mapping[tuple[str, str], FractionLike]) -> Morphism:
    """The morphism with these coefficients, by source and target element, and zero elsewhere."""
    cells = [(str(a), str(b), as_fraction(coefficient)) for (a, b), coefficient in entries.items()]
    return Morphism(_core.from_entries(source, target, cells))


def tensor(left: _Either, right: _Either) -> _Either:
    """⊗, of two objects or two morphisms."""
    return _applied(_core.tensor, left, right)


def product(left: _Either, right: _Either) -> _Either:
    """&, of two objects or two morphisms."""
    return _applied(_core.product, left, right)


def bang(operand: _Either) -> _Either:
    """!, of an object or a morphism."""
    return _applied(_core.bang, operand)


def S(operand: _Either) -> _Either:
    """The functor of summable pairs, on an object or a morphism."""
    return _applied(_core.S, operand)


def forget(operand: _Either) -> _Either:
    """The functor to Rel, which keeps the support."""
    return _applied(_core.forget, operand)


def promotion(f: Morphism) -> Morphism:
    """From !X → Y to !X → !Y, so that `g @ promotion(f)` is Kleisli composition."""
    return _applied(_core.promotion, f)


def D(f: Morphism) -> Morphism:
    """S f · ∂, from !X → Y to !S X → S Y."""
    return _applied(_core.D, f)


def identity(x: Object) -> Morphism:
    return Morphism(_core.identity(x))


def dereliction(x: Object) -> Morphism:
    """!X → X."""
    return Morphism(_core.dereliction(x))


def digging(x: Object) -> Morphism:
    """!X → !!X."""
    return Morphism(_core.digging(x))


def pi(i: int, x: Object) -> Morphism:
    """The projection S X → X on the side i."""
    return Morphism(_core.pi(i, x))


def iota(i: int, x: Object) -> Morphism:
    """The injection X → S X on the side i."""
    return Morphism(_core.iota(i, x))


def tau(x: Object) -> Morphism:
    """The multiplication S S X → S X."""
    return Morphism(_core.tau(x))


def flip(x: Object) -> Morphism:
    """c : S S X → S S X, which exchanges the two sides."""
    return Morphism(_core.flip(x))


def partial(x: Object) -> Morphism:
    """∂ : !S X → S !X."""
    return Morphism(_core.partial(x))


def interval(model: Model = "pcoh") -> Object:
    """I = 1 & 1, from which S and ∂ both come."""
    return _core.interval(model)


def interval_injection(i: int, model: Model = "pcoh") -> Morphism:
    """1 → I, on the side i."""
    return Morphism(_core.interval_injection(i, model))


def interval_diagonal(model: Model = "pcoh") -> Morphism:
    """1 → I, on both sides."""
    return Morphism(_core.interval_diagonal(model))


def interval_counit(model: Model = "pcoh") -> Morphism:
    """I → 1."""
    return Morphism(_core.interval_counit(model))


def interval_comultiplication(model: Model = "pcoh") -> Morphism:
    """I → I ⊗ I."""
    return Morphism(_core.interval_comultiplication(model))


def interval_coalgebra(model: Model = "pcoh") -> Morphism:
    """I → !I."""
    return Morphism(_core.interval_coalgebra(model))


def bang_unit(model: Model = "pcoh") -> Morphism:
    """1 → !1."""
    return Morphism(_core.bang_unit(model))


def bang_tensor(x: Object, y: Object) -> Morphism:
    """!X ⊗ !Y → !(X ⊗ Y)."""
    return Morphism(_core.bang_tensor(x, y))


def S_to_hom(x: Object) -> Morphism:
    """S X → (I ⊸ X)."""
    return Morphism(_core.S_to_hom(x))


def hom_to_S(x: Object) -> Morphism:
    """(I ⊸ X) → S X."""
    return Morphism(_core.hom_to_S(x))


def partial_from_coalgebra(x: Object, coalgebra: Morphism) -> Morphism:
    """∂ : !S X → S !X, built from a coalgebra I → !I."""
    if not isinstance(coalgebra, Morphism):
        raise TypeError(f"expected a Morphism, not {type(coalgebra).__name__}")
    return Morphism(_core.partial_from_coalgebra(x, coalgebra._native))
