"""The six families of the paper, and the Kauffman monoid."""

from __future__ import annotations

import functools
import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .._support.checks import natural, optional_rank
from .._support.limits import at_most, require_degree
from .._support.progress import tracked
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..diagrams.lists import Diagrams
from ..theory import families, halves, normal_forms, numbers, semigroups
from ..theory.families import Family
from .base import LISTING_BYTES
from .finite import FiniteMonoid, FiniteSemigroup
from .methods import Question
from .structure import Classes, FamilyStructure
from .twisted import TwistedMonoid

if TYPE_CHECKING:
    from ..arrays.partitions import Rows

__all__ = [
    "BrauerMonoid",
    "JonesMonoid",
    "KauffmanMonoid",
    "MotzkinMonoid",
    "PartialBrauerMonoid",
    "PartitionMonoid",
    "PlanarPartitionMonoid",
]


class FamilyMonoid(FiniteMonoid):
    """All the diagrams of one degree with a family's shapes of block."""

    _family: Family

    def __init__(self, degree: int) -> None:
        self._degree = natural(degree, "the degree")

    def _key(self) -> tuple[object, ...]:
        return self._family.name, self.degree

    def _classes(self, rank: int | None) -> Classes:
        structure = FamilyStructure(self._family, self.degree)
        return Classes(structure, structure.ids(rank))

    def _ranks(self, rank: int | None) -> Sequence[int]:
        return self._classes(optional_rank(rank)).ids

    def _holds_all(self, other: FiniteSemigroup) -> bool:
        """Which of the six families contain which is the same in every degree from 2 on."""
        if isinstance(other, FamilyMonoid) and self.degree > 2:
            return type(other)(2) <= type(self)(2)
        if (larger := other._ambient()) and larger._family and larger <= self:
            return True
        return super()._holds_all(other)

    def __contains__(self, element: object) -> bool:
        fits = isinstance(element, Diagram) and element.degree == self.degree
        return fits and self._family.contains(element)  # type: ignore[arg-type]

    def is_star_closed(self) -> bool:
        return True

    def cardinality(self, rank: int | None = None) -> int:
        if rank is None:
            return self._family.size(self.degree)
        return sum(self._family.count_elements(self.degree, r) for r in self._ranks(rank))

    def count_projections(self, rank: int | None = None) -> int:
        if rank is None and self._family.planar and self._family is not families.MOTZKIN:
            points = self.degree * (1 + self._family.large_blocks)
            return numbers.binomial(points, points // 2)
        return sum(self._projection_class_sizes(rank))

    def _elements(self, rank: int | None) -> Iterator[Diagram]:
        return (a for r in self._ranks(rank) for a in halves.elements(self._family, self.degree, r))

    def generators(self) -> tuple[Diagram, ...]:
        return Diagrams(families.placements(self._family.patterns, self.degree))

    def _factorise(self, a: Diagram) -> tuple[int, ...]:
        return normal_forms.factorise(self._family, a)

    def _count_generators(self) -> int:
        return sum(max(0, self.degree + 1 - Diagram(p).degree) for p in self._family.patterns)

    def _evaluate(self, word: Iterable[int], loop: bool) -> tuple[Diagram, int]:
        n, count = require_degree(self.degree, LISTING_BYTES), self._count_generators()
        letters = self._letters(word, count + loop)
        plain = [letter for letter in letters if letter < count]
        product, floating = normal_forms.evaluate(self._family, n, tracked(plain, "multiplying"))
        return product, floating + len(letters) - len(plain)

    def is_aperiodic(self) -> bool:
        return self._family.planar or self.degree < 2

    def _uniform(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        from . import sampling

        return sampling.diagrams(Question([self], twisted, "total", rank), idempotent, rng)

    def _idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        from ..arrays import listing, partitions

        n, family = self.degree, self._family
        if not family.planar:
            grids = map(self._classes(rank).structure.grid, reversed(self._ranks(rank)))
            return (rows for grid in grids for rows in grid.idempotents(twisted))
        at_most(
            n,
            listing.MAX_DEGREE // (1 + family.large_blocks),
            "a stream of batches to have a degree",
        )
        if family.large_blocks:
            return map(
                partitions.from_batch, listing.planar_partition_idempotents(n, twisted, rank)
            )
        return map(
            partitions.from_batch, listing.ordered_idempotents(n, family.singletons, twisted, rank)
        )

    def _projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return itertools.chain.from_iterable(
            halves.projections(self._family, self.degree, r, twisted) for r in self._ranks(rank)
        )

    def _idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        in_arrays = self.degree * (1 + self._family.large_blocks) < 64
        return (super()._idempotents if in_arrays else self._explicit_idempotents)(rank, twisted)

    def _explicit_idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        if self._family.planar:
            from ..theory import enumeration

            return enumeration.idempotents(self._family, self.degree, rank, twisted)
        return itertools.chain.from_iterable(
            semigroups.idempotents_from_projections(functools.partial(self.projections, r), twisted)
            for r in reversed(self._ranks(rank))
        )

    def _projection_classes(self, rank: int | None) -> Iterable[Sequence[Diagram]]:
        return (list(self.projections(r)) for r in self._ranks(rank))

    def _projection_class_sizes(self, rank: int | None) -> list[int]:
        at_most(len(self._ranks(rank)), 10**5, "a number of ranks")
        ranks = tracked(self._ranks(rank), "counting projections")
        return [self._family.count_projections(self.degree, r) for r in ranks]

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._family.name, self.degree)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.degree})"

    def _latex_(self) -> str:
        return f"{self._family.symbol}_{{{self.degree}}}"


