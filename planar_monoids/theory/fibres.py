"""The fibres of D (Proposition 3.15)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Iterator
from typing import Any

from .._support.checks import optional_rank
from .._support.display import Displayed
from .._support.polynomials import polynomial
from .._support.units import format_count
from ..diagrams.diagram import Diagram
from ..diagrams.shapes import Shape
from .descent import OuterCycle, ascend, descend_fully, outer_cycles, require_idempotent

__all__ = ["Fibre", "fibre"]


class Fibre(Displayed):
    """The idempotents that :func:`descend_fully` sends to the diagram `base`.

    Make one by :func:`fibre`. Its attribute `cycles` is the :func:`outer_cycles` of the base, which
    the paper calls Theta.

    >>> len(list(fibre(Diagram([[1, 4], [2, 3], [-1, -2], [-3, -4]]))))
    3
    """

    def __init__(self, base: Diagram) -> None:
        if require_idempotent(base).rank > 1:
            raise ValueError(
                f"expected an idempotent of rank 0 or 1, found rank {base.rank}, which is no value "
                "of D; the fibre that holds a is fibre(descend_fully(a))"
            )
        self.base = base
        self.cycles = outer_cycles(base)

    def cardinality(self) -> int:
        """The number of members, which is the product of ul + 1 over Theta (Proposition 3.15).

        >>> fibre(Diagram([[1, 4], [2, 3], [-1, -2], [-3, -4]])).cardinality()
        3
        """
        return math.prod(theta.weight + 1 for theta in self.cycles)

    def count_by_rank(self) -> list[int]:
        """A list of the numbers of members of the ranks 0, 1, ..., n (Proposition 3.15).

        >>> fibre(Diagram([[1, 4], [2, 3], [-1, -2], [-3, -4]])).count_by_rank()
        [1, 0, 2, 0, 0]
        """
        opened = [1]
        for weight in (theta.weight for theta in self.cycles):
            opened = [now + weight * before for before, now in itertools.pairwise([0, *opened, 0])]
        counts = [0] * (self.base.degree + 1)
        least = self.base.rank
        counts[least : least + 2 * len(opened) : 2] = opened
        return counts

    def rank_polynomial(self, x: Any = "x") -> Any:
        """The sum of x^rank over the members, as a ``sympy.Poly``. `x` is a symbol or its name.

        >>> fibre(Diagram([[1, 4], [2, 3], [-1, -2], [-3, -4]])).rank_polynomial().as_expr()
        2*x**2 + 1
        """
        return polynomial({(r,): count for r, count in enumerate(self.count_by_rank())}, x)

    def elements(self, rank: int | None = None) -> Iterator[Diagram]:
        """An iterator over the members, or those of one `rank` (proof of Proposition 3.15).

        >>> list(fibre(Diagram([[1, 2], [-1, -2]])).elements(rank=2))
        [Diagram([[1, -1], [2, -2]])]
        """
        return self._opening((), optional_rank(rank))

    def _opening(self, required: Collection[OuterCycle], rank: int | None) -> Iterator[Diagram]:
        """The members in which at least the `required` cycles have been opened into paths."""
        optional = list(itertools.filterfalse(set(required).__contains__, self.cycles))
        for extra in range(len(optional) + 1):
            if rank in (None, self.base.rank + 2 * (len(required) + extra)):
                for chosen in itertools.combinations(optional, extra):
                    hooks = (itertools.product(theta.U, theta.L) for theta in (*required, *chosen))
                    for pairs in itertools.product(*hooks):
                        yield ascend(self.base, pairs)

    def __iter__(self) -> Iterator[Diagram]:
        return self.elements()

    def __len__(self) -> int:
        return self.cardinality()

    def __bool__(self) -> bool:
        return True

    def __contains__(self, a: object) -> bool:
        motzkin = Shape(planar=True, singletons=True, large_blocks=False)
        if not (isinstance(a, Diagram) and motzkin.allows(a) and a.is_idempotent()):
            return False
        return descend_fully(a) == self.base

    def __eq__(self, other: object) -> bool:
        return self.base == other.base if isinstance(other, Fibre) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.base)

    def __repr__(self) -> str:
        return f"<fibre of D of size {format_count(self.cardinality())}, degree {self.base.degree}>"


def fibre(a: Diagram) -> Fibre:
    """The preimage under D of a Motzkin idempotent of rank 0 or 1 (Proposition 3.15).

    It is sized and split by rank without being listed.

    >>> F = fibre(Diagram([[1, 2], [3, 4], [-1, -2], [-3, -4]]))
    >>> len(F), F.count_by_rank(), F.rank_polynomial().as_expr()
    (4, [1, 0, 2, 0, 1], x**4 + 2*x**2 + 1)
    >>> list(F.elements(rank=4))
    [Diagram([[1, -1], [2, -2], [3, -3], [4, -4]])]
    """
    return Fibre(a)


def opening(fibre: Fibre, required: Collection[OuterCycle], rank: int | None) -> Iterator[Diagram]:
    return fibre._opening(required, rank)
