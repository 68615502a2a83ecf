"""Listing, numbering and sampling the elements of a semigroup.

numpy is imported where it is first needed, so that a question about a small family starts quickly.
"""

from __future__ import annotations

import bisect
import functools
import itertools
import random
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from .._support.progress import tracked
from ..diagrams.diagram import Diagram
from ..errors import TooLargeError

if TYPE_CHECKING:
    from ..arrays.batches import Batch
    from ..arrays.kinds import Rows
    from .structure import Structure


def unpacked(batches: Iterable[Rows]) -> Iterator[Diagram]:
    from ..arrays.partitions import unpack

    pieces = (rows[k : k + 2048] for rows in batches for k in range(0, len(rows), 2048))
    return itertools.chain.from_iterable(map(unpack, pieces))


def as_batches(parts: Iterable[Rows], size: int) -> Iterator[Batch]:
    from ..arrays.listing import regroup
    from ..arrays.partitions import to_batch

    return regroup(map(to_batch, parts), size)


def without_floating(idempotents: Iterable[Diagram]) -> Iterator[Diagram]:
    return (e for e in idempotents if not e.compose(e).floating)


class Lister:
    """It goes through one D-class after another. A subclass may be faster, or in another order.

    `rank` and `twisted` mean what they do for a `Structure`.
    """

    #: Whether the elements come by D-class, and so can start anywhere.
    lists_by_class = True
    #: Whether its batches are made directly, and so come faster than its diagrams.
    has_direct_batches = False
    #: The highest degree for a stream of batches, if there is one.
    max_batch_degree: int | None = None

    def __init__(self, structure: Structure) -> None:
        self._structure = structure

    def starts_at_once(self) -> bool:
        """Whether the first elements can be had without a search that may be long."""
        return True

    # As rows of labels

    def element_rows(self, rank: int | None = None) -> Iterator[Rows]:
        for d_class in self._structure.parts(rank):
            yield from d_class.elements()

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        for d_class in self._structure.parts(rank, backend).regular():
            yield from d_class.idempotents(twisted)

    # As diagrams

    def elements(self, rank: int | None = None) -> Iterator[Diagram]:
        return unpacked(self.element_rows(rank))

    def explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        """The same without arrays, where that can be done, so that they can check the arrays."""
        return self.elements(rank)

    def elements_from(self, rank: int | None, start: int) -> Iterator[Diagram]:
        """The elements in the order by D-class, from a position on."""
        parts = self._structure.parts(rank)
        for place, size in enumerate(parts.sizes()):
            if start < size:
                yield from unpacked(parts[place].elements(start))
            start = max(0, start - size)

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return unpacked(self.idempotent_rows(rank, twisted))

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        for d_class in self._structure.parts(rank).regular():
            projections = unpacked(d_class.projections())
            yield from without_floating(projections) if twisted else projections

    # As the batches that users get

    def require_batches(self) -> None:
        degree = self._structure.degree
        if self.max_batch_degree is not None and degree > self.max_batch_degree:
            raise TooLargeError(
                f"expected a degree of at most {self.max_batch_degree} for a stream of batches, "
                f"found {degree}"
            )

    def element_batches(self, rank: int | None, size: int) -> Iterator[Batch]:
        return as_batches(self.element_rows(rank), size)

    def idempotent_batches(
        self, rank: int | None, twisted: bool, size: int, backend: str
    ) -> Iterator[Batch]:
        return as_batches(self.idempotent_rows(rank, twisted, backend), size)

    # At random

    def random_diagrams(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        """Independent, exactly uniform elements or idempotents, without end. Some must exist."""
        from .uniform import from_classes

        return from_classes(self._structure.parts(rank), idempotent, twisted, rng)

    def random_batches(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Batch]:
        """The same in batches, some of them empty, where it `has_direct_batches`."""
        raise NotImplementedError

    # By position in the order of `elements`

    @functools.cached_property
    def _starts(self) -> list[int]:
        """The position of the first element of each D-class, and then the size."""
        parts = self._structure.parts()
        sizes = zip(tracked(range(len(parts)), "sizing D-classes"), parts.sizes(), strict=True)
        return list(itertools.accumulate((size for _, size in sizes), initial=0))

    def _start_of_class(self, a: Diagram) -> int:
        place = self._structure.parts().place_of(a)
        assert place is not None
        return self._starts[place]

    def at(self, index: int) -> Diagram:
        place = bisect.bisect(self._starts, index) - 1
        return self._structure.parts()[place].element(index - self._starts[place])

    def position(self, a: Diagram) -> int:
        return self._start_of_class(a) + self._structure.parts().holding(a).index(a)


class ElementLister(Lister):
    """For a semigroup whose elements are not plain diagrams, and so come only one by one."""

    lists_by_class = False

    def require_batches(self) -> None:
        raise ValueError(
            "expected a semigroup of plain diagrams for integer arrays, found "
            f"{self._structure.label.title()}"
        )

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Any]:
        return (e for e in self.idempotents(rank, twisted) if e.star() == e)
