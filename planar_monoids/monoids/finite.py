"""What the finite semigroups share: their elements by position, words, and comparison."""

from __future__ import annotations

import bisect
import functools
import itertools
import random
import sys
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

from .._support.checks import integer, optional_rank
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import Diagram
from ..theory.families import Family
from .base import Monoid
from .green import WithGreensRelations
from .structure import Classes
from .twisted import TwistedMonoid, TwistedSemigroup

if TYPE_CHECKING:
    from ..arrays.partitions import Rows
    from .generated import GeneratedSemigroup
    from .ideals import Ideal

__all__ = ["FiniteMonoid", "FiniteSemigroup"]


def unpacked(batches: Iterable[Rows]) -> Iterator[Diagram]:
    from ..arrays.partitions import unpack

    pieces = (rows[k : k + 2048] for rows in batches for k in range(0, len(rows), 2048))
    return itertools.chain.from_iterable(map(unpack, pieces))


class FiniteSemigroup(WithGreensRelations):
    """A subsemigroup of the partition monoid. ``==``, ``<=`` and ``<`` compare sets of elements.

    ``S[k]``, slices and ``S.index(a)`` follow the order of iteration, without listing.

    >>> JonesMonoid(40).index(JonesMonoid(40)[10**20])
    100000000000000000000
    >>> GeneratedMonoid(JonesMonoid(4).generators()) == JonesMonoid(4) < MotzkinMonoid(4)
    True
    """

    _family: Family | None = None

    @abstractmethod
    def is_star_closed(self) -> bool:
        """Whether the semigroup contains ``a.star()`` with each `a`."""

    @abstractmethod
    def _factorise(self, a: Diagram) -> tuple[int, ...]: ...

    def _parts(self, rank: int | None, backend: str = "auto") -> Classes:
        """The elements, or those of a rank, as D-classes of this semigroup or of a larger one."""
        return self._classes(rank)

    def _element(self, diagram: Diagram) -> Diagram:
        return diagram

    def untwisted(self) -> FiniteSemigroup:
        return self

    def twisted(self) -> TwistedSemigroup:
        return TwistedSemigroup(self)

    def cardinality(self, rank: int | None = None) -> int:
        return sum(self._parts(optional_rank(rank)).sizes())

    def __len__(self) -> int:
        if (size := self.cardinality()) > sys.maxsize:
            raise OverflowError(f"{self!r} has {format_count(size)} elements: use cardinality()")
        return size

    def count_projections(self, rank: int | None = None) -> int:
        """The number of projections, or of those of one rank."""
        return sum(self._projection_class_sizes(optional_rank(rank)))

    def _element_rows(self, rank: int | None) -> Iterator[Rows]:
        for grid in self._parts(rank).grids():
            yield from grid.elements()

    def _idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        for grid in self._parts(rank, backend).regular().grids():
            yield from grid.idempotents(twisted)

    def _elements(self, rank: int | None) -> Iterator[Diagram]:
        return unpacked(self._element_rows(rank))

    def _explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        """For brute force: listed in plain Python where that can be done."""
        return self._elements(rank)

    def _idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return unpacked(self._idempotent_rows(rank, twisted))

    def _projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        for grid in self._parts(rank).regular().grids():
            yield from (
                x for x in unpacked(grid.projections()) if not (twisted and x.compose(x)[1])
            )

    def _projection_classes(self, rank: int | None) -> Iterable[Sequence[Diagram]]:
        """The projections of each D-class: lines 1 and 2 of Algorithm 2."""
        return (list(unpacked(grid.projections())) for grid in self._parts(rank).regular().grids())

    def _projection_class_sizes(self, rank: int | None) -> list[int]:
        return [sum(map(len, grid.projections())) for grid in self._parts(rank).regular().grids()]

    def _uniform(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        from . import sampling

        return sampling.from_classes(self, idempotent, rank, twisted, rng)

    @functools.cached_property
    def _starts(self) -> list[int]:
        """The position of the first element of each part, and then the size."""
        parts = self._parts(None)
        sizes = map(parts.structure.size, tracked(parts.ids, "sizing D-classes"))
        return list(itertools.accumulate(sizes, initial=0))

    def _at(self, index: int) -> Diagram:
        parts, k = self._parts(None), bisect.bisect(self._starts, index) - 1
        return parts.structure.grid(parts.ids[k]).element(index - self._starts[k])

    def _position(self, a: Diagram) -> int:
        structure, ids = self._parts(None)
        d = structure.find(a)
        return self._starts[bisect.bisect_left(ids, d)] + structure.grid(d).index(a)  # type: ignore[type-var]

    @overload
    def __getitem__(self, index: int) -> Diagram: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Diagram]: ...

    def __getitem__(self, index: int | slice) -> Diagram | Sequence[Diagram]:
        size = self.cardinality()
        if isinstance(index, slice):
            return self._slice(range(size)[index])
        if not -size <= (index := integer(index, "an index")) < size:
            raise IndexError(
                f"expected an index among the {format_count(size)} elements of {self!r}, "
                f"found {format_count(index)}"
            )
        return self._at(index % size)

    def index(self, a: Diagram) -> int:
        """The position of an element in the order of iteration, found without listing."""
        return self._position(self._member(a))

    def __reversed__(self) -> Iterator[Diagram]:
        return map(self._at, reversed(range(self.cardinality())))

    def ideal(self, *elements: Any, rank: int | None = None) -> Ideal:
        """The two-sided ideal that some elements generate, or that of all ranks up to `rank`.

        It is a semigroup in its own right, with its own Green's relations. It costs the order of
        the D-classes; and where it is not regular, its own relations cost a few more orbits.

        >>> JonesMonoid(6).ideal(rank=2).cardinality()
        106
        >>> S = MotzkinMonoid(3)
        >>> S.ideal(S.generators()[0]) == S.ideal(rank=1)
        True
        """
        from .ideals import ideal

        return ideal(self, elements, optional_rank(rank))

    def idempotent_generated(self) -> GeneratedSemigroup:
        """The subsemigroup that the idempotents generate; of a monoid, a :class:`GeneratedMonoid`.

        It tests each idempotent for membership, or only each projection if it is closed under star.

        >>> [MotzkinMonoid(n).idempotent_generated().cardinality() for n in range(1, 6)]
        [2, 7, 37, 269, 1994]
        """
        from .generating import idempotent_generated

        return idempotent_generated(self)

    def _count_generators(self) -> int:
        return len(self.generators())

    def evaluate(self, word: Iterable[int]) -> Diagram:
        return self._evaluate(word, False)[0]

    def _semigroup_generators(self) -> Sequence[Diagram]:
        return self.generators()

    def _is_to_hand(self) -> bool:
        """Whether its first elements can be had without a search that may be long."""
        return True

    def _ambient(self) -> FiniteSemigroup | None:
        """A semigroup that is known to contain this one."""
        return None

    def _holds_all(self, other: FiniteSemigroup) -> bool:
        return all(a in self for a in other._semigroup_generators())

    def _contains(self, other: Any) -> bool:
        if not isinstance(other, FiniteSemigroup) or other.degree != self.degree:
            return False
        known: FiniteSemigroup | None = other
        while known is not None:
            if known._key() == self._key():
                return True
            known = known._ambient()
        return self._holds_all(other)


class FiniteMonoid(FiniteSemigroup, Monoid[Diagram]):
    """A submonoid of the partition monoid."""

    def untwisted(self) -> FiniteMonoid:
        return self

    def twisted(self) -> TwistedMonoid:
        return TwistedMonoid(self)

    def _semigroup_generators(self) -> Sequence[Diagram]:
        return self.identity(), *self.generators()
