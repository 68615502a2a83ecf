"""Half diagrams: the basis vectors of a cell module."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .._support.checks import instance
from .._support.display import Displayed
from .diagram import Diagram

__all__ = ["HalfDiagram", "HalfWithTableau"]


@dataclass(frozen=True, order=True, repr=False, init=False)
class HalfDiagram(Displayed):
    """The upper half of a diagram: a partition of 1..n, with the transversals' blocks marked.

    `projection` is the diagram that has this half above and below. For a diagram `a`, ``a * half``
    is the upper half of ``a * half.projection``. Its rank may be lower, and
    ``a.compose(half.projection)`` says what floats.

    >>> HalfDiagram(Diagram([[1, 2], [3, -1], [-2, -3]]))
    <half diagram [1, 2] [3]*>
    """

    projection: Diagram

    def __init__(self, diagram: Diagram) -> None:
        object.__setattr__(self, "projection", instance(diagram, Diagram) * diagram.star())

    @property
    def degree(self) -> int:
        """The number of points.

        >>> HalfDiagram(Diagram([[1, 2], [3, -1], [-2, -3]])).degree
        3
        """
        return self.projection.degree

    @property
    def rank(self) -> int:
        """The number of marked blocks.

        >>> HalfDiagram(Diagram([[1, 2], [3, -1], [-2, -3]])).rank
        1
        """
        return self.projection.rank

    @property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        """All the blocks, from left to right.

        >>> HalfDiagram(Diagram([[1, 2], [3, -1], [-2, -3]])).blocks
        ((1, 2), (3,))
        """
        return self.projection.kernel

    @property
    def marked(self) -> tuple[tuple[int, ...], ...]:
        """The marked blocks, which are those that a transversal comes down from.

        >>> HalfDiagram(Diagram([[1, 2], [3, -1], [-2, -3]])).marked
        ((3,),)
        """
        domain = self.projection.domain
        return tuple(block for block in self.blocks if block[0] in domain)

    def __rmul__(self, a: Diagram) -> HalfDiagram:
        return HalfDiagram(a * self.projection) if isinstance(a, Diagram) else NotImplemented

    def __repr__(self) -> str:
        marked = set(self.marked)
        return f"<half diagram{''.join(f' {list(b)}' + '*' * (b in marked) for b in self.blocks)}>"


@dataclass(frozen=True, order=True, repr=False)
class HalfWithTableau(Displayed):
    """A basis vector of a cell module: a `half` diagram tensor the polytabloid of a `tableau`.

    The tableau is a tuple of rows. Its entry k stands for the kth marked block from the left.

    >>> half, tableau = TwistedAlgebra(BrauerMonoid(3)).cell_module(3, (2, 1)).basis()[1]
    >>> half, tableau
    (<half diagram [1]* [2]* [3]*>, ((1, 3), (2,)))
    """

    half: HalfDiagram
    tableau: tuple[tuple[int, ...], ...]

    @property
    def degree(self) -> int:
        """The number of points of the half diagram.

        >>> TwistedAlgebra(RookMonoid(3)).cell_module(1).basis()[0].degree
        3
        """
        return self.half.degree

    def __iter__(self) -> Iterator[Any]:
        return iter((self.half, self.tableau))

    def __repr__(self) -> str:
        return f"{repr(self.half)[:-1]} with the tableau {list(map(list, self.tableau))}>"
