"""The elements of an algebra, and the morphisms of a category. Each may make the other."""

from __future__ import annotations

import dataclasses
import itertools
import operator
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import sympy

from .._support.checks import describe, natural
from .._support.integers import repeated_squaring
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..diagrams.rectangular import RectangularDiagram
from ..diagrams.rows import is_diagram
from ..diagrams.shapes import Shape
from ..diagrams.twisted import TwistedDiagram
from ..families.monoidal import in_degree, least_family, shape_of
from ..monoids.holders import holding, member
from ..semigroups.structure import Structure
from .arithmetic.combinations import Combination, from_sympy, settled
from .arithmetic.products import product
from .arithmetic.tensors import closed
from .fields import normal
from .scalars import as_scalar
from .setting import setting_of
from .sums import DiagramSum
from .written import terms_by_word

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra

__all__ = ["AlgebraElement", "Morphism"]


class _Element(DiagramSum):
    def _shaped(self, shape: tuple[int, int], value: Combination[Any], *others: Any) -> Any:
        structures = [setting_of(x._algebra).structure for x in (self, *others)]
        return _in_family(self._algebra, structures, shape, value)

    def _factor(self, other: Any) -> Any:
        if is_diagram(other):
            return self._beside(other)
        if not isinstance(other, _Element):
            return None
        if not self._weights.equals(other._weights):
            raise ValueError(
                f"expected algebras with the same parameters, found {self._home()} and "
                f"{other._home()}"
            )
        return other

    def _beside(self, a: Any) -> Any:
        """A diagram of any shape, as a sum with the same weights."""
        structures = [setting_of(self._algebra).structure]
        degree = max(a.shape)
        if not (isinstance(a, Diagram) and a in in_degree(structures, degree)):
            structures.append(least_family([Shape.of_products([a])])(degree))
        ring = self._weights.ring
        return _in_family(
            self._algebra, structures, a.shape, Combination(ring, {a: ring.one}, ring.one)
        )


def _in_family(
    algebra: TwistedAlgebra,
    structures: list[Structure],
    shape: tuple[int, int],
    value: Combination[Any],
) -> Any:
    """With the weights of an algebra, in a family that holds some semigroups."""
    if shape[0] == shape[1]:
        return made(
            dataclasses.replace(algebra, monoid=holding(in_degree(structures, shape[0]))), value
        )
    # In degree 2 the families that are defined by their blocks all differ.
    family = least_family(map(shape_of, structures))(2)
    if setting_of(algebra).structure.key() != family.key():
        algebra = dataclasses.replace(algebra, monoid=holding(family))
    return made_morphism(algebra, shape, value)


