"""The order of a generated monoid: its first elements by their least words, and then the rest.

Words give the natural order, but a position in it cannot be found without listing. So it is used
for as many elements as take a moment to list, and the others follow by D-class.
"""

from __future__ import annotations

import bisect
import functools
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from ..diagrams.diagram import Diagram
from .generated import Generated, GeneratedLister
from .listers import unpacked, without_floating

if TYPE_CHECKING:
    from ..arrays.kinds import Rows
    from .closure import Closure

HEAD = 2**18


def _of_rank(rows: Rows, rank: int | None) -> Rows:
    from ..arrays.partitions import ranks

    return rows if rank is None else rows[ranks(rows) == rank]


class BreadthFirst(GeneratedLister):
    """The *head* is the elements that come by their words."""

    lists_by_class = False

    @property
    def _head_size(self) -> int:
        return min(HEAD, 1 + 2**27 // (self._structure.degree + 1))

    @functools.cached_property
    def _head(self) -> Closure:
        from .closure import Closure

        return Closure(self._structure.in_arrays(), self._head_size)

    def _places_in_head(self, diagrams: list[Diagram]) -> list[int]:
        """They are -1 for those that come later."""
        from ..arrays.partitions import pack

        return self._head.find(pack(diagrams, self._structure.degree)).tolist()

    def _head_then(self, keep: Callable[[Rows], Rows], by_class: Iterable[Rows]) -> Iterator[Rows]:
        yield from map(keep, self._head.batches())
        if not self._head.is_whole():
            yield from (rows[self._head.find(rows) < 0] for rows in by_class)

    def element_rows(self, rank: int | None = None) -> Iterator[Rows]:
        return self._head_then(lambda rows: _of_rank(rows, rank), super().element_rows(rank))

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        from ..arrays.partitions import equal_rows

        def keep(rows: Rows) -> Rows:
            rows = _of_rank(rows, rank)
            squares, floating = self._head.engine.multiply(rows, rows)
            is_idempotent = equal_rows(squares, rows)
            if twisted:
                is_idempotent &= floating == 0
            return rows[is_idempotent]

        return self._head_then(keep, super().idempotent_rows(rank, twisted, backend))

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        """Under star they come as Algorithm 2 finds them, and otherwise as the elements do."""
        if self._structure.is_star_closed():
            parts = self._structure.parts(rank)
            for projections in sorted(list(unpacked(d_class.projections())) for d_class in parts):
                yield from without_floating(projections) if twisted else projections
            return
        projections = list(super().projections(rank, twisted))
        places = dict(zip(projections, self._places_in_head(projections), strict=True))
        yield from sorted(projections, key=lambda a: places[a] if places[a] >= 0 else HEAD)

    @functools.cached_property
    def _taken(self) -> list[int]:
        """The positions that the head has in the order by D-class."""
        from ..arrays.partitions import unpack

        positions = []
        for d_class, rows in self._structure.green().by_class(self._head.rows(0, self._head_size)):
            start = self._start_of_class(unpack(rows[:1])[0])
            positions += (start + d_class.indices(rows)).tolist()
        return sorted(positions)

    def at(self, index: int) -> Diagram:
        if index < self._head_size:
            return next(unpacked([self._head.rows(index, index + 1)]))
        # Count on through the order by D-class, passing over what the head has taken.
        later = index - self._head_size
        taken = self._taken
        passed = bisect.bisect(range(len(taken)), later, key=lambda k: taken[k] - k)
        return super().at(later + passed)

    def position(self, a: Diagram) -> int:
        [place] = self._places_in_head([a])
        if place >= 0:
            return place
        by_class = super().position(a)
        return self._head_size + by_class - bisect.bisect(self._taken, by_class)


class InWordOrder(Generated):
    """A monoid whose first elements are listed in the order of their least words."""

    is_monoid = True
    lister_class = BreadthFirst
