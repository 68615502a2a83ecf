"""A D-class whose cells are all at hand."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Generic, TypeVar

from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram, untwist
from .d_class import DClass

if TYPE_CHECKING:
    from sympy.combinatorics import PermutationGroup

    from ..arrays.kinds import Counts, Indices

E = TypeVar("E", Diagram, TwistedDiagram)


class ListedClass(DClass[E], Generic[E]):
    def __init__(self, cells: Sequence[Sequence[Sequence[E]]]) -> None:
        self._cells: Sequence[Sequence[Sequence[E]]] = cells
        self.degree = cells[0][0][0].degree
        self.rank = cells[0][0][0].rank

    @property
    def shape(self) -> tuple[int, int]:
        return len(self._cells), len(self._cells[0])

    @property
    def size(self) -> int:
        return math.prod(self.shape) * len(self._cells[0][0])

    @functools.cached_property
    def _places(self) -> dict[E, tuple[int, int]]:
        rows, columns = self.shape
        places = itertools.product(range(rows), range(columns))
        return {a: place for place in places for a in self.cell(*place)}

    def __contains__(self, a: E) -> bool:
        return a in self._places

    def cell(self, row: int, column: int) -> Sequence[E]:
        return self._cells[row][column]

    def element(self, index: int) -> E:
        place, within = divmod(index, self.cell_size)
        return self.cell(*divmod(place, self.shape[1]))[within]

    def member(self, row: int, column: int) -> E:
        return self.cell(row, column)[0]

    def idempotent(self, row: int, column: int) -> E | None:
        return next((a for a in self.cell(row, column) if a.is_idempotent()), None)

    def is_regular(self) -> bool:
        return any(self.idempotent(0, column) for column in range(self.shape[1]))

    def key(self, a: E, relation: str) -> Hashable:
        row, column = self._places[a]
        return {"R": row, "L": column, "H": (row, column)}.get(relation)

    def class_of(self, a: E, relation: str) -> list[E]:
        return sorted(b for b in self._places if self.related(a, b, relation))

    def pairing(self, sample: Sequence[Indices] | None = None) -> Counts:
        import numpy as np

        def floating(e: E | None) -> int:
            return -1 if e is None else untwist(e).compose(untwist(e)).floating

        rows, columns = sample or map(range, self.shape)
        entries = [[floating(self.idempotent(row, column)) for column in columns] for row in rows]
        return np.array(entries, np.int32)

    def group(self) -> PermutationGroup:
        """How the members of a cell move the lower ends of one member's transversals."""
        from sympy.combinatorics import Permutation, PermutationGroup

        ends = [[block[-1] for block in untwist(a).transversals] or [0] for a in self.cell(0, 0)]
        group: PermutationGroup = PermutationGroup([Permutation(len(ends[0]) - 1)])
        for moved in ends:
            perm = Permutation([ends[0].index(end) for end in moved])
            if not group.contains(perm):
                group = PermutationGroup([*group.generators, perm])
        return group