class _WithDelta(FamilyMonoid):
    def delta(self) -> Iterator[Diagram]:
        """Delta(S): the idempotents of rank 0 or 1, which are the values of D, lazily."""
        from ..theory import enumeration

        require_degree(self.degree, LISTING_BYTES)
        return enumeration.delta(self._family, self.degree)


class PartitionMonoid(FamilyMonoid):
    """All the set partitions of 1..n and -1..-n.

    >>> PartitionMonoid(3).cardinality(), PartitionMonoid(3).count_idempotents()
    (203, 114)
    """

    _family = families.PARTITION


class PlanarPartitionMonoid(FamilyMonoid):
    """The partitions that can be drawn with no crossing. It is isomorphic to Jones of degree 2n.

    >>> PlanarPartitionMonoid(3).twisted().count_idempotents_by_rank()
    [0, 33, 10, 1]
    """

    _family = families.PLANAR_PARTITION


class BrauerMonoid(FamilyMonoid):
    """The partitions whose blocks all have size 2.

    >>> BrauerMonoid(4).cardinality(), BrauerMonoid(4).count_idempotents()
    (105, 40)
    """

    _family = families.BRAUER


class PartialBrauerMonoid(FamilyMonoid):
    """The partitions whose blocks have size 1 or 2.

    >>> PartialBrauerMonoid(3).cardinality()
    76
    """

    _family = families.PARTIAL_BRAUER


class MotzkinMonoid(_WithDelta):
    """The planar partitions whose blocks have size 1 or 2.

    >>> MotzkinMonoid(3).cardinality(), MotzkinMonoid(3).count_idempotents()
    (51, 31)
    """

    _family = families.MOTZKIN


class JonesMonoid(_WithDelta):
    """The planar partitions whose blocks all have size 2; also called Temperley-Lieb.

    >>> J = JonesMonoid(3)
    >>> J.cardinality(), J.generators()[0]
    (5, Diagram([[1, 2], [3, -3], [-1, -2]]))
    """

    _family = families.JONES

    def twisted(self) -> KauffmanMonoid:
        return KauffmanMonoid(self.degree)


class KauffmanMonoid(TwistedMonoid):
    """The twisted Jones monoid. It is infinite, but has finitely many idempotents.

    >>> KauffmanMonoid(5) == JonesMonoid(5).twisted()
    True
    >>> KauffmanMonoid(5).count_idempotents_by_rank()
    [0, 8, 0, 6, 0, 1]
    """

    def __init__(self, degree: int) -> None:
        super().__init__(JonesMonoid(degree))

    def __repr__(self) -> str:
        return f"KauffmanMonoid({self.degree})"

    def _latex_(self) -> str:
        return rf"\mathcal{{K}}_{{{self.degree}}}"


#: By the names that the command line and pickles use.
FAMILIES: dict[str, Any] = {
    "jones": JonesMonoid,
    "temperley-lieb": JonesMonoid,
    "kauffman": KauffmanMonoid,
    "motzkin": MotzkinMonoid,
    "planar-partition": PlanarPartitionMonoid,
    "partition": PartitionMonoid,
    "brauer": BrauerMonoid,
    "partial-brauer": PartialBrauerMonoid,
}


def _unpickle(version: int, name: str, degree: int) -> FamilyMonoid:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return FAMILIES[name](degree)
