"""A regular D-class as a directed graph on its rows and columns, with a permutation on each arc.

An element is an arc from its row to its column. An arc goes back where a product stays in the
class, and the generators from above the class move rows to rows and columns to columns. Products
are then paths. So a set generates the class exactly when it makes the graph strongly connected, and
the permutations round its cycles generate the group.
"""

from __future__ import annotations

import functools
import random
from typing import Any

import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import tracked
from ...arrays.partitions import Rows, identities
from ..exploring import by_key
from ..grids import span
from ..groups import Group, compose, invert
from .connecting import Digraph


def _few_generators(perms: Rows) -> Rows:
    """Of the group that many permutations generate. In a mixed order, the first few mostly do."""
    distinct = np.unique(perms, axis=0)
    order = list(range(len(distinct)))
    random.Random(0).shuffle(order)
    return Group(distinct[order]).generators


class ClassGraph:
    """The rows are the first vertices. The first `idempotents` arcs are those that go back.

    `above` are the generators that may act on the class, and `reached` is an element from each
    D-class of their own semigroup that lies in it.
    """

    def __init__(self, grid: Any, above: Rows, reached: Rows) -> None:
        self._grid, self._engine, (self.height, width) = grid, grid.engine, grid.halves
        self._halves = grid.uppers(span(0, self.height)), grid.lowers(span(0, width))
        self._tables = [self._engine.table(h.shape[1], h.dtype) for h in self._halves]
        for table, halves in zip(self._tables, self._halves, strict=True):
            table.add(halves)
        self._projections = np.vstack([self._engine.projections(h) for h in self._halves])
        self._cell = grid.size // (self.height * width)
        mask = grid.pairing() >= 0
        require_memory(
            int(mask.sum()) * (100 + 12 * grid.degree * (self._cell > 1)), "the graph of a D-class"
        )
        rows, columns = np.nonzero(mask)
        self.idempotents = len(rows)
        #: For each kind of arc: the tails, the heads, and diagrams whose links are the labels.
        self._arcs = [self._through(reached, 0, 1)]
        for g in tracked(above[:, None], "acting on a D-class"):
            self._arcs.append(
                self._through(self._engine.multiply(g, self._projections[: self.height])[0], 0, 0)
            )
            self._arcs.append(
                self._through(self._engine.multiply(self._projections[self.height :], g)[0], 1, 1)
            )
        tails, heads, _ = zip(*self._arcs, strict=True)
        self.graph = Digraph(
            self._engine,
            self.height + width,
            np.concatenate([columns + self.height, *tails]),
            np.concatenate([rows, *heads]),
        )

    def _through(self, diagrams: Rows, tail_side: int, head_side: int) -> tuple[Rows, Rows, Rows]:
        """The arcs of the diagrams whose halves are vertices. Side 0 is rows, and 1 is columns."""
        upper, lower, link = self._engine.split(diagrams)
        tails, heads = self._tables[tail_side].find(upper), self._tables[head_side].find(lower)
        kept = (tails >= 0) & (heads >= 0)
        tails, heads = tails[kept].astype(np.intp), heads[kept].astype(np.intp)
        return tails + tail_side * self.height, heads + head_side * self.height, link[kept]

    def _links(self, diagrams: Rows) -> Rows:
        return self._engine.split(diagrams)[2][:, : self._grid.rank]

    def _members(self, cells: Rows, within: Any = 0) -> Rows:
        return self._grid.at(cells.astype(object) * self._cell + within)

    @functools.cached_property
    def _frames(self) -> Rows:
        """For each vertex, a map from the first column's marks to its own, within the class."""
        width = self.graph.size - self.height
        rows = self._links(self._members(span(0, self.height) * width))
        across = invert(self._links(self._members(span(0, width))))
        return np.vstack([rows, across[:, rows[0]]])

    def _in_group(self, tails: Rows, links: Rows, heads: Rows, frames: Rows) -> Rows:
        return compose(invert(frames)[tails], compose(links, frames[heads]))

    @property
    def has_group(self) -> bool:
        return self._cell > 1

    def group(self) -> Group:
        within = np.array(self._grid.group_generators(), object)
        return Group(invert(self._frames[:1])[0][self._links(self._members(within * 0, within))])

    def untangled(self, parts: Rows) -> tuple[Rows, list[Rows]]:
        """Frames in which a spanning forest has trivial labels, and each weak part's group."""
        tails, heads, count = self.graph.tails, self.graph.heads, self.idempotents
        back = self._engine.multiply(
            self._projections[tails[:count]], self._projections[heads[:count]]
        )
        links = np.vstack(
            [self._links(back[0]), *(x[:, : self._grid.rank] for *_, x in self._arcs)]
        )
        frames, known = self._frames.copy(), np.zeros(self.graph.size, bool)
        known[np.unique(parts, return_index=True)[1]] = True
        while not known.all():
            for old, new, turn in ((heads, tails, np.asarray), (tails, heads, invert)):
                arcs = np.flatnonzero(known[old] & ~known[new])
                arcs = arcs[np.unique(new[arcs], return_index=True)[1]]
                frames[new[arcs]] = compose(turn(links[arcs]), frames[old[arcs]])
                known[new[arcs]] = True
        labels = self._in_group(tails, links, heads, frames)
        return frames, [_few_generators(labels[arcs]) for _, arcs in by_key(parts[tails])]

    def elements(self, rows: Rows, columns: Rows, frames: Rows | None, labels: Rows) -> Rows:
        """Those that are given arcs, with labels in some frames if there is a group."""
        columns = columns - self.height
        if frames is None:
            return self._members(rows * (self.graph.size - self.height) + columns)
        links = identities(len(rows), self._grid.degree)
        inverses = invert(frames[columns + self.height])
        links[:, : self._grid.rank] = compose(frames[rows], compose(labels, inverses))
        return self._engine.join(self._halves[0][rows], self._halves[1][columns], links)

    def reversed_arcs(self, arcs: Rows) -> Rows:
        """The idempotents that some arcs back stand for."""
        factors = (self._projections[ends[arcs]] for ends in (self.graph.heads, self.graph.tails))
        return self._engine.multiply(*factors)[0]

    def projection_arcs(self) -> Rows:
        """The arcs back whose idempotents are projections."""
        same = self._tables[1].find(self._halves[0]) + self.height
        tails, heads = self.graph.tails[: self.idempotents], self.graph.heads[: self.idempotents]
        return np.flatnonzero((same[heads] == tails) & (same[heads] >= self.height))