class AlgebraElement(_Element):
    """A linear combination of diagrams, which is an element of a :class:`TwistedAlgebra`.

    Make one by calling the algebra. Elements add, multiply and take powers, and a scalar stands for
    that multiple of the identity. ``x @ y`` puts two side by side, in the algebra of the greater
    degree.

    >>> [e] = TwistedAlgebra(JonesMonoid(2), 3).generators()
    >>> (1 + e) ** 2
    5*Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
    """

    def __init__(self, algebra: TwistedAlgebra, terms: Iterable[tuple[Diagram, Any]]) -> None:
        self._algebra = algebra
        self._weights = setting_of(algebra).weights
        exact = ((a, sympy.sympify(c, strict=True)) for a, c in terms)
        self._sum = from_sympy(self._weights.ring, exact)

    @property
    def algebra(self) -> TwistedAlgebra:
        """The algebra that it belongs to.

        >>> TwistedAlgebra(JonesMonoid(2), 3).one().algebra
        TwistedAlgebra(JonesMonoid(2), 3)
        """
        return self._algebra

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of upper and of lower points, which are both the degree.

        >>> TwistedAlgebra(JonesMonoid(2), 3).zero().shape
        (2, 2)
        """
        return self._algebra.monoid.degree, self._algebra.monoid.degree

    def _over(self, algebra: TwistedAlgebra, value: Any) -> AlgebraElement:
        return made(algebra, value)

    def _with(self, value: Any) -> AlgebraElement:
        element = object.__new__(AlgebraElement)
        element._algebra = self._algebra
        element._weights = self._weights
        element._sum = value
        return element

    def _home(self) -> str:
        return str(self._algebra)

    def _terms_by_word(self) -> Iterable[tuple[Any, Any]]:
        return terms_by_word(self)

    def _reflected(self, reflect: Callable[[Diagram], Diagram], shape: Any) -> AlgebraElement:
        value = settled(self._sum)
        numerators = {reflect(a): x for a, x in value.numerators.items()}
        for a in itertools.filterfalse(self._algebra.monoid.__contains__, numerators):
            raise ValueError(
                f"expected a semigroup that is closed under this reflection, found "
                f"{self._algebra.monoid!r}, which lacks {a}; a DiagramCategory takes the element "
                f"too"
            )
        return self._with(Combination(value.ring, numerators, value.denominator))

    def coefficient(self, a: Diagram) -> Any:
        """The coefficient of the diagram `a`, which must be in the monoid, as a sympy expression.

        >>> TwistedAlgebra(JonesMonoid(2), "d").jones_wenzl().coefficient(Diagram.identity(2))
        1
        """
        return settled(self._sum).coefficient(member(self.algebra.monoid, a))

    def trace(self, *, normalised: bool = False) -> Any:
        """The Markov trace: join each i to -i round the side, and weigh all that is left.

        So the identity has the nth power of the parameter, and the Jones-Wenzl projector [n + 1].
        If `normalised`, it is divided by that power, so that the identity has 1.

        >>> TwistedAlgebra(JonesMonoid(3), "d").jones_wenzl().trace()
        d**3 - 2*d
        """
        weights = self._weights
        n = self.shape[0]
        value = closed(weights, settled(self._sum), n)
        if normalised:
            if (whole := weights.of(n, 0)) == 0:
                raise ZeroDivisionError(
                    "expected a non-zero parameter for a normalised trace, found 0"
                )
            value = value.times_scalar(1 / whole)
        return value.coefficient(Diagram([]))

    def is_idempotent(self) -> bool:
        """Whether ``x * x == x``.

        >>> [e] = TwistedAlgebra(JonesMonoid(2), 3).generators()
        >>> e.is_idempotent(), (e / 3).is_idempotent()
        (False, True)
        """
        return bool(self * self == self)

    def _operand(self, other: Any) -> AlgebraElement | None:
        if type(other) is AlgebraElement and other._algebra is self._algebra:
            return other
        if isinstance(other, Morphism | RectangularDiagram):
            raise _unlike(self, other)
        fits = isinstance(other, AlgebraElement | Diagram | TwistedDiagram)
        is_scalar = not fits and as_scalar(other, self.algebra.characteristic) is not None
        return self.algebra(other) if fits or is_scalar else None

    def __mul__(self, other: Any) -> Any:
        if type(other) is not AlgebraElement or other._algebra is not self._algebra:
            has_scalar = isinstance(other, AlgebraElement) and (self.shape == (0, 0)) != (
                other.shape == (0, 0)
            )
            if has_scalar or isinstance(other, Morphism | RectangularDiagram):
                return self._composed(self._factor(other))
            if not isinstance(other, AlgebraElement | Diagram | TwistedDiagram):
                return self._multiple(other)
            other = self._algebra(other)
        return self._with(product(self._weights, settled(self._sum), settled(other._sum)))

    def __rmul__(self, other: Any) -> Any:
        if type(other) is int:
            return self._multiple(other)
        if isinstance(other, RectangularDiagram):
            return self._beside(other) * self
        if isinstance(other, Diagram | TwistedDiagram):
            return self._algebra(other) * self
        return self._multiple(other)

    def __pow__(self, exponent: int) -> AlgebraElement:
        exponent = natural(exponent, "the exponent")
        return repeated_squaring(self, exponent, operator.mul) if exponent else self.algebra.one()

    def __eq__(self, other: object) -> bool:
        diagram = other.diagram if isinstance(other, TwistedDiagram) else other
        p = self.algebra.characteristic
        if not (
            other in self.algebra
            or as_scalar(other, p) is not None
            or diagram in self.algebra.monoid
        ):
            return NotImplemented
        try:
            theirs = self.algebra(other)
        except (ValueError, ZeroDivisionError):  # it stands for no element, as 1/2 does modulo 2
            return False
        return settled(self._sum).equals(settled(theirs._sum))

    # An element equals a scalar or a diagram that it is made from, and no hash agrees with both.
    __hash__ = None  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.algebra, (self._terms,)


class Morphism(_Element):
    """A linear combination of diagrams from m to n points, where the two differ.

    Make one by calling a :class:`DiagramCategory`. Morphisms of one shape add, ``f * g`` has `f` on
    top, and ``f @ g`` puts two side by side. Any result whose rows are equal is an
    :class:`AlgebraElement`.

    >>> C = DiagramCategory(JonesMonoid, "d")
    >>> C.cap() * C.cup() == C.parameter, (0 * C.cup()).shape
    (True, (2, 0))
    """

    _shape: tuple[int, int]

    def __init__(self) -> None:
        raise TypeError("expected a DiagramCategory to make it, as in C(a); found Morphism()")

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers m and n of upper and of lower points. A zero has them too.

        >>> DiagramCategory(BrauerMonoid).zero(3, 1).shape
        (3, 1)
        """
        return self._shape

    def _over(self, algebra: TwistedAlgebra, value: Any) -> Morphism:
        return made_morphism(algebra, self._shape, value)

    def _home(self) -> str:
        return category_title(self._algebra)

    def coefficient(self, a: RectangularDiagram) -> Any:
        """The coefficient of the diagram `a`, which must have its shape, as a sympy expression.

        >>> C = DiagramCategory(JonesMonoid, "d")
        >>> (C.cap() * C.identity(2) / 3).coefficient(Diagram([[-1, -2]], shape=(0, 2)))
        1/3
        """
        if not (is_diagram(a) and a.shape == self._shape):
            raise ValueError(f"expected a diagram of the shape {self._shape}, found {describe(a)}")
        return settled(self._sum).coefficient(a)

    def _operand(self, other: Any) -> Any:
        if (y := self._factor(other)) is None:
            if (value := as_scalar(other, self._weights.p)) is None:
                return None
            if normal(value, self._weights.p) != 0:
                raise ValueError(
                    f"expected a sum of the shape {self._shape}, found the scalar {other}"
                )
            return self * 0
        if y.shape != self._shape:
            raise _unlike(self, y)
        if y._algebra.monoid != self._algebra.monoid:
            raise ValueError(f"expected a morphism of {self._home()}, found one of {y._home()}")
        return y

    def __mul__(self, other: Any) -> Any:
        return self._multiple(other) if (y := self._factor(other)) is None else self._composed(y)

    def __rmul__(self, other: Any) -> Any:
        return self._multiple(other) if (y := self._factor(other)) is None else y * self

    def __eq__(self, other: object) -> bool:
        try:
            y = self._operand(other)
        except (ValueError, ZeroDivisionError):
            return False
        return NotImplemented if y is None else settled(self._sum).equals(settled(y._sum))

    __hash__ = None  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._algebra, self._shape, self._terms)


