"""Diagrams from m to n points, where the two differ.

They have a class of their own, so that nothing that halves a list of labels can misread one. This
is the definition. Where it was built, a compiled twin replaces the most used members.
"""

from __future__ import annotations

import functools
from collections.abc import Hashable
from typing import Any, NoReturn

from . import rows, twin
from .diagram import (
    PICKLE_VERSION,
    Diagram,
    Product,
    check_pickle_version,
    from_labels,
    shaped_product,
)
from .rows import TwoRows, is_diagram, labels_of, rows_of, with_rows

__all__ = ["RectangularDiagram"]


@twin.compiled_rectangles
@functools.total_ordering
class RectangularDiagram(TwoRows):
    """A set partition of the upper points 1..m and the lower points -1..-n, where m and n differ.

    Make one by ``Diagram(blocks, shape=(m, n))``. In ``a * b`` the lower row of `a` must be as long
    as the upper row of `b`, and ``a @ b`` puts any two side by side. A result whose rows are equal
    is an ordinary :class:`Diagram`. They are immutable, hashable and picklable, and sort by shape
    first.

    >>> cup = Diagram([[1, 2]], shape=(2, 0))
    >>> cup * cup.star()
    Diagram([[1, 2], [-1, -2]])
    >>> cup.star().compose(cup)
    Product(product=Diagram([]), floating=1)
    >>> strand = Diagram.identity(1)
    >>> (strand @ cup.star()) * (cup @ strand) == strand
    True
    """

    __slots__ = ("_above", "_labels")
    _above: int
    _in_errors = "a diagram that does not have equal rows"

    def __new__(cls, blocks: Any, *, shape: Any) -> Any:
        return Diagram(blocks, shape=shape)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers m and n of upper and of lower points.

        >>> Diagram([[1, 2], [3, -1]], shape=(3, 1)).shape
        (3, 1)
        """
        return self._above, len(self._labels) - self._above

    @property
    def degree(self) -> NoReturn:
        """It has none, and raises ValueError. Ask for the :attr:`shape`.

        >>> Diagram([[1, 2]], shape=(2, 0)).degree
        Traceback (most recent call last):
        ValueError: expected a diagram with equal rows, found one of the shape (2, 0)
        """
        raise self._refusal()

    def _refusal(self) -> ValueError:
        return ValueError(
            f"expected a diagram with equal rows, found one of the shape {self.shape}"
        )

    def compose(self, other: Any) -> Product:
        """The :class:`Product` with this diagram on top and the `other` below, and what floats.

        >>> cap = Diagram([[-1, -2]], shape=(0, 2))
        >>> cap.compose(Diagram([[1, 2], [-1, -2]])).floating
        1
        """
        return shaped_product(self, other)

    def __mul__(self, other: Any) -> Any:
        if is_diagram(other):
            return shaped_product(self, other).product
        return self._refuse_combination(other)

    def __pow__(self, exponent: object) -> NoReturn:
        raise self._refusal()

    def __matmul__(self, other: Any) -> Any:
        return _beside(self, other) if is_diagram(other) else NotImplemented

    def __rmatmul__(self, other: Any) -> Any:
        return _beside(other, self) if is_diagram(other) else NotImplemented

    def star(self) -> Any:
        """The reflection that exchanges the two rows. It reverses products.

        >>> Diagram([[1, 2], [3, -1]], shape=(3, 1)).star()
        Diagram([[1, -3], [-1, -2]], shape=(1, 3))
        """
        upper, lower = self._rows()
        return with_rows(lower, upper)

    def dagger(self) -> Any:
        """The reflection that exchanges left and right. It preserves products.

        >>> Diagram([[1, 2], [3, -1]], shape=(3, 1)).dagger()
        Diagram([[1, -1], [2, 3]], shape=(3, 1))
        """
        upper, lower = self._rows()
        return with_rows(upper[::-1], lower[::-1])

    def __eq__(self, other: Any) -> bool:
        if not is_diagram(other):
            return NotImplemented
        return (self.shape, self._labels) == (other.shape, labels_of(other))

    def __lt__(self, other: Any) -> bool:
        if not is_diagram(other):
            return NotImplemented
        return bool((self.shape, self._labels) < (other.shape, labels_of(other)))

    def __hash__(self) -> int:
        return hash(self._labels)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, *self._rows())


def _beside(left: TwoRows, right: TwoRows) -> Any:
    upper, lower = rows_of(left)
    more_upper, more_lower = ([~label for label in row] for row in rows_of(right))
    return with_rows([*upper, *more_upper], [*lower, *more_lower])


def _make(labels: list[Hashable], above: int) -> Any:
    below = len(labels) - above
    # An ordinary diagram numbers the labels. It needs evenly many, so one may be repeated.
    numbered = from_labels(labels + labels[: len(labels) % 2])
    if above == below:
        return numbered
    if twin.core:
        return twin.core.reshaped(numbered, above, below)
    diagram = object.__new__(RectangularDiagram)
    object.__setattr__(diagram, "_labels", labels_of(numbered)[: len(labels)])
    object.__setattr__(diagram, "_above", above)
    return diagram


rows.KINDS.append(RectangularDiagram)
rows.MAKERS.append(_make)


def padded(a: TwoRows, degree: int) -> Diagram:
    """The ordinary diagram that has singletons after the end of each row."""
    upper, lower = rows_of(a)
    spare = range(-2 * degree, 0)
    return from_labels([*upper, *spare[len(upper) : degree], *lower, *spare[degree + len(lower) :]])


def trimmed(a: Diagram, shape: tuple[int, int]) -> Any:
    """The inverse of `padded`."""
    upper, lower = rows_of(a)
    return with_rows(upper[: shape[0]], lower[: shape[1]])


def _unpickle(version: int, upper: tuple[int, ...], lower: tuple[int, ...]) -> Any:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return with_rows(upper, lower)
