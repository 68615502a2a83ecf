"""One D-class of a generated semigroup, which is read from the orbits of its halves."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, NamedTuple, Protocol

import numpy as np

from .._support.progress import Progress
from ..arrays.indices import digits, span
from ..arrays.kinds import Halves, Indices, Rows
from ..arrays.partitions import pack, star, unpack
from ..diagrams.diagram import Diagram
from .by_halves import HalvesClass
from .groups import Group, compose, invert
from .r_classes import RClasses

if TYPE_CHECKING:
    from sympy.combinatorics import PermutationGroup


class Sides(Protocol):
    """The R-classes of a semigroup, and its L-classes as the R-classes of its image under star."""

    @property
    def right(self) -> RClasses: ...

    @property
    def left(self) -> RClasses: ...


class _Layout(NamedTuple):
    """The R-class of each row, the half of each column, and how many rows have a projection."""

    r_classes: Indices
    points: Indices
    diagonal: int


def _places(order: Indices, values: Indices) -> Indices:
    sorter = np.argsort(order)
    return sorter[order.searchsorted(values, sorter=sorter)]


class OrbitClass(HalvesClass):
    """Its lower halves are one component of the orbit.

    They are its L-classes if it is regular. If not, several L-classes may share a lower half.
    """

    def __init__(
        self,
        sides: Sides,
        r_classes: Indices,
        l_classes: Callable[[], Indices],
        is_regular: Callable[[], bool],
    ) -> None:
        """The last two are found only if they are needed."""
        self._sides = sides
        self._right = sides.right
        self._orbit = sides.right.orbit
        self._r_classes = r_classes
        self._l_classes = l_classes
        self._is_regular = is_regular
        self._component = int(sides.right.component[r_classes[0]])
        self.engine = self._orbit.given.engine
        self.degree = self._orbit.given.degree
        self.rank = int(self._orbit.ranks[self._component])

    @property
    def _group(self) -> Group:
        return self._orbit.group(self._component)

    @functools.cached_property
    def _layout(self) -> _Layout:
        """In a regular class, both sides are sorted by their projections, with its own first."""
        r_classes = self._r_classes
        points = self._orbit.members[self._component]
        if not self.is_regular():
            return _Layout(r_classes, points, 0)
        uppers = self._right.uppers[r_classes]
        lowers = self._orbit.halves[points]
        row_order, diagonal = self._sorted(uppers, lowers)
        column_order = self._sorted(lowers, uppers)[0]
        return _Layout(r_classes[row_order], points[column_order], diagonal)

    def _sorted(self, halves: Halves, opposite: Halves) -> tuple[Indices, int]:
        """The order of the halves of one side, and how many of them are on the other side too."""
        table = self.engine.table(opposite.shape[1], opposite.dtype)
        table.add(opposite)
        is_absent = table.find(halves) < 0
        order = np.lexsort([*self.engine.projections(halves).T[::-1], is_absent])
        return order, int(np.count_nonzero(~is_absent))

    @property
    def halves(self) -> tuple[int, int]:
        return len(self._r_classes), self._orbit.members.sizes[self._component]

    @property
    def shape(self) -> tuple[int, int]:
        return self.halves if self.is_regular() else (self.halves[0], len(self._l_classes()))

    @property
    def size(self) -> int:
        return math.prod(self.halves) * self._group.order

    def is_regular(self) -> bool:
        return self._is_regular()

    def is_symmetric(self) -> bool:
        return self.halves == (self._layout.diagonal, self._layout.diagonal)

    def uppers(self, indices: Indices) -> Halves:
        return self._right.uppers[self._layout.r_classes[indices.astype(np.intp)]]

    def lowers(self, indices: Indices) -> Halves:
        return self._orbit.halves[self._layout.points[indices.astype(np.intp)]]

    def projections(self) -> list[Rows]:
        return [self.engine.projections(self.uppers(span(0, self._layout.diagonal)))]

    def at(self, indices: Indices) -> Rows:
        rows, columns, within = digits(indices, self.halves[1], self._group.order)
        r_classes = self._layout.r_classes[rows.astype(np.intp)]
        points = self._layout.points[columns.astype(np.intp)]
        return self._right.assemble(r_classes, points, self._group.elements(within))

    def indices(self, elements: Rows) -> Indices:
        """The inverse of `at`."""
        r_classes, points, links = self._right.locate(elements)
        perms = compose(invert(self._right.links(r_classes)), links)[:, : self.rank]
        rows = _places(self._layout.r_classes, r_classes).astype(object)
        cells = rows * self.halves[1] + _places(self._layout.points, points)
        return cells * self._group.order + self._group.indices(perms).astype(object)

    def index(self, a: Diagram) -> int:
        return int(self.indices(pack([a], self.degree))[0])

    def _r_class(self, a: Diagram) -> int:
        return int(self._right.locate(pack([a], self.degree))[0][0])

    def _l_class(self, a: Diagram) -> int:
        return int(self._sides.left.locate(pack([a.star()], self.degree))[0][0])

    def __contains__(self, a: Diagram) -> bool:
        return a.rank == self.rank and self._r_class(a) in self._r_classes

    def key(self, a: Diagram, relation: str) -> Hashable:
        if relation == "H":
            return self._r_class(a), self._l_class(a)
        return self._r_class(a) if relation == "R" else self._l_class(a)

    def _h_class(self, r_class: int, l_class: int) -> Rows:
        left = self._sides.left
        lower_half = self._orbit.table.find(left.uppers[l_class : l_class + 1])
        candidates = self._right.elements(r_class, lower_half)
        if self.is_regular():
            return candidates
        return candidates[left.locate(star(candidates))[0] == l_class]

    def class_of(self, a: Diagram, relation: str) -> list[Diagram]:
        if relation == "R":
            members = self._right.elements(self._r_class(a))
        elif relation == "L":
            members = star(self._sides.left.elements(self._l_class(a)))
        elif relation == "H":
            members = self._h_class(self._r_class(a), self._l_class(a))
        else:
            members = np.vstack(list(self.elements()))
        return sorted(unpack(members))

    def cell(self, row: int, column: int) -> list[Diagram]:
        r_class = self._layout.r_classes[row]
        if self.is_regular():
            return unpack(self._right.elements(r_class, self._layout.points[column : column + 1]))
        return unpack(self._h_class(r_class, self._l_classes()[column]))

    def member(self, row: int, column: int) -> Diagram:
        return super().member(row, column) if self.is_regular() else self.cell(row, column)[0]

    def idempotent(self, row: int, column: int) -> Diagram | None:
        if not self.is_regular():
            return None
        upper = self.uppers(span(row, row + 1))
        lower = self.lowers(span(column, column + 1))
        products, is_idempotent = self.products(upper, lower, twisted=False)
        return unpack(products)[0] if is_idempotent[0] else None

    @functools.cached_property
    def _schutzenberger(self) -> Group:
        """The members of the component's group that keep an element in its L-class."""
        whole = self._group
        if self.cell_size == whole.order:
            return whole
        left = self._sides.left
        l_class = self._l_class(self.element(0))
        # A stride visits every element, and soon meets every large subgroup.
        strides = range(whole.order * 5 // 8, 2 * whole.order)
        stride = next(k for k in strides if math.gcd(k, whole.order) == 1)
        subgroup = Group(whole.generators[:0])
        done = 0
        with Progress("finding a group", whole.order, None) as progress:
            while subgroup.order < self.cell_size:
                steps = span(done, done + min(4096, whole.order)).astype(object)
                tried = steps * stride % whole.order
                stays = left.locate(star(self.at(tried)))[0] == l_class
                subgroup = Group(np.vstack([subgroup.generators, whole.elements(tried[stays])]))
                done += len(tried)
                progress.add(len(tried))
        return subgroup

    def group(self) -> PermutationGroup:
        return self._schutzenberger.to_sympy()

    def group_generators(self) -> list[int]:
        return self._group.indices(self._group.generators).tolist()
