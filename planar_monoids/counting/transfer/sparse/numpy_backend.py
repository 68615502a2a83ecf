"""The numpy back end of the sparse sweep. kernel/sparse.hpp is its compiled twin."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np

from ....running.control import STEPS, Control, check
from ..states import LIMB_BITS
from .lexicon import Array

_SHIFT = np.uint64(LIMB_BITS)
_MASK = np.uint64((1 << LIMB_BITS) - 1)
#: Old entries that are moved at a time.
_CHUNK = 1 << 17
#: The bytes that a stored entry takes.
_ENTRY_BYTES = 12


class SparseSweeper:
    """A matrix by rows, which are upper words. An entry is a lower word and a *value*.

    The low 48 bits of a value are one limb of one coefficient of a count. The high 16 are its
    *plane*: the limb times `powers`, plus the power of q. A state may have several entries.
    """

    def __init__(self, powers: int, limit: int, start: int = 1) -> None:
        self._powers = powers
        self._limit = limit
        self._starts = np.array([0, 1], np.int64)
        self._columns = np.zeros(1, np.int32)
        self._values = np.array([start], np.uint64)

    def _entries(self, rows: Array) -> tuple[Array, Array]:
        """The places of the entries of some rows, and which of those rows each is in."""
        sizes = (self._starts[rows + 1] - self._starts[rows]).astype(np.intp)
        owners = np.repeat(np.arange(len(rows), dtype=np.intp), sizes)
        skips = self._starts[rows + 1] - np.cumsum(sizes, dtype=np.int64)
        return (np.arange(len(owners), dtype=np.int64) + skips[owners]).astype(np.intp), owners

    def _summed(self, states: Array, values: Array) -> tuple[Array, Array]:
        """One entry for each state and plane, and another for what it carries."""
        planes = int(values.max(initial=0) >> _SHIFT) + 1
        keys = states * planes + (values >> _SHIFT).astype(np.int64)
        order = np.argsort(keys, kind="stable")
        firsts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        sums = np.add.reduceat(values[order] & _MASK, firsts) if len(firsts) else values
        states, plane = states[order[firsts]], values[order[firsts]] & ~_MASK
        large = np.flatnonzero(sums > _MASK)
        carried = plane[large] + (np.uint64(self._powers) << _SHIFT) | sums[large] >> _SHIFT
        return np.insert(states, large, states[large]), np.insert(
            plane | sums & _MASK, large, carried
        )

    def advance(
        self,
        images: Array,
        moves: Sequence[tuple[int, int, int]],
        words: int,
        lower: Array | None,
        upper: Array | None,
        threads: int,
        control: Control,
    ) -> None:
        """A move is the places of its lower and upper edits, and its power of q.

        There are so many new `words`. Only those that `lower` and `upper` mark are kept.
        """
        below, above, power = np.array(moves, np.intp).T
        kept_columns, kept_rows = (
            np.append(np.ones(words, bool) if side is None else side > 0, False)
            for side in (lower, upper)
        )
        live = np.flatnonzero(np.diff(self._starts))
        place, move = np.nonzero(kept_rows[images[live][:, above]])
        targets = images[live[place], above[move]]
        order = np.argsort(targets, kind="stable")
        sources, move, targets = live[place[order]], move[order], targets[order]
        work = np.cumsum(np.diff(self._starts)[sources], dtype=np.int64)
        cuts = work.searchsorted(np.arange(0, work[-1] if len(work) else 0, _CHUNK, dtype=np.int64))
        sizes = np.zeros(words, np.int64)
        held = len(self._values)
        new_columns = [self._columns[:0]]
        new_values = [self._values[:0]]
        for start, stop in itertools.pairwise(
            [*np.unique(targets.searchsorted(targets[cuts])), None]
        ):
            check(control)
            entries, owners = self._entries(sources[start:stop])
            reached = images[self._columns[entries], below[move[start:stop]][owners]]
            kept = np.flatnonzero(kept_columns[reached])
            owners, values = owners[kept] + start, self._values[entries[kept]]
            values += power[move[owners]].astype(np.uint64) << _SHIFT
            states, values = self._summed(
                targets[owners].astype(np.int64) * words + reached[kept], values
            )
            rows, counts = np.unique(states // words, return_counts=True)
            sizes[rows.astype(np.intp)] = counts
            new_columns.append((states % words).astype(np.int32))
            new_values.append(values)
            control[STEPS] += len(values)
            if _ENTRY_BYTES * (held := held + len(values)) > self._limit:
                raise MemoryError("the slice has outgrown its limit")
        self._starts = np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)])
        self._columns, self._values = self._columns[:0].copy(), self._values[:0].copy()
        self._columns = np.concatenate(new_columns)
        self._values = np.concatenate(new_values)

    def idempotents(self, ranks: Array) -> tuple[Array, Array]:
        """The ranks and values of the entries whose two words have ranks."""
        entries, _ = self._entries(np.flatnonzero(ranks >= 0))
        entry_ranks = ranks[self._columns[entries]]
        return entry_ranks[entry_ranks >= 0], self._values[entries[entry_ranks >= 0]]
