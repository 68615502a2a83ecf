"""A D-class of a block family, in any degree: its halves are numbered, not stored."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._support.limits import require_degree
from ..._support.progress import tracked
from ...arrays.indices import digits
from ...arrays.kinds import Halves, Indices, Rows
from ...arrays.partitions import engine, identities, pack
from ...diagrams.diagram import Diagram
from ...diagrams.shapes import Shape
from ...kernel.backends import choose_backend
from ...semigroups.by_halves import HalvesClass
from ...semigroups.group_classes import GroupClasses, with_cycles
from ...semigroups.groups import Group, compose, invert
from . import halves
from .halves import Half
from .ranking import permutation, permutation_index, ranking

if TYPE_CHECKING:
    from sympy.combinatorics import PermutationGroup

#: Halves are turned into arrays so many at a time.
_PAGE = 512
#: So many are made by array operations, and fewer one by one.
_MANY = 128


class ShapeClass(HalvesClass):
    """Lemma 2.1: R compares upper halves, and L lower halves."""

    def __init__(
        self, shape: Shape, degree: int, rank: int, count_halves: Callable[[], int]
    ) -> None:
        self._shape = shape
        self.degree = require_degree(degree, 400)
        self.rank = rank
        self._count_halves = count_halves
        self._page = functools.lru_cache(1 + 2**16 // (degree + 1))(self._make_page)
        self.engine = engine(choose_backend("auto"))

    @functools.cached_property
    def _count(self) -> int:
        return self._count_halves()

    @functools.cached_property
    def links(self) -> int:
        return halves.count_links(self._shape, self.rank)

    @property
    def halves(self) -> tuple[int, int]:
        return self._count, self._count

    @property
    def shape(self) -> tuple[int, int]:
        return self.halves

    @functools.cached_property
    def size(self) -> int:
        return self._count**2 * self.links

    def is_regular(self) -> bool:
        return True

    def is_symmetric(self) -> bool:
        return True

    def key(self, a: Diagram, relation: str) -> Hashable:
        sides = {"R": [a], "L": [a.star()], "H": [a, a.star()]}[relation]
        return tuple(map(halves.upper_half, sides))

    def class_of(self, a: Diagram, relation: str) -> Iterator[Diagram]:
        def options(b: Diagram, is_fixed: bool) -> Iterable[Half]:
            if is_fixed:
                return [halves.upper_half(b)]
            return halves.halves(self._shape, self.degree, self.rank)

        for upper in options(a, relation in "RH"):
            for lower in options(a.star(), relation in "LH"):
                yield from halves.h_class(self._shape, upper, lower)

    def half(self, index: int) -> Half:
        if index < 2:  # these need no table
            listed = halves.halves(self._shape, self.degree, self.rank)
            return next(itertools.islice(listed, index, None))
        return ranking(self._shape, self.degree, self.rank).half(index)

    def cell(self, row: int, column: int) -> list[Diagram]:
        return list(halves.h_class(self._shape, self.half(row), self.half(column)))

    def idempotent(self, row: int, column: int) -> Diagram | None:
        upper = self.half(row)
        lower = self.half(column)
        product = halves.join(upper, upper) * halves.join(lower, lower)
        return product if product.rank == self.rank else None

    def element(self, index: int) -> Diagram:
        place, link = divmod(index, self.links)
        upper, lower = map(self.half, divmod(place, self._count))
        return halves.join(upper, lower, permutation(upper.marked, link) if link else None)

    def index(self, a: Diagram) -> int:
        table = ranking(self._shape, self.degree, self.rank)
        i, j = (table.index(halves.upper_half(b)) for b in (a, a.star()))
        by_lower_end = sorted(a.transversals, key=lambda block: min(-p for p in block if p < 0))
        link = permutation_index([block[0] for block in by_lower_end]) if self.links > 1 else 0
        return (i * self._count + j) * self.links + link

    def __contains__(self, a: Diagram) -> bool:
        return a.rank == self.rank and self._shape.allows(a)

    def group(self) -> PermutationGroup:
        from sympy.combinatorics import Permutation, PermutationGroup, SymmetricGroup

        points = max(self.rank, 1)
        return (
            SymmetricGroup(points)
            if self.links > 1
            else PermutationGroup([Permutation(points - 1)])
        )

    def group_generators(self) -> list[int]:
        """The numbers, within a cell, of an exchange and a long cycle."""
        rest = list(range(2, self.rank))
        return (
            list(map(permutation_index, ([1, 0, *rest], [1, *rest, 0]))) if self.links > 1 else []
        )

    def subgroup_classes(self) -> _CycleTypes:
        return _CycleTypes(self)

    def _make_page(self, page: int) -> Halves:
        return self._as_rows(range(page * _PAGE, min(self._count, (page + 1) * _PAGE)))

    def _as_rows(self, indices: Any) -> Halves:
        if len(indices) >= _MANY and self._count < 2**62 and self.degree < 128:
            table = ranking(self._shape, self.degree, self.rank)
            parts = np.array_split(np.array(indices, np.int64), 1 + len(indices) // 2**14)
            return np.vstack([table.rows(part) for part in tracked(parts, "making half diagrams")])
        made = map(self.half, tracked(list(map(int, indices)), "making half diagrams"))
        return self.engine.split(pack((halves.join(half, half) for half in made), self.degree))[0]

    def uppers(self, indices: Indices) -> Halves:
        if len(indices) > 8 * _PAGE and (np.diff(indices) > 0).all():  # none is needed twice
            return self._as_rows(indices)
        pages, page_numbers = np.unique(indices // _PAGE, return_inverse=True)
        if len(pages) > 2 and len(pages) * _PAGE > 4 * len(indices):
            return self._as_rows(indices.tolist())
        stacked = np.vstack([self._page(page) for page in pages.tolist() or [0]])
        return stacked[page_numbers * _PAGE + (indices % _PAGE).astype(np.intp)]

    lowers = uppers

    def projections(self) -> Iterator[Rows]:
        return (self.engine.projections(self._page(k)) for k in range(-(-self._count // _PAGE)))

    def at(self, indices: Indices) -> Rows:
        i, j, k = digits(indices, self._count, self.links)
        links = identities(len(indices), self.degree)
        if self.links > 1:  # Lehmer's code, decoded from the right
            for place, digit in reversed(list(enumerate(digits(k, *range(self.rank - 1, 0, -1))))):
                links[:, place] = digit
                later = links[:, place + 1 : self.rank]
                later += later >= links[:, place, None]
        return self.engine.join(self.uppers(i), self.uppers(j), links)


class _CycleTypes:
    """The conjugacy classes of a symmetric or a trivial group, for which no half is listed."""

    def __init__(self, d_class: ShapeClass) -> None:
        self._engine = d_class.engine
        half = d_class.half(0)
        self._rank = d_class.rank if d_class.links > 1 else 0
        if not self._rank:
            self.representatives = [halves.join(half, half)]
            return
        exchange_and_cycle = [[1, 0, *range(2, self._rank)], with_cycles((self._rank,))]
        self._classes = GroupClasses(Group(np.array(exchange_and_cycle, np.intp)))
        images = np.array(half.marked)[self._classes.representatives()].tolist()
        self.representatives = [halves.join(half, half, row) for row in images]

    def number(self, x: Diagram, idempotent: Diagram) -> int:
        if not self._rank:
            return 0
        links = self._engine.split(pack([x, idempotent], x.degree))[2][:, : self._rank]
        return self._classes.numbers(compose(links[:1], invert(links[1:])))[0]
