"""The twisted semigroups and monoids (equation (3.1) of the paper)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .._support.checks import describe, integer
from ..diagrams.diagram import Diagram
from ..diagrams.lists import Diagrams
from ..diagrams.twisted import TwistedDiagram
from ..methods.twisted_words import twisted_word
from ..semigroups.egg_boxes import EggBox, Origin, grid_of, on_demand
from .base import Monoid, Semigroup, member

if TYPE_CHECKING:
    from .finite import FiniteMonoid, FiniteSemigroup

__all__ = ["TwistedMonoid", "TwistedSemigroup"]


class TwistedSemigroup(Semigroup[TwistedDiagram]):
    """The pairs (i, a), for natural `i` and `a` in a finite semigroup. Make it by ``S.twisted()``.

    It is infinite, but has finitely many idempotents. ``T[k]`` and ``T.index(x)`` follow the order
    of iteration, which is by twist.
    """

    _twisted = True

    def __init__(self, base: FiniteSemigroup) -> None:
        kind = Monoid if isinstance(self, Monoid) else Semigroup
        if not (isinstance(base, kind) and base.is_finite()):
            raise TypeError(
                f"expected a finite {kind.__name__.lower()} of diagrams, found {describe(base)}"
            )
        self._base, self._structure = base, base._structure

    def untwisted(self) -> FiniteSemigroup:
        return self._base

    def twisted(self) -> TwistedSemigroup:
        return self

    def __contains__(self, element: object) -> bool:
        return isinstance(element, TwistedDiagram) and element.diagram in self._base

    def cardinality(self, rank: int | None = None) -> float:
        return math.inf if rank is None or self._base.cardinality(rank) else 0

    def __len__(self) -> int:
        # Not a TypeError, which list() would ignore and then run for ever.
        raise OverflowError(f"{self!r} is infinite: take a slice of it, or use untwisted()")

    def _elements(self, rank: int | None) -> Iterator[TwistedDiagram]:
        twists = itertools.count() if self.cardinality(rank) else range(0)
        return (TwistedDiagram(i, a) for i in twists for a in self._base._elements(rank))

    def _at(self, index: int) -> TwistedDiagram:
        twist, place = divmod(index, self._base.cardinality())
        return TwistedDiagram(twist, self._base._at(place))

    def __getitem__(self, index: int | slice) -> Any:
        ends = (index.start or 0, index.stop) if isinstance(index, slice) else (index,)
        if None in ends or min(integer(end, "an index") for end in ends) < 0:
            raise IndexError(
                f"expected positions from 0 on, as {self!r} has no end; found {describe(index)}"
            )
        if isinstance(index, slice):
            return self._slice(range(max(ends) + 1)[index])
        return self._at(integer(index, "an index"))

    def index(self, x: TwistedDiagram) -> int:
        """The position of an element in the order of iteration, found without listing."""
        return member(self, x).twist * self._base.cardinality() + self._base.index(x.diagram)

    def generators(self) -> tuple[TwistedDiagram, ...]:
        """The finite semigroup's generators with twist 0, and last the loop (1, identity).

        They give (i, a) for every `i` from the least twist of a word for `a`. That is 0 in every
        family but Motzkin. The loop is an element only if there is an identity.
        """
        loop = TwistedDiagram(1, Diagram.identity(self.degree))
        return Diagrams([*self._as_elements(iter(self._base.generators())), loop])

    def _word(self, a: TwistedDiagram) -> tuple[int, ...]:
        return twisted_word(self._structure, a)

    def egg_box(
        self, which: TwistedDiagram | int | None = None, *, rank: int | None = None
    ) -> EggBox:
        """The egg-box of the D-class of an element, or of the only one of a rank with twist 0.

        A D-class keeps to one twist, and only twist 0 has idempotents. For Kauffman, Brauer and
        the partitions it is a copy of the finite class. Others may split, and are found by
        multiplying, in small degrees.

        >>> KauffmanMonoid(4).egg_box(rank=2).idempotent_mask().astype(int).tolist()
        [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
        """
        from ..semigroups.twisted_grids import twisted_grid

        twist, a = member(self, which) if isinstance(which, Diagram | TwistedDiagram) else (0, None)
        whole = grid_of(self._base.egg_box(which if a is None else a, rank=rank))  # type: ignore[arg-type]
        grid = twisted_grid(self._structure, whole, twist, a)
        return on_demand(grid, Origin(self._structure, True, self.egg_box))

    def __reduce__(self) -> tuple[Any, ...]:
        return self._base.twisted, ()


class TwistedMonoid(TwistedSemigroup, Monoid[TwistedDiagram]):
    """The twisted form of a finite monoid `S`. Make it by ``S.twisted()``.

    >>> T = BrauerMonoid(3).twisted()
    >>> T.cardinality(), T.count_idempotents()
    (inf, 7)
    """

    _base: FiniteMonoid

    def untwisted(self) -> FiniteMonoid:
        return self._base

    def twisted(self) -> TwistedMonoid:
        return self
