"""The states of a sweep: which exist after each vertex, and how they are laid out.

A state is two words of equal height, one for the ends that are open below the line and one
for those above. The block (lo, hi) holds the states whose words have those lengths, as one
dense sheet for each height. Only blocks with lo >= hi are kept; the others are transposes.
"""

from __future__ import annotations

import functools
from collections.abc import Container
from dataclasses import dataclass
from math import comb
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .moves import WITH_SINGLETONS, WITHOUT_SINGLETONS, Move

#: Axes: limb of the count (base 2**32), power of q, upper word, lower word.
Sheet = NDArray[np.uint32]
#: Sheets by height.
Block = dict[int, Sheet]
Key = tuple[int, int]
#: The length of a side's words, and how many of their first letters are forced to be UP.
Side = tuple[int, int]
#: For each rank, the number of idempotents by power of q.
Row = dict[int, list[int]]
Weight = Literal["0", "1", "q"]


@functools.cache
def _walks(steps: int, rise: int, singletons: bool) -> int:
    if singletons:
        return sum(comb(steps, k) * _walks(k, rise, False) for k in range(steps + 1))
    return comb(steps, (steps + rise) // 2) if abs(rise) <= steps and (steps + rise) % 2 == 0 else 0


@functools.lru_cache(1 << 16)
def word_count(side: Side, height: int, singletons: bool) -> int:
    """The number of words of a side that end at `height`, by the reflection principle."""
    length, forced = side
    if height < 0 or length <= forced:
        return int(0 <= height == length)
    free = length - forced
    return _walks(free, height - forced, singletons) - _walks(free, height + forced + 2, singletons)


def start_block() -> Block:
    """Before the first vertex there is one state, reached in one way."""
    return {0: np.ones((1, 1, 1, 1), np.uint32)}


def coefficients(entry: NDArray[np.uint32]) -> list[int]:
    """One entry of a sheet, with axes limb and power of q, as exact integers."""
    return [sum(limb << 32 * i for i, limb in enumerate(limbs)) for limbs in entry.T.tolist()]


@dataclass(frozen=True)
class Sweep:
    """A count over interface graphs on `length` vertices, of one `rank` or of all.

    Each floating component is weighted by `weight`. With `doubled`, the diagrams stand for
    planar partitions of half the degree, where only cycles closed at an even vertex float.
    """

    length: int
    singletons: bool = False
    weight: Weight = "1"
    doubled: bool = False
    rank: int | None = None

    def side(self, t: int, ends: int) -> Side:
        """After vertex `t`, the ends that can no longer be closed are forced."""
        left = self.length - t
        closable = left if self.rank is None else (left + ends - self.rank) // 2
        return ends, max(0, ends - closable)

    def free_letters(self) -> int:
        """A bound on the letters of a word that are not forced."""
        return (self.length - (self.rank or 0) + 1) // 2

    def heights(self, t: int, key: Key) -> range:
        """The heights of a block's sheets: those that `t` vertices reach and pruning spares."""
        lo, hi = key
        stride = 1 if self.singletons else 2
        least = max(
            t % stride, lo + hi - t, 2 * self.side(t, lo)[1] - lo, 2 * self.side(t, hi)[1] - hi
        )
        return range(least, min(key) + 1, stride)

    def keys(self, t: int) -> list[Key]:
        """The blocks after vertex `t`, in an order that lets old blocks be freed early."""
        left = self.length - t
        least, most = (0, t) if self.rank is None else (self.rank - left, min(t, self.rank + left))
        ends = range(most, max(least, 0) - 1, -1)
        ends_here = [e for e in ends if self.singletons or (t - e) % 2 == 0]
        keys = [(lo, hi) for i, lo in enumerate(ends_here) for hi in ends_here[i:]]
        return [key for key in keys if self.heights(t, key)]

    def neighbours(self, key: Key) -> list[Key]:
        """The blocks one vertex away, in either orientation."""
        steps = (-1, 0, 1) if self.singletons else (-1, 1)
        return [(key[0] + down, key[1] + up) for down in steps for up in steps]

    def sources(self, key: Key, previous: Container[Key]) -> list[Key]:
        """The stored blocks of the step before that `key` is computed from."""
        stored = {(lo, hi) if lo >= hi else (hi, lo) for lo, hi in self.neighbours(key)}
        return sorted(source for source in stored if source in previous)

    def moves(self, t: int) -> list[tuple[Move, int]]:
        """The moves allowed at vertex `t`, each with the power of q that it carries."""
        weight = "1" if self.doubled and t % 2 else self.weight
        return [
            (move, int(move.floats and weight == "q"))
            for move in (WITH_SINGLETONS if self.singletons else WITHOUT_SINGLETONS)
            if not (move.floats and weight == "0")
        ]
