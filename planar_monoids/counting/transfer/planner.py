"""Choosing the slices: what each costs, and how one that is too large is split."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .cones import bundles
from .cost import Cost, Size, cost_of, state_bytes
from .slices import Slice
from .states import Cut, Interval, Sweep

Array = NDArray[Any]
#: Cones overlap less when an interval ends between two short heads. This is the share of its
#: states that may be misplaced to save a letter.
_SLACK = 0.1


class Planner:
    """Counts of words have the axes vertex, height above the least, and length less height."""

    def __init__(self, sweep: Sweep, cut: Cut) -> None:
        self._sweep = sweep
        self._cut = cut
        self._bundles = bundles(sweep, cut)
        n = sweep.length
        stride = sweep.stride
        free = sweep.free_letters()
        self._floor = [
            min((sweep.heights(t, ends)[0] for ends in sweep.lengths(t)), default=0)
            for t in range(n + 1)
        ]
        tallest = max(max(sweep.lengths(t), default=0) - h for t, h in enumerate(self._floor))
        self._shape = n + 1, tallest // stride + 1, min(n, 2 * free + 1) // stride + 1
        t, h, u = np.indices(self._shape, np.intp, sparse=True)
        # For a word, the greatest excess that its partner can have; for a state, its spare.
        self._room = (t - np.array(self._floor, np.intp)[:, None, None]) // stride - h - u
        spares = range(0, stride * (int(self._room.max()) + 1), stride)
        table = np.array([[state_bytes(sweep, t, s) for s in spares] for t in range(n + 1)], float)
        self._bytes = table[t, np.maximum(self._room, 0)] * (self._room >= 0)
        self._words = functools.lru_cache(max(8, 4 * 10**6 // self._room.size))(self._count_words)
        self.cost = functools.lru_cache(4096)(self._cost)

        at_cut = self._bundles.at_cut
        words = self._count_at(cut.vertex, at_cut).cumsum(axis=1)
        h, u = np.divmod(self._cells(cut.vertex, at_cut), self._shape[2])
        room = np.minimum(self._room[cut.vertex, h, u], self._shape[2] - 1)
        self._places, place_numbers = np.unique(self._bundles.place[at_cut], return_inverse=True)
        weights = np.bincount(place_numbers, self._bundles.size[at_cut] * words[h, room])
        self._running = np.concatenate([[0], weights.cumsum()])

    def _cells(self, t: int, found: Array) -> Array:
        ends = self._bundles.ends[found]
        height = self._bundles.height[found]
        stride = self._sweep.stride
        cells = (height - self._floor[t]) // stride * self._shape[2] + (ends - height) // stride
        return cells.astype(np.intp)

    def _count_at(self, t: int, found: Array) -> Array:
        size = self._bundles.size[found]
        shape = self._shape[1:]
        return np.bincount(self._cells(t, found), size, shape[0] * shape[1]).reshape(shape)

    def _count_words(self, interval: Interval) -> Array:
        closure = enumerate(self._bundles.closure(interval))
        return np.array([self._count_at(t, bundles) for t, bundles in closure], np.float32)

    def _cost(self, part: Slice, backend: str, start: int) -> Cost:
        lower = self._words(part.lower)
        upper = self._words(part.upper)
        states = np.zeros(self._shape, float)
        size = self._shape[2]
        for u in np.flatnonzero(lower.any(axis=(0, 1))):
            states[:, :, u:] += lower[:, :, u, None].astype(float) * upper[:, :, : size - u]
        states *= self._room >= 0
        if part.copies == 1:  # the sheets with equal lengths are whole, and the others halved
            states[:, :, ::2] += np.square(lower[:, :, : (size + 1) // 2], dtype=float)
            states *= (self._room >= 0) / 2
        partners = np.take_along_axis(
            np.cumsum(upper > 0, axis=2, dtype=np.intp), np.clip(self._room, 0, size - 1), 2
        )
        columns = (states, states * self._bytes, lower + upper, partners * (lower > 0))
        totals = np.array([column.sum(axis=(1, 2), dtype=float) for column in columns])
        totals[2:] *= part.copies / 2
        return cost_of(self._sweep, [Size(*step) for step in totals.T[start:].tolist()], backend)

    def _weight(self, interval: Interval) -> float:
        start, stop = self._places.searchsorted(interval)
        return self._running[stop] - self._running[start]

    def _halves(self, interval: Interval) -> tuple[Interval, Interval] | None:
        """Split an interval near where its states at the cut are halved."""
        start, stop = self._places.searchsorted(interval)
        if stop - start < 2:
            return None
        places = self._places[start:stop]
        before = self._running[start + 1 : stop]
        error = abs((before - self._running[start]) / max(self._weight(interval), 1) - 0.5)
        saved = np.minimum(np.log2(places[1:] ^ places[:-1]) // 2, self._cut.depth)
        best = int(np.argmin(error - _SLACK * saved * (error < 0.25)))
        unit = 4 ** int(saved[best])
        middle = int(places[best + 1]) // unit * unit
        return (interval[0], middle), (middle, interval[1])

    def split(self, part: Slice) -> list[Slice]:
        """Smaller slices that add up to this one; or none, if each side has only one head."""
        cut, lower, upper = part
        if lower == upper:
            a, b = self._halves(lower) or (None, None)
            pairs = [(a, a), (a, b), (b, b)] if a and b else []
        else:
            sides = sorted((lower, upper), key=self._weight, reverse=True)
            options = ((self._halves(side), other) for side, other in (sides, sides[::-1]))
            pairs = next(([(h, other) for h in halves] for halves, other in options if halves), [])
        return [Slice(cut, *sorted(pair, key=self._weight, reverse=True)) for pair in pairs]


planner = functools.lru_cache(6)(Planner)
