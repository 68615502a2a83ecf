"""The numpy back end that lists fibres of D. kernel/fibres.hpp is its compiled twin."""

from __future__ import annotations

import enum
from collections.abc import Iterator

import numpy as np

from .batches import Batch, Indices, Mask, components, is_least, outer_openers


class MustOpen(enum.Enum):
    """The cycles that may not stay in an idempotent, since they would float in its square."""

    NONE, ALL, EVEN_ENDED = range(3)


def _by_cycle(names: Indices, hooks: Mask) -> tuple[Indices, Indices, Indices]:
    """Some hooks' left ends sorted by cycle; and for each name, where they start and how many."""
    places = np.flatnonzero(hooks)
    name = names.ravel()[places]
    count = np.bincount(name, minlength=names.size)
    ends = places[np.argsort(name, kind="stable")] % max(names.shape[1], 1)
    return ends, np.cumsum(count, dtype=np.intp) - count, count


class Cycles:
    """The base of the fibre over each pair of words, and its Theta.

    The cycles of a pair are `count` from `first` on, by least vertex, each with its `weight` u l.
    A pair is not `alive` if its fibre has no member.
    """

    def __init__(self, upper: Batch, lower: Batch, degree: int, must_open: MustOpen) -> None:
        n = degree
        length = upper.shape[1]
        top = np.repeat(upper, len(lower), axis=0)
        bottom = np.tile(lower, (len(upper), 1))
        names, on_cycle = components(top, bottom)
        self.base = base = np.concatenate([top[:, :n], bottom[:, :n] + np.int8(n)], axis=1)
        self.alive = np.ones(len(base), bool)
        if length > n:
            # The component through the extra point is the transversal's path.
            self.alive = on_cycle[:, n].copy()
            on_cycle &= names != names[:, n:]
            every = np.arange(len(base), dtype=np.intp)
            base[every, top[:, n]] = bottom[:, n] + n
            base[every, bottom[:, n] + n] = top[:, n]

        outer_top = np.repeat(outer_openers(upper), len(lower), axis=0)
        outer_bottom = np.tile(outer_openers(lower), (len(upper), 1))
        self._upper = _by_cycle(names, outer_top & on_cycle)
        self._lower = _by_cycle(names, outer_bottom & on_cycle)
        self._theta = np.flatnonzero(weights := self._upper[2] * self._lower[2])
        self.weight = weights[self._theta]
        self.count = np.bincount(self._theta // max(length, 1), minlength=len(base))
        self.first = np.cumsum(self.count, dtype=np.intp) - self.count
        if must_open is not MustOpen.NONE:
            starts = on_cycle & is_least(names)
            if must_open is MustOpen.EVEN_ENDED:  # those start at odd vertices, in even columns
                starts = starts[:, ::2]
            self.alive &= self.count == np.count_nonzero(starts, axis=1)

    def open(self, batch: Batch, rows: Indices, cycles: Indices, option: Indices) -> None:
        """In some rows of a batch, turn one upper and one lower hook into two transversals."""
        upper_ends, upper_start, _ = self._upper
        lower_ends, lower_start, lowers = self._lower
        name = self._theta[cycles]
        n = batch.shape[1] // 2
        flat = batch.ravel()
        above, below = np.divmod(option, lowers[name])
        a = upper_ends[upper_start[name] + above]
        b = lower_ends[lower_start[name] + below] + n
        offset = 2 * n * rows
        c = flat[offset + a]
        d = flat[offset + b]
        flat[offset + a] = b
        flat[offset + b] = a
        flat[offset + c] = d
        flat[offset + d] = c


def fibres(
    upper: Batch, lower: Batch, degree: int, must_open: MustOpen, opened: int, capacity: int
) -> Iterator[Batch]:
    """The idempotents over each pair of an upper and a lower word, at most `capacity` at a time.

    Words are given by their brackets' partners. They have `degree` letters, or one more in odd
    rank. Exactly `opened` cycles become transversals, or any number if that is -1.
    """
    traced = Cycles(upper, lower, degree, must_open)
    base = traced.base
    alive = traced.alive
    weight = traced.weight
    cycles = traced.count
    first = traced.first

    # ways[k, pair, need]: the choices for the cycles from the kth on, with `need` to be opened.
    depth = cycles.max()
    cost = int(opened >= 0)
    keep = int(must_open is MustOpen.NONE)
    ways = np.zeros((depth + 1, len(base), max(opened, 0) + 1), np.int64)
    ways[:, :, 0] = 1
    for k in reversed(range(depth)):
        has = np.flatnonzero(cycles > k)
        after = ways[k + 1, has]
        here = keep * after
        here[:, cost:] += weight[first[has] + k, None] * after[:, : after.shape[1] - cost]
        ways[k, has] = here
    ends = np.cumsum(ways[0, :, -1] * alive, dtype=np.int64)

    for start in range(0, int(ends[-1]), capacity):
        stop = min(start + capacity, int(ends[-1]))
        repeats = np.diff(np.clip(ends, start, stop), prepend=start).astype(np.intp)
        pair = np.repeat(np.arange(len(base), dtype=np.intp), repeats)
        index = np.arange(start, stop, dtype=np.int64) - ends[pair] + ways[0, pair, -1]
        batch = base[pair]
        row = np.arange(len(pair), dtype=np.intp)
        need = np.full(len(pair), max(opened, 0), dtype=np.intp)
        for k in range(depth):
            more = cycles[pair] > k
            row, pair, index, need = row[more], pair[more], index[more], need[more]
            kept = keep * ways[k + 1, pair, need]
            now = np.flatnonzero(index >= kept)
            cycle = first[pair[now]] + k
            index[now], option = np.divmod(index[now] - kept[now], weight[cycle])
            need[now] -= cost
            traced.open(batch, row[now], cycle, option)
        yield batch
