"""The diagrams from m to n points of a family that is defined by its blocks.

One of rank r is an upper half, a lower half and a bijection between their r marks.
"""

from __future__ import annotations

import bisect
import functools
import itertools
import math
from collections.abc import Iterator
from typing import Any

from ..._support.limits import at_most, require_degree
from ..._support.progress import tracked
from ...diagrams.rows import is_diagram
from . import halves
from .base import BlockFamily
from .ranking import permutation, ranking


class Homs:
    """Those of one `rank`, or of all. They come by rank, upper half, lower half and bijection."""

    def __init__(
        self, family: type[BlockFamily], shape: tuple[int, int], rank: int | None = None
    ) -> None:
        self.family = family
        self.shape = shape
        above, below = (halves.ranks(family.shape, k) for k in shape)
        shorter, longer = sorted((above, below), key=len)
        self.ranks = shorter if shorter.start == longer.start else range(0)
        if rank is not None:
            self.ranks = range(rank, rank + (rank in self.ranks))

    def of_rank(self, rank: int | None) -> Homs:
        return self if rank is None else Homs(self.family, self.shape, rank)

    def _counts(self, rank: int) -> tuple[int, int, int]:
        uppers, lowers = (self.family.count_halves(k, rank) for k in self.shape)
        return uppers, lowers, halves.count_links(self.family.shape, rank)

    @functools.cached_property
    def _starts(self) -> list[int]:
        at_most(len(self.ranks), 10**5, "a number of ranks")
        sizes = (math.prod(self._counts(rank)) for rank in tracked(self.ranks, "counting"))
        return list(itertools.accumulate(sizes, initial=0))

    def size(self) -> int:
        points = sum(self.shape)
        if len(self.ranks) > 1 and points % 2 == 0:  # turning points makes the rows equal
            return self.family(points // 2).size()
        return self._starts[-1]

    def __contains__(self, a: Any) -> bool:
        is_alike = is_diagram(a) and a.shape == self.shape
        return is_alike and self.family.shape.allows(a) and a.rank in self.ranks

    def __iter__(self) -> Iterator[Any]:
        require_degree(max(self.shape), 600)
        each = (halves.elements(self.family.shape, *self.shape, rank) for rank in self.ranks)
        return itertools.chain.from_iterable(each)

    def __getitem__(self, index: int) -> Any:
        place = bisect.bisect(self._starts, index) - 1
        rank = self.ranks[place]
        _, lowers, links = self._counts(rank)
        cell, link = divmod(index - self._starts[place], links)
        rows = zip(self.shape, divmod(cell, lowers), strict=True)
        upper, lower = (ranking(self.family.shape, k, rank).half(number) for k, number in rows)
        return halves.join(upper, lower, permutation(upper.marked, link) if link else None)
