"""The linear category of each family that is defined by its blocks."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterator, Mapping
from typing import Any

from .._support.checks import describe, natural
from ..diagrams.checking import checked_shape
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..diagrams.foreign import native
from ..diagrams.rows import is_diagram
from ..monoids.families import BlockMonoid, JonesMonoid
from .algebra import TwistedAlgebra
from .arithmetic.combinations import Combination, from_sympy
from .elements import (
    AlgebraElement,
    Morphism,
    algebra_of,
    category_title,
    made,
    made_morphism,
    value_of,
)
from .scalars import scalar
from .setting import setting_of

__all__ = ["DiagramCategory"]


class DiagramCategory:
    """The sums of a `family`'s diagrams of every shape, in whose products what floats is weighed.

    The family is :class:`JonesMonoid`, or another that has :meth:`~JonesMonoid.hom`. The other
    arguments are those of :class:`TwistedAlgebra`. Call the category on a diagram, or on a mapping
    from diagrams of one shape to coefficients. The result is a :class:`Morphism`, or if its rows
    are equal an element of :meth:`algebra`. One from 0 to 0 points equals a scalar.

    >>> C = DiagramCategory(JonesMonoid, 0)
    >>> strand = C.identity(1)
    >>> (strand @ C.cap()) * (C.cup() @ strand) == strand, C.cap() * C.cup() == 0
    (True, True)
    """

    def __init__(
        self, family: Any, parameter: Any = "xi", *, path: Any = None, characteristic: int = 0
    ) -> None:
        if not (isinstance(family, type) and issubclass(family, BlockMonoid)):
            raise TypeError(
                "expected the class JonesMonoid, MotzkinMonoid, PlanarPartitionMonoid, "
                f"BrauerMonoid, PartialBrauerMonoid or PartitionMonoid, found {describe(family)}"
            )
        self._family = family
        self._model = TwistedAlgebra(family(2), parameter, path=path, characteristic=characteristic)
        self._weights = setting_of(self._model).weights
        self._algebra = functools.lru_cache(64)(
            lambda n: dataclasses.replace(self._model, monoid=family(n))
        )

    @property
    def parameter(self) -> Any:
        """What a loop is worth, as a sympy expression.

        >>> DiagramCategory(BrauerMonoid, "q + 1/q").parameter
        q + 1/q
        """
        return self._model.parameter

    def algebra(self, n: int) -> TwistedAlgebra:
        """The algebra of the morphisms from `n` to `n` points.

        >>> DiagramCategory(JonesMonoid, "d").algebra(3)
        TwistedAlgebra(JonesMonoid(3), d)
        """
        return self._algebra(natural(n, "the degree"))

    def _made(self, shape: tuple[int, int], value: Combination[Any]) -> Any:
        if shape[0] == shape[1]:
            return made(self.algebra(shape[0]), value)
        return made_morphism(self._model, shape, value)

    def _shape_of(self, diagrams: list[Any]) -> tuple[int, int]:
        if not diagrams:
            raise ValueError(
                "expected a diagram to show the shape, found none; zero(m, n) has its own"
            )
        for a in diagrams:
            if not (is_diagram(a) and a in self._family.hom(*a.shape)):
                raise ValueError(f"expected a diagram of {self!r}, found {describe(a)}")
            if a.shape != diagrams[0].shape:
                raise ValueError(
                    f"expected one shape in a sum, found {diagrams[0].shape} and {a.shape}"
                )
        return diagrams[0].shape

    def __call__(self, value: Any) -> Any:
        """The morphism for a diagram, a mapping, a scalar or a morphism of another family."""
        if isinstance(value, AlgebraElement | Morphism):
            if not self._weights.equals(setting_of(algebra_of(value)).weights):
                raise ValueError(
                    f"expected the parameters of {self!r}, found those of {algebra_of(value)}"
                )
            diagrams = list(value_of(value).numerators)
            return self._made(
                self._shape_of(diagrams) if diagrams else value.shape, value_of(value)
            )
        if is_diagram(value := native(value)):
            value = {value: 1}
        if not isinstance(value, Mapping):
            return self.algebra(getattr(value, "degree", 0) if hasattr(value, "twist") else 0)(
                value
            )
        diagrams = list(map(native, value))
        coefficients = (scalar(c, "a coefficient", self._weights.p) for c in value.values())
        shape = self._shape_of(diagrams)
        return self._made(
            shape, from_sympy(self._weights.ring, zip(diagrams, coefficients, strict=True))
        )

    def zero(self, m: int, n: int) -> Any:
        """The zero morphism from `m` to `n` points.

        >>> C = DiagramCategory(JonesMonoid)
        >>> C.zero(2, 0) + C.cup() == C.cup()
        True
        """
        return self._made(checked_shape((m, n)), from_sympy(self._weights.ring, []))

    def identity(self, n: int) -> AlgebraElement:
        """The identity morphism on `n` points.

        >>> DiagramCategory(JonesMonoid).identity(1)
        1*Diagram([[1, -1]])
        """
        return self.algebra(n).one()

    def cup(self, k: int = 1) -> Any:
        """The morphism of the shape (2, 0) that joins its two points; or `k` of those, nested.

        >>> DiagramCategory(JonesMonoid).cup(2)
        1*Diagram([[1, 4], [2, 3]], shape=(4, 0))
        """
        k = natural(k, "the number of cups")
        return self(Diagram.identity(k).turn(-k))

    def cap(self, k: int = 1) -> Any:
        """The reflection of :meth:`cup`, which has the shape (0, 2); or `k` of those, nested.

        >>> DiagramCategory(JonesMonoid).cap()
        1*Diagram([[-1, -2]], shape=(0, 2))
        """
        return self.cup(k).star()

    def jones_wenzl(self, n: int) -> AlgebraElement:
        """The projector on `n` points, as :meth:`TwistedAlgebra.jones_wenzl` gives it.

        >>> C = DiagramCategory(JonesMonoid, "d")
        >>> C.jones_wenzl(3) * (C.cup() @ C.identity(1)) == 0
        True
        """
        monoid = JonesMonoid(natural(n, "the degree"))
        projector = dataclasses.replace(self._model, monoid=monoid).jones_wenzl()
        return made(self.algebra(n), value_of(projector))

    def basis(self, m: int, n: int) -> Iterator[Any]:
        """An iterator over the family's diagrams from `m` to `n` points, as morphisms.

        >>> sum(DiagramCategory(JonesMonoid).basis(4, 0))
        Diagram([[1, 2], [3, 4]], shape=(4, 0)) + Diagram([[1, 4], [2, 3]], shape=(4, 0))
        """
        return map(self, self._family.hom(m, n))

    def __contains__(self, x: object) -> bool:
        if isinstance(x, AlgebraElement):
            return x in self.algebra(x.shape[0])
        return isinstance(x, Morphism) and algebra_of(x) == self._model

    def __eq__(self, other: object) -> bool:
        return self._model == other._model if isinstance(other, DiagramCategory) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._family.__name__)

    def __reduce__(self) -> tuple[Any, ...]:
        model = self._model
        return _unpickle, (
            PICKLE_VERSION,
            self._family,
            model.parameter,
            model.path,
            model.characteristic,
        )

    def __repr__(self) -> str:
        return category_title(self._model)


def _unpickle(version: int, family: Any, parameter: Any, path: Any, p: int) -> DiagramCategory:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return DiagramCategory(family, parameter, path=path, characteristic=p)
