"""The twisted sandwich matrix of a regular D-class: what floats between each two of its halves."""

from __future__ import annotations

import functools
from typing import NamedTuple

import numpy as np

from .._support.limits import require_memory
from .._support.progress import tracked
from ..arrays.indices import span
from ..arrays.kinds import Counts, Indices, Perms, Rows
from ..arrays.partitions import label_type
from ..semigroups.by_halves import HalvesClass
from .linear import Powers
from .products import singletons
from .specht import Specht


class Moves(NamedTuple):
    """Where an element takes each half, or -1 if the rank drops.

    It moves the marks of half k by the permutation ``perms[kinds[k]]``.
    """

    images: Indices
    perms: Perms
    kinds: Indices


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
        kept = slice(None) if rows is None else rows
        self.uppers = self._sandwich.rows.halves[kept]
        self.projections = self._sandwich.rows.projections[kept]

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

    def moves(self, products: Rows) -> Moves:
        """Those of an element, from its products with the `projections` of all the rows."""
        new_rows, old_rows, perms = self._sandwich.moved_rows(products)
        images = np.full(len(products), -1, np.intp)
        images[old_rows] = new_rows
        table = _DistinctPerms(self.d_class)
        kinds = np.zeros(len(products), np.intp)
        kinds[old_rows] = table.add(perms)
        return Moves(images, table.listed(), kinds)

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
