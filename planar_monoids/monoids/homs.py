"""Hom-sets: the diagrams of a family from m to n points."""

from __future__ import annotations

import itertools
import sys
from collections.abc import Iterator
from typing import Any

from .._support.checks import describe, generator, integer, natural, optional_rank
from .._support.display import Previewed
from .._support.limits import require_memory
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import PICKLE_VERSION, check_pickle_version, diagram_bytes
from ..diagrams.foreign import native
from ..diagrams.lists import DiagramList, Diagrams
from ..families import FAMILIES
from ..families.by_blocks.homs import Homs
from ..semigroups.labels import HomLabel
from .holders import made
from .iterators import Call, Listing

__all__ = ["HomSet"]


class HomSet(Previewed):
    """The diagrams of a family that have m upper and n lower points.

    Make it by ``JonesMonoid.hom(m, n)``. It has ``len``, iteration, ``in`` and ``H[k]``, which does
    not list. It serves as a collection in searches and distributions.

    >>> H = JonesMonoid.hom(3, 1)
    >>> list(H)
    [Diagram([[1, 2], [3, -1]], shape=(3, 1)), Diagram([[1, -1], [2, 3]], shape=(3, 1))]
    """

    _homs: Homs

    def __init__(self) -> None:
        raise TypeError("expected a call such as JonesMonoid.hom(m, n) to make it, found HomSet()")

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers m and n of upper and of lower points.

        >>> BrauerMonoid.hom(3, 5).shape
        (3, 5)
        """
        return self._homs.shape

    def cardinality(self, rank: int | None = None) -> int:
        """The number of its diagrams, or of those of one `rank`, in closed form.

        >>> H = JonesMonoid.hom(4, 6)
        >>> H.cardinality(), [H.cardinality(rank) for rank in (0, 2, 4)]
        (42, [10, 27, 5])
        """
        return self._homs.of_rank(optional_rank(rank)).size()

    def elements(self, rank: int | None = None) -> Iterator[Any]:
        """An iterator over its diagrams by increasing rank, or over those of one `rank`.

        >>> list(MotzkinMonoid.hom(0, 2).elements())
        [Diagram([[-1, -2]], shape=(0, 2)), Diagram([[-1], [-2]], shape=(0, 2))]
        """
        rank = optional_rank(rank)
        call = Call(self, "elements", {"rank": rank})
        return Listing(self._homs.of_rank(rank).__iter__, "elements", call, lambda: True)

    def random_elements(
        self, count: int, rank: int | None = None, *, seed: Any = None
    ) -> list[Any]:
        """A list of `count` diagrams, each chosen independently and exactly uniformly.

        They are of one `rank` if that is given. The `seed` is an integer or a random generator.

        >>> [a.shape for a in PartitionMonoid.hom(30, 7).random_elements(2, seed=0)]
        [(30, 7), (30, 7)]
        """
        homs = self._homs.of_rank(optional_rank(rank))
        count = natural(count, "the count")
        rng = generator(seed)
        if not (size := homs.size()):
            of_rank = "" if rank is None else f" of rank {rank}"
            raise ValueError(f"expected a diagram to choose, found none{of_rank} in {self!r}")
        require_memory(
            count * diagram_bytes(2 * sum(self.shape)), f"{format_count(count)} diagrams"
        )
        return DiagramList(homs[rng.randrange(size)] for _ in tracked(range(count), "sampling"))

    def random_element(self, rank: int | None = None, *, seed: Any = None) -> Any:
        """An exactly uniform diagram, of any rank or of one.

        >>> BrauerMonoid.hom(40, 20).random_element(rank=4, seed=1).rank
        4
        """
        return self.random_elements(1, rank, seed=seed)[0]

    def sandwich(self, a: Any) -> Any:
        """The :class:`AbstractSemigroup` of these diagrams, with the product x·y = xay.

        The diagram `a` is of the same family, and goes the other way, from n to m points. Call the
        result on a diagram to get its element.

        See Also
        --------
        FiniteSemigroup.variant

        Examples
        --------
        >>> S = BrauerMonoid.hom(2, 4).sandwich(Diagram([[1, -1], [2, -2], [3, 4]], shape=(4, 2)))
        >>> len(S), S.count_idempotents(), S.count_classes("D"), S.rank()
        (15, 8, 3, 6)
        """
        from ..semigroups.tabled.sandwiches import sandwich

        homs = self._homs
        opposite = holding_homs(Homs(homs.family, (self.shape[1], self.shape[0])))
        if (a := native(a)) not in opposite:
            raise ValueError(f"expected a diagram of {opposite!r}, found {describe(a)}")
        structure = sandwich(homs, homs.size(), a, self._label)
        structure.law.owner = made(structure, None, self.sandwich, a)
        return structure.law.owner

    def __iter__(self) -> Iterator[Any]:
        return self.elements()

    def __contains__(self, a: object) -> bool:
        return native(a) in self._homs

    def __len__(self) -> int:
        if (size := self.cardinality()) > sys.maxsize:
            raise OverflowError(f"{self!r} has {format_count(size)} elements: use cardinality()")
        return size

    def __bool__(self) -> bool:
        return bool(self._homs.ranks)

    def __getitem__(self, index: Any) -> Any:
        size = self.cardinality()
        if isinstance(index, slice):
            return Diagrams(map(self._homs.__getitem__, range(size)[index]))
        if not -size <= (index := integer(index, "an index")) < size:
            raise IndexError(
                f"expected an index among the {format_count(size)} diagrams of {self!r}, found "
                f"{format_count(index)}"
            )
        return self._homs[index % size]

    def _preview(self, count: int) -> tuple[str, list[Any], bool]:
        first = list(itertools.islice(self._homs, count + 1))
        return repr(self), first[:count], len(first) > count

    @property
    def _label(self) -> HomLabel:
        return HomLabel(self._homs.family(0).label, self.shape)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HomSet):
            return NotImplemented
        return (self._homs.family, self.shape) == (other._homs.family, other.shape)

    def __hash__(self) -> int:
        return hash((self._homs.family.name, self.shape))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._homs.family.name, self.shape)

    def __repr__(self) -> str:
        return self._label.title()

    def _latex_(self) -> str:
        return self._label.latex()


def holding_homs(homs: Homs) -> HomSet:
    hom_set = object.__new__(HomSet)
    hom_set._homs = homs
    return hom_set


def homs_of(hom_set: HomSet) -> Homs:
    return hom_set._homs


def _unpickle(version: int, name: str, shape: tuple[int, int]) -> HomSet:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    family: Any = FAMILIES[name]
    return holding_homs(Homs(family, shape))
