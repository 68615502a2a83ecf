"""The R-classes of a semigroup, and the left action of its generators on them.

The R-class of x is every element with its upper half, any lower half in the component of its own,
and a link in the coset of its own by that component's group. So those three things name it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from .._support.limits import require_memory
from .._support.units import format_count
from ..arrays.kinds import Edges, Halves, Indices, Parts, Perms, Rows
from ..arrays.partitions import equal_rows
from .exploring import components, explore
from .groups import compose, invert
from .orbits import Orbit


class RClasses(ABC):
    """For each R-class, its upper half, its `component` in the orbit, and its D-class `d`."""

    orbit: Orbit
    uppers: Halves
    component: Parts
    graph: Edges
    d: Parts

    @abstractmethod
    def links(self, classes: Indices) -> Perms:
        """The chosen member of each one's coset."""

    @abstractmethod
    def _find(self, uppers: Halves, links: Perms, m: Indices) -> Indices: ...

    def locate(self, rows: Rows) -> tuple[Indices, Indices, Perms]:
        """Each diagram's R-class, or -1 for a non-member; its lower half; and its link by frame."""
        return self._classify(rows, self._find)

    def _classify(
        self, rows: Rows, number: Callable[..., Indices]
    ) -> tuple[Indices, Indices, Perms]:
        upper, point, link = self.orbit.framed(rows)
        numbers = np.full(len(rows), -1, np.int32)
        known = np.flatnonzero(point >= 0)
        m = self.orbit.component[point[known]]
        numbers[known] = number(upper[known], self.orbit.canonical(link[known], m), m)
        return numbers, point, link

    def assemble(self, classes: Indices, points: Indices, perms: Perms) -> Rows:
        """The element of each class with a given lower half and member of the group."""
        links = self.links(classes)
        rank = perms.shape[1]
        links[:, :rank] = compose(links, perms)
        links = compose(links, invert(self.orbit.frames[points]))
        return self.orbit.given.engine.join(self.uppers[classes], self.orbit.halves[points], links)

    def elements(self, number: int, points: Indices | None = None) -> Rows:
        """All of one class, or those with given lower halves."""
        m = self.component[number]
        group, points = self.orbit.group(m), self.orbit.members[m] if points is None else points
        size = group.order * len(points)
        require_memory(size * (40 * self.uppers.shape[1] + 40), f"{format_count(size)} diagrams")
        cells, perms = np.divmod(np.arange(size, dtype=np.intp), group.order)
        return self.assemble(np.full(size, number, np.intp), points[cells], group.elements(perms))

    def representatives(self, classes: Indices) -> Rows:
        """An element of each, whose lower half is the root of its component."""
        roots = self.orbit.roots[self.component[classes]]
        return self.orbit.given.engine.join(self.uppers[classes], roots, self.links(classes))


class OfProjections(RClasses):
    """If the semigroup is closed under star, each R-class holds one projection: a half."""

    def __init__(self, orbit: Orbit) -> None:
        self.orbit = orbit
        self.uppers = orbit.halves
        self.graph = orbit.graph
        self.component = self.d = orbit.component

    def links(self, classes: Indices) -> Perms:
        return self.orbit.canonical(self.orbit.frames[classes], self.component[classes])

    def _find(self, uppers: Halves, links: Perms, m: Indices) -> Indices:
        points = self.orbit.table.find(uppers)
        return np.where(
            (self.component[points] == m) & equal_rows(self.links(points), links), points, -1
        )


class Enumerated(RClasses):
    """In general they are found by multiplying on the left. D-classes are strong components."""

    def __init__(self, orbit: Orbit) -> None:
        self.orbit = orbit
        given = orbit.given
        n = given.degree
        kind = given.letters.dtype
        self._table = given.engine.table(2 * n + 1 + 4 // kind.itemsize, kind)
        #: The class of each seed, or -1.
        self.seeds = self._add(given.seeds)
        self.graph = explore(self._table, self._step, given.letters, "R-classes")
        self.uppers, self._links, self.component = self._parts(
            self._table.rows(0, len(self._table))
        )
        self.d = components(given.engine, self.graph)[1]

    def _keys(self, uppers: Halves, links: Perms, m: Indices) -> Rows:
        return np.hstack([uppers, links, m.astype(np.int32)[:, None].view(links.dtype)])

    def _parts(self, keys: Rows) -> tuple[Halves, Perms, Indices]:
        n = self.orbit.given.degree
        parts = keys[:, : n + 1], keys[:, n + 1 : 2 * n + 1], keys[:, 2 * n + 1 :]
        uppers, links, m = map(np.ascontiguousarray, parts)
        return uppers, links, m.view(np.int32).ravel()

    def _add(self, rows: Rows) -> Indices:
        return self._classify(rows, lambda *name: self._table.add(self._keys(*name)))[0]

    def _step(self, start: int, stop: int) -> Edges:
        letters = self.orbit.given.letters
        engine = self.orbit.given.engine
        uppers, links, m = self._parts(self._table.rows(start, stop))
        bottoms = np.repeat(engine.join(uppers, self.orbit.roots[m], links), len(letters), axis=0)
        return self._add(engine.multiply(np.tile(letters, (stop - start, 1)), bottoms)[0])

    def links(self, classes: Indices) -> Perms:
        return self._links[classes]

    def _find(self, uppers: Halves, links: Perms, m: Indices) -> Indices:
        return self._table.find(self._keys(uppers, links, m))
