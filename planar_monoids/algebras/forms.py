"""The twisted sandwich matrix of a regular D-class: what floats between each two of its halves."""

from __future__ import annotations

import functools
from typing import NamedTuple

import numpy as np

from .._support.limits import require_memory
from .._support.progress import tracked
from ..arrays.indices import span
from ..arrays.kinds import Counts, Indices, Perms, Rows
from ..arrays.partitions import identities, label_type, pack, star
from ..diagrams.diagram import Diagram
from ..semigroups.by_halves import HalvesClass
from ..semigroups.exploring import backend_of
from .floating import floating_kinds, singletons
from .linear import Powers
from .specht import Specht

#: Halves are multiplied so many at a time, to stay in the cache.
_STEP = 2**13


class Moves(NamedTuple):
    """Where an element takes each half, or -1 if the rank drops.

    It moves the marks of half k by the permutation ``perms[kinds[k]]``, which is taken to be
    trivial if the group is. Some `loops` and `paths` float on the way.
    """

    images: Indices
    perms: Perms
    kinds: Indices
    loops: Counts
    paths: Counts


class _DistinctPerms:
    """It numbers permutations as they arrive. Each is stored with a spare column, for rank 0."""

    def __init__(self, d_class: HalvesClass) -> None:
        self._table = d_class.engine.table(d_class.rank + 1, label_type(d_class.degree))

    def add(self, perms: Perms) -> Indices:
        return self._table.add(np.hstack([perms, np.zeros((len(perms), 1), perms.dtype)]))

    def listed(self) -> Perms:
        return self._table.rows(0, len(self._table))[:, :-1].astype(np.intp)


class Form:
    """With `apart`, floating paths are counted apart from loops.

    Each path ends at two singletons. So a path's weight only scales the rows and the columns, and
    unless it is 0, the loops decide the rank.
    """

    def __init__(self, d_class: HalvesClass, apart: bool, rows: Indices | None = None) -> None:
        """It has only the given `rows`, if there are some."""
        self.d_class = d_class
        self.engine = d_class.engine
        self._sandwich = d_class.sandwich
        self._apart = apart
        self._is_whole = rows is None
        self._rows = span(0, d_class.halves[0]) if rows is None else rows
        self.uppers = self._sandwich.rows.halves[slice(None) if rows is None else rows]

    @functools.cached_property
    def projections(self) -> Rows:
        whole = self._sandwich.rows.projections
        return whole if self._is_whole else whole[self._rows]

    def on_rows(self, rows: Indices) -> Form:
        return Form(self.d_class, self._apart, rows)

    def _ends(self, projections: Rows) -> Counts:
        return singletons(projections) // 2 if self._apart else np.zeros(len(projections), np.intp)

    @functools.cached_property
    def ends(self) -> Counts:
        """For each upper half, its unmarked singletons, if paths are apart."""
        return self._ends(self.projections)

    @functools.cached_property
    def _lower_ends(self) -> Counts:
        return self._ends(self._sandwich.columns.projections)

    def paths(self) -> Counts:
        return (self.ends.astype(np.int16)[:, None] + self._lower_ends.astype(np.int16)) // 2

    @functools.cached_property
    def loops(self) -> Counts:
        """They are -1 where the rank drops."""
        sample = None if self._is_whole else (self._rows, span(0, self.d_class.halves[1]))
        floating = self.d_class.pairing(sample)
        return np.where(floating < 0, -1, floating - self.paths())

    @functools.cached_property
    def _entries(self) -> tuple[Perms, Indices]:
        """The distinct permutations between two halves, and which of them each pair has."""
        table = _DistinctPerms(self.d_class)
        kinds = np.zeros(self.loops.shape, np.int32)
        step = 1 + 2**16 // self.d_class.halves[1]
        for start in tracked(range(0, len(kinds), step), "linking half diagrams"):
            rows, columns = np.nonzero(self.loops[start : start + step] >= 0)
            perms = self._sandwich.entries(self._rows[start + rows], columns)
            kinds[start + rows, columns] = table.add(perms)
        return table.listed(), kinds

    def moves(self, a: Diagram, apart: bool = False) -> Moves:
        """Those of a diagram on all the rows. Unless `apart`, a path counts as a loop."""
        top = pack([a], a.degree)
        rank = self.d_class.rank
        images = np.empty(len(self.uppers), np.int32)
        kinds = np.zeros_like(images)
        loops = np.zeros_like(images)
        paths = np.zeros_like(images)
        table = _DistinctPerms(self.d_class)
        table.add(identities(1, a.degree)[:, :rank])
        has_group = self.d_class.cell_size > 1
        # A product stays in the class exactly when it has one of its upper halves.
        find = self._sandwich.rows.find
        for start in range(0, len(images), _STEP):
            part = slice(start, start + _STEP)
            if not (has_group or apart):  # the halves alone will do, which is faster
                uppers, loops[part] = backend_of(self.engine).act(self.uppers[part], star(top))
                images[part] = find(uppers)
                continue
            products, loops[part], paths[part] = floating_kinds(
                self.engine, top, self.projections[part], apart
            )
            uppers, _, links = self.engine.split(products)
            images[part] = find(uppers)
            if has_group:
                alive = np.flatnonzero(images[part] >= 0)
                kinds[start + alive] = table.add(links[alive, :rank])
        return Moves(images, table.listed(), kinds, loops, paths)

    def powers(self, specht: Specht | None = None, without_paths: bool = False) -> Powers:
        """The matrix in powers of the loop, with a block for each permutation if there is a module.

        `without_paths` leaves out the halves that have singletons.
        """
        kept = np.ix_(self.ends == 0, self._lower_ends == 0) if without_paths else ()
        if specht is None:
            return Powers(self.loops[kept])
        perms, kinds = self._entries
        require_memory(24 * len(perms) * specht.size**2, "the matrices of a Specht module")
        blocks = [specht.form @ specht.matrix(perm) for perm in tracked(perms, "Specht module")]
        return Powers(self.loops[kept], kinds[kept], np.array(blocks))
