"""One D-class of a generated semigroup, as a grid whose cells are made on demand."""

from __future__ import annotations

import functools
import math
from typing import TYPE_CHECKING, Any

import numpy as np

from .._support.progress import Progress
from ..arrays.partitions import Rows, pack, star, unpack
from ..diagrams.diagram import Diagram
from .grids import ArrayGrid, digits, span
from .groups import Group, compose, invert

if TYPE_CHECKING:
    from .green import Green


def _places(order: Rows, values: Rows) -> Rows:
    sorter = np.argsort(order)
    return sorter[order.searchsorted(values, sorter=sorter)]


class DClass(ArrayGrid):
    """Rows are R-classes. The L-classes of a regular class are its lower halves.

    In a class that is not regular, several L-classes may share a lower half.
    """

    def __init__(self, green: Green, d: int) -> None:
        self._green, self._d, self._right, self._orbit = green, d, green.right, green.orbit
        self.engine, self.degree = green.engine, green.degree
        self.rank, self.size, m = green.rank(d), green.size(d), int(green.components[d])
        self._rows, self._points = green.rows[d], self._orbit.members[m]
        self._group, self.halves = self._orbit.group(m), (len(self._rows), len(self._points))
        self._diagonal = 0
        if self.is_regular():
            self._arrange()
        self.symmetric = self.halves == (self._diagonal, self._diagonal)

    def _arrange(self) -> None:
        """Sort both sides by their projections, with those that the class holds first."""
        sides, orders = (self._right.uppers[self._rows], self._orbit.halves[self._points]), []
        for own, other in (sides, sides[::-1]):
            table = self.engine.table(other.shape[1], other.dtype)
            table.add(other)
            absent = table.find(own) < 0
            orders.append(np.lexsort([*self.engine.projections(own).T[::-1], absent]))
        self._rows, self._points = self._rows[orders[0]], self._points[orders[1]]
        self._diagonal = int(np.count_nonzero(~absent))

    def is_regular(self) -> bool:
        return self._green.is_regular(self._d)

    @property
    def shape(self) -> tuple[int, int]:
        return self.halves if self.is_regular() else (len(self._rows), self._green.width(self._d))

    def uppers(self, indices: Rows) -> Rows:
        return self._right.uppers[self._rows[indices.astype(np.intp)]]

    def lowers(self, indices: Rows) -> Rows:
        return self._orbit.halves[self._points[indices.astype(np.intp)]]

    def projections(self) -> list[Rows]:
        return [self.engine.projections(self.uppers(span(0, self._diagonal)))]

    def at(self, indices: Rows) -> Rows:
        i, j, k = digits(indices, len(self._points), self._group.order)
        rows, points = self._rows[i.astype(np.intp)], self._points[j.astype(np.intp)]
        return self._right.assemble(rows, points, self._group.elements(k))

    def indices(self, rows: Rows) -> Rows:
        """The inverse of `at`."""
        found, point, link = self._right.locate(rows)
        perms = compose(invert(self._right.links(found)), link)[:, : self.rank]
        cell = _places(self._rows, found).astype(object) * len(self._points) + _places(
            self._points, point
        )
        return cell * self._group.order + self._group.indices(perms).astype(object)

    def index(self, a: Diagram) -> int:
        return int(self.indices(pack([a], self.degree))[0])

    def __contains__(self, a: Diagram) -> bool:
        return self._green.find(a) == self._d

    def h_class(self, row: int, column: int) -> Rows:
        """The elements of an R-class and an L-class, by their numbers in the whole semigroup."""
        left = self._green.left
        found = self._right.elements(row, self._orbit.table.find(left.uppers[column : column + 1]))
        return found if self.is_regular() else found[left.locate(star(found))[0] == column]

    def cell(self, i: int, j: int) -> list[Diagram]:
        if self.is_regular():
            return unpack(self._right.elements(self._rows[i], self._points[j : j + 1]))
        return unpack(self.h_class(self._rows[i], self._green.columns[self._d][j]))

    def member(self, i: int, j: int) -> Diagram:
        return super().member(i, j) if self.is_regular() else self.cell(i, j)[0]

    def idempotent(self, i: int, j: int) -> Diagram | None:
        if not self.is_regular():
            return None
        rows, kept = self.products(self.uppers(span(i, i + 1)), self.lowers(span(j, j + 1)), False)
        return unpack(rows)[0] if kept[0] else None

    @functools.cached_property
    def _schutzenberger(self) -> Group:
        """The members of the component's group that keep an element in its L-class."""
        whole, order = self._group, self.size // math.prod(self.shape)
        if order == whole.order:
            return whole
        left, found, done = self._green.left, Group(whole.generators[:0]), 0
        [column] = left.locate(star(self.at(span(0, 1))))[0]
        # A stride visits every element, and soon meets every large subgroup.
        stride = next(
            k for k in range(whole.order * 5 // 8, 2 * whole.order) if math.gcd(k, whole.order) == 1
        )
        with Progress("finding a group", whole.order, None) as progress:
            while found.order < order:
                tried = (
                    span(done, done + min(4096, whole.order)).astype(object) * stride % whole.order
                )
                kept = whole.elements(tried[left.locate(star(self.at(tried)))[0] == column])
                found, done = Group(np.vstack([found.generators, kept])), done + len(tried)
                progress.add(len(tried))
        return found

    def group(self) -> Any:
        return self._schutzenberger.to_sympy()

    def group_generators(self) -> list[int]:
        """The numbers, within a cell, of elements that generate the group."""
        return self._group.indices(self._group.generators).tolist()
