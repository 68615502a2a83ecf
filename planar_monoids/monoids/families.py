"""The block families, and the Kauffman monoid."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

from ..diagrams.checking import checked_shape
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..families import FAMILIES
from ..families.base import Family
from ..families.brauer import Brauer
from ..families.by_blocks.homs import Homs
from ..families.by_blocks.planar import PlanarMatchings
from ..families.jones import Jones
from ..families.motzkin import Motzkin
from ..families.partial_brauer import PartialBrauer
from ..families.partition import Partition
from ..families.planar_partition import PlanarPartition
from .base import argument
from .finite import FiniteMonoid
from .holders import holding
from .homs import HomSet, holding_homs
from .twisted import TwistedMonoid

__all__ = [
    "BrauerMonoid",
    "JonesMonoid",
    "KauffmanMonoid",
    "MotzkinMonoid",
    "PartialBrauerMonoid",
    "PartitionMonoid",
    "PlanarPartitionMonoid",
    "TemperleyLiebMonoid",
]


class FamilyMonoid(FiniteMonoid):
    """A monoid of a family. It also serves any family that has no class of its own."""

    _holds: ClassVar[Any] = Family

    _structure: Family

    def __init__(self, degree: int | None = None, *, n: int | None = None) -> None:
        self._structure = self._holds(argument(n, degree))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._structure.name, *self._structure.arguments)


class BlockMonoid(FamilyMonoid):
    """One of a family that is defined by its blocks, and so has diagrams of every shape."""

    @classmethod
    def hom(cls, m: int, n: int) -> HomSet:
        """The :class:`HomSet` of the family's diagrams that have `m` upper and `n` lower points.

        >>> len(PartitionMonoid.hom(2, 3)), len(JonesMonoid.hom(2, 3))
        (52, 0)
        """
        return holding_homs(Homs(cls._holds, checked_shape((m, n))))


def _delta(self: JonesMonoid | MotzkinMonoid) -> Iterator[Diagram]:
    """An iterator over the idempotents of rank 0 or 1, which the paper calls Delta.

    They are the values of :func:`descend_fully`.

    >>> len(list(JonesMonoid(5).delta()))
    25
    """
    return self._structure.delta()


class PartitionMonoid(BlockMonoid):
    """The partition monoid of a `degree` n: all the set partitions of 1..n and -1..-n.

    The generators are those of :class:`PlanarPartitionMonoid`, and then the n - 1 permutations that
    exchange i and i + 1, from left to right.

    >>> PartitionMonoid(3).cardinality(), PartitionMonoid(3).count_idempotents()
    (203, 114)
    """

    _holds = Partition


class PlanarPartitionMonoid(BlockMonoid):
    """The planar partition monoid of a `degree` n: all the diagrams that need no crossing.

    It is isomorphic to the Jones monoid of degree 2n. The generators are the n that leave i and -i
    as singletons, and then the n - 1 that have the block {i, i + 1, -i, -(i + 1)}. Each run goes
    from left to right, and every other j is joined to -j.

    >>> PlanarPartitionMonoid(3).twisted().count_idempotents_by_rank()
    [0, 33, 10, 1]
    """

    _holds = PlanarPartition


class BrauerMonoid(BlockMonoid):
    """The Brauer monoid of a `degree` n: the diagrams whose blocks all have two points.

    The generators are the n - 1 of :class:`JonesMonoid`, and then the n - 1 permutations that
    exchange i and i + 1, from left to right.

    >>> BrauerMonoid(4).cardinality(), BrauerMonoid(4).count_idempotents()
    (105, 40)
    """

    _holds = Brauer


class PartialBrauerMonoid(BlockMonoid):
    """The partial Brauer monoid of a `degree` n: the diagrams whose blocks have one or two points.

    The generators are those of :class:`BrauerMonoid`, and then the n that leave i and -i as
    singletons, from left to right.

    >>> PartialBrauerMonoid(3).cardinality()
    76
    """

    _holds = PartialBrauer


class MotzkinMonoid(BlockMonoid):
    """The Motzkin monoid of a `degree` n: the planar diagrams whose blocks have one or two points.

    The generators come in four runs, each from left to right. They are the n - 1 generators of
    :class:`JonesMonoid`; the n - 1 that join i + 1 to -i; the n - 1 that join i to -(i + 1); and
    the n that leave i and -i alone. In the middle two runs, the other two points of those columns
    are singletons. In all of them, every other j is joined to -j.

    >>> MotzkinMonoid(3).cardinality(), MotzkinMonoid(3).count_idempotents()
    (51, 31)
    """

    _holds = Motzkin

    _structure: PlanarMatchings
    delta = _delta


class JonesMonoid(BlockMonoid):
    """The Jones monoid of a `degree` n, which is also called the Temperley-Lieb monoid.

    Its elements are the planar diagrams whose blocks all have two points, and there are Catalan(n)
    of them. The generators are e_1, ..., e_(n-1), where e_i joins i to i + 1 and -i to -(i + 1),
    and every other j to -j. The degree may also be given as `n`.

    >>> J = JonesMonoid(3)
    >>> J.cardinality(), J.generators()[0]
    (5, Diagram([[1, 2], [3, -3], [-1, -2]]))
    """

    _holds = Jones

    _structure: PlanarMatchings
    delta = _delta

    def _with_twists(self) -> KauffmanMonoid:
        return KauffmanMonoid(self.degree)


TemperleyLiebMonoid = JonesMonoid


class KauffmanMonoid(TwistedMonoid):
    """The Kauffman monoid of a `degree` n, which is the twisted Jones monoid.

    An element is a Jones diagram with a number of loops, and a product keeps the loops that it
    makes. It is infinite, but has finitely many idempotents. The generators are those of
    :class:`JonesMonoid`, and then the identity with one loop.

    >>> KauffmanMonoid(5) == JonesMonoid(5).twisted()
    True
    >>> KauffmanMonoid(5).count_idempotents_by_rank()
    [0, 8, 0, 6, 0, 1]
    """

    def __init__(self, degree: int | None = None, *, n: int | None = None) -> None:
        super().__init__(JonesMonoid(degree, n=n))

    def _latex_(self) -> str:
        return rf"\mathcal{{K}}_{{{self.degree}}}"


def _unpickle(version: int, name: str, *arguments: int) -> FamilyMonoid:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return holding(FAMILIES[name](*arguments))
