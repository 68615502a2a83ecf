"""The order of a generated monoid: its first elements by their least words, and then the rest.

Words give the natural order, but a position in it cannot be found without listing. So it is used
for as many elements as take a moment to list, and the others follow by D-class.
"""

from __future__ import annotations

import bisect
import functools
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from ..arrays.partitions import Rows, equal_rows, pack, ranks, unpack
from ..diagrams.diagram import Diagram
from .closure import Closure
from .exploring import by_key

if TYPE_CHECKING:
    from .generated import Generated

HEAD = 2**18


class BreadthFirst:
    def __init__(self, monoid: Generated) -> None:
        given = monoid.in_arrays()
        self._monoid, self._engine = monoid, given.engine
        self._size = min(HEAD, 1 + 2**27 // (monoid.degree + 1))
        self._head = Closure(given, self._size)

    def _then(self, keep: Callable[[Rows], Rows], rest: Iterable[Rows]) -> Iterator[Rows]:
        yield from map(keep, self._head.batches())
        if not self._head.is_whole():
            yield from (rows[self._head.find(rows) < 0] for rows in rest)

    def elements(self, rank: int | None, rest: Iterable[Rows]) -> Iterator[Rows]:
        return self._then(lambda rows: _of_rank(rows, rank), rest)

    def idempotents(self, rank: int | None, twisted: bool, rest: Iterable[Rows]) -> Iterator[Rows]:
        def keep(rows: Rows) -> Rows:
            squares, floating = self._engine.multiply(rows := _of_rank(rows, rank), rows)
            return rows[equal_rows(squares, rows) & ((floating == 0) | (not twisted))]

        return self._then(keep, rest)

    def sorted(self, diagrams: Iterable[Diagram]) -> list[Diagram]:
        """Some elements that are in order by D-class."""
        found = list(diagrams)
        places = self._head.find(pack(found, self._monoid.degree)).tolist()
        pairs = sorted(zip(places, found, strict=True), key=lambda pair: pair[0] % (HEAD + 1))
        return [a for _, a in pairs]

    @functools.cached_property
    def _taken(self) -> list[int]:
        """The positions that the first elements have in the order by D-class."""
        green, rows, found = self._monoid.green(), self._head.rows(0, self._size), []
        for d, which in by_key(green.locate(rows)):
            found += (green.grid(d).indices(rows[which]) + self._monoid.starts[d]).tolist()
        return sorted(found)

    def at(self, index: int, by_class: Callable[[int], Diagram]) -> Diagram:
        if index < self._size:
            return unpack(self._head.rows(index, index + 1))[0]
        taken, index = self._taken, index - self._size
        return by_class(index + bisect.bisect(range(len(taken)), index, key=lambda k: taken[k] - k))

    def position(self, a: Diagram, by_class: Callable[[Diagram], int]) -> int:
        if (found := int(self._head.find(pack([a], a.degree))[0])) >= 0:
            return found
        index = by_class(a)
        return self._size + index - bisect.bisect(self._taken, index)


def _of_rank(rows: Rows, rank: int | None) -> Rows:
    return rows if rank is None else rows[ranks(rows) == rank]