def _unlike(x: Any, y: Any) -> ValueError:
    return ValueError(f"expected one shape in a sum, found {x.shape} and {y.shape}")


def category_title(algebra: TwistedAlgebra) -> str:
    """That of the category which has an algebra's family and weights."""
    arguments = repr(algebra).replace(repr(algebra.monoid), type(algebra.monoid).__name__, 1)
    return arguments.replace("TwistedAlgebra", "DiagramCategory", 1)


def made(algebra: TwistedAlgebra, value: Combination[Diagram]) -> AlgebraElement:
    """Its diagrams are members, and its ring holds the weights."""
    element = object.__new__(AlgebraElement)
    element._algebra = algebra
    element._weights = setting_of(algebra).weights
    element._sum = value
    return element


def made_morphism(
    algebra: TwistedAlgebra, shape: tuple[int, int], value: Combination[Any]
) -> Morphism:
    """The same where the rows differ. The algebra is that of the family in degree 2."""
    morphism = object.__new__(Morphism)
    morphism._algebra = algebra
    morphism._weights = setting_of(algebra).weights
    morphism._shape = shape
    morphism._sum = value
    return morphism


def value_of(x: AlgebraElement | Morphism) -> Combination[Any]:
    return settled(x._sum)


def algebra_of(x: AlgebraElement | Morphism) -> TwistedAlgebra:
    """One that has its weights."""
    return x._algebra


def _unpickle(version: int, algebra: TwistedAlgebra, shape: Any, terms: dict[Any, Any]) -> Morphism:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return made_morphism(
        algebra, shape, from_sympy(setting_of(algebra).weights.ring, terms.items())
    )
