"""A regular D-class as a directed graph on its rows and columns, with a permutation on each arc.

An element is an arc from its row to its column. An arc goes back where a product stays in the
class, and the generators from above the class move rows to rows and columns to columns. Products
are then paths. So a set generates the class exactly when it makes the graph strongly connected, and
the permutations round its cycles generate the group. Cycles may then ignore the directions of arcs,
since in a finite group an inverse is a power.

An arc's permutation takes the marks of its head to those of its tail. In the frames of its two
ends, which `frames` describes, it has a label in the group of the class.
"""

from __future__ import annotations

import functools
import random
from collections.abc import Sequence
from typing import Generic, TypeVar

import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import tracked
from ...arrays.kinds import Indices, Parts, Perms
from ..d_class import Arcs, DClass
from ..exploring import by_key
from ..frames import Frames, labels_between
from ..groups import Group, compose, invert
from .connecting import Digraph

E = TypeVar("E")


def _few_generators(perms: Perms) -> Perms:
    """Of the group that many permutations generate. In a mixed order, the first few mostly do."""
    distinct = np.unique(perms, axis=0)
    order = list(range(len(distinct)))
    random.Random(0).shuffle(order)
    return Group(distinct[order]).generators


def _shifted(arcs: Arcs, tail_offset: int, head_offset: int) -> Arcs:
    return Arcs(arcs.tails + tail_offset, arcs.heads + head_offset, arcs.perms)


class ClassGraph(Generic[E]):
    """The `height` rows are the first vertices, and the `back_arcs` are the first arcs.

    `above` are the generators that may act on the class, and `reached` is an element from each
    D-class of their own semigroup that lies in it.
    """

    def __init__(self, d_class: DClass[E], above: Sequence[E], reached: Sequence[E]) -> None:
        self._class = d_class
        self._sandwich = sandwich = d_class.sandwich
        height, width = d_class.shape
        self.height = height
        self.has_group = d_class.cell_size > 1
        has_idempotent = d_class.pairing() >= 0
        arc_bytes = 100 + 12 * d_class.degree if self.has_group else 100
        require_memory(int(has_idempotent.sum()) * arc_bytes, "the graph of a D-class")
        # Where a cell has an idempotent, a path may go on from its column to its row.
        self._back_rows, self._back_columns = np.nonzero(has_idempotent)
        self.back_arcs = len(self._back_rows)
        # The other arcs are there before any generator is chosen in the class.
        self._free = [_shifted(sandwich.locate(reached), 0, height)]
        for factor in tracked(above, "acting on a D-class"):
            self._free.append(sandwich.on_rows(factor))
            self._free.append(_shifted(sandwich.on_columns(factor), height, height))
        tails = np.concatenate([self._back_columns + height, *(arcs.tails for arcs in self._free)])
        heads = np.concatenate([self._back_rows, *(arcs.heads for arcs in self._free)])
        self.graph = Digraph(height + width, tails, heads)

    @functools.cached_property
    def _frames(self) -> Frames[E]:
        return Frames(self._class)

    def group(self) -> Group:
        return self._frames.group

    def untangled(self, weak: Parts) -> tuple[Perms, list[Perms]]:
        """Frames in which a spanning forest has trivial labels, and each weak part's group."""
        tails = self.graph.tails
        heads = self.graph.heads
        # An arc back undoes the idempotent of its cell.
        back = invert(self._sandwich.entries(self._back_rows, self._back_columns))
        perms = np.vstack([back, *(arcs.perms for arcs in self._free)])
        # One vertex of each part keeps its frame, and the others take theirs along the arcs.
        frames = np.vstack([self._frames.rows, self._frames.columns])
        is_framed = np.zeros(self.graph.size, bool)
        is_framed[np.unique(weak, return_index=True)[1]] = True
        while not is_framed.all():
            for old, new, is_forwards in ((heads, tails, False), (tails, heads, True)):
                arcs = np.flatnonzero(is_framed[old] & ~is_framed[new])
                arcs = arcs[np.unique(new[arcs], return_index=True)[1]]
                carried = invert(perms[arcs]) if is_forwards else perms[arcs]
                frames[new[arcs]] = compose(carried, frames[old[arcs]])
                is_framed[new[arcs]] = True
        # Each arc outside the forest now has the label of the cycle that it closes.
        labels = labels_between(frames[tails], perms, frames[heads])
        return frames, [_few_generators(labels[arcs]) for _, arcs in by_key(weak[tails])]

    def elements(self, tails: Indices, heads: Indices) -> list[E]:
        """Elements that are given arcs from rows to columns."""
        return self._sandwich.assemble(tails, heads - self.height)

    def labelled_elements(self, arcs: Arcs, frames: Perms) -> list[E]:
        """The same, where the arcs have given labels in some frames."""
        perms = compose(frames[arcs.tails], compose(arcs.perms, invert(frames[arcs.heads])))
        return self._sandwich.assemble(arcs.tails, arcs.heads - self.height, perms)

    def reversed_arcs(self, arcs: Indices) -> list[E]:
        """The idempotents that some arcs back stand for."""
        return self._sandwich.idempotents(self._back_rows[arcs], self._back_columns[arcs])

    def projection_arcs(self) -> Indices:
        """The arcs back whose idempotents are projections."""
        return np.flatnonzero(self._sandwich.diagonal()[self._back_rows] == self._back_columns)
