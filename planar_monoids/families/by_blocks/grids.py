"""A D-class of one of the six families, in any degree: its halves are numbered, not stored."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from ..._support.limits import require_degree
from ..._support.progress import tracked
from ...arrays.partitions import Rows, engine, identities, pack
from ...diagrams.diagram import Diagram
from ...diagrams.shapes import Shape
from ...kernel.backends import choose_backend
from ...semigroups.grids import ArrayGrid, digits
from . import halves
from .ranking import permutation, permutation_index, ranking

#: Halves are turned into arrays so many at a time.
_PAGE = 512


class ShapeGrid(ArrayGrid):
    symmetric = True

    def __init__(self, shape: Shape, degree: int, rank: int, count: int, size: int) -> None:
        self._shape, self.degree, self.rank = shape, require_degree(degree, 400), rank
        self._count, self.size = count, size
        self.shape = self.halves = self._count, self._count
        self._links = self.size // self._count**2
        self.engine = engine(choose_backend("auto"))
        self._page = functools.lru_cache(1 + 2**16 // (degree + 1))(self._make_page)

    def is_regular(self) -> bool:
        return True

    def half(self, index: int) -> halves.Half:
        if index < 2:  # these need no table
            found = halves.halves(self._shape, self.degree, self.rank)
            return next(itertools.islice(found, index, None))
        return ranking(self._shape, self.degree, self.rank).half(index)

    def cell(self, i: int, j: int) -> list[Diagram]:
        return list(halves.h_class(self._shape, self.half(i), self.half(j)))

    def idempotent(self, i: int, j: int) -> Diagram | None:
        upper, lower = self.half(i), self.half(j)
        product = halves.join(upper, upper) * halves.join(lower, lower)
        return product if product.rank == self.rank else None

    def element(self, index: int) -> Diagram:
        place, link = divmod(index, self._links)
        upper, lower = map(self.half, divmod(place, self._count))
        return halves.join(upper, lower, permutation(upper.marked, link) if link else None)

    def index(self, a: Diagram) -> int:
        table = ranking(self._shape, self.degree, self.rank)
        i, j = (table.index(halves.upper_half(b)) for b in (a, a.star()))
        by_lower_end = sorted(a.transversals, key=lambda block: min(-p for p in block if p < 0))
        link = permutation_index([block[0] for block in by_lower_end]) if self._links > 1 else 0
        return (i * self._count + j) * self._links + link

    def __contains__(self, a: Diagram) -> bool:
        return a.rank == self.rank and self._shape.allows(a)

    def group(self) -> Any:
        from sympy.combinatorics import Permutation, PermutationGroup, SymmetricGroup

        points = max(self.rank, 1)
        return (
            SymmetricGroup(points)
            if self._links > 1
            else PermutationGroup([Permutation(points - 1)])
        )

    def group_generators(self) -> list[int]:
        """The numbers, within a cell, of an exchange and a long cycle."""
        rest = list(range(2, self.rank))
        return (
            list(map(permutation_index, ([1, 0, *rest], [1, *rest, 0]))) if self._links > 1 else []
        )

    def _make_page(self, page: int) -> Rows:
        return self._as_rows(range(page * _PAGE, min(self._count, (page + 1) * _PAGE)))

    def _as_rows(self, indices: Collection[int]) -> Rows:
        found = map(self.half, tracked(indices, "making half diagrams"))
        return self.engine.split(pack((halves.join(half, half) for half in found), self.degree))[0]

    def uppers(self, indices: Rows) -> Rows:
        pages, which = np.unique(indices // _PAGE, return_inverse=True)
        if len(pages) > 2 and len(pages) * _PAGE > 4 * len(indices):
            return self._as_rows(indices.tolist())
        found = np.vstack([self._page(page) for page in pages.tolist()])
        return found[which * _PAGE + (indices % _PAGE).astype(np.intp)]

    lowers = uppers

    def projections(self) -> Iterator[Rows]:
        return (self.engine.projections(self._page(k)) for k in range(-(-self._count // _PAGE)))

    def at(self, indices: Rows) -> Rows:
        i, j, k = digits(indices, self._count, self._links)
        links = identities(len(indices), self.degree)
        if self._links > 1:  # Lehmer's code, decoded from the right
            for place, digit in reversed(list(enumerate(digits(k, *range(self.rank - 1, 0, -1))))):
                links[:, place] = digit
                later = links[:, place + 1 : self.rank]
                later += later >= links[:, place, None]
        return self.engine.join(self.uppers(i), self.uppers(j), links)


shape_grid = functools.lru_cache(16)(ShapeGrid)
