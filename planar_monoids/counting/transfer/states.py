"""The states of a sweep: which exist after each vertex.

A state is two words of equal height, one for the ends that are open on each side of the line.
The states whose words have two given lengths and a given height form a dense *sheet*.
"""

from __future__ import annotations

import functools
from dataclasses import dataclass
from math import comb
from typing import Literal, NamedTuple

from .moves import WITH_SINGLETONS, WITHOUT_SINGLETONS, Move

#: The lengths of a sheet's lower and upper words, and their height.
Key = tuple[int, int, int]
#: A large count is held in limbs of this many bits.
LIMB_BITS = 48
#: The words at the cut whose places, in the order of their heads, run from a start to a stop.
Interval = tuple[int, int]
#: The most free letters in a sparse sweep, so that a word's key fits 63 bits.
MAX_SPARSE_LETTERS = 18
#: For each rank, the number of idempotents by power of q.
Row = dict[int, list[int]]
Weight = Literal["0", "1", "q"]


@functools.cache
def _walks(steps: int, rise: int, singletons: bool) -> int:
    if singletons:
        return sum(comb(steps, k) * _walks(k, rise, False) for k in range(steps + 1))
    return comb(steps, (steps + rise) // 2) if abs(rise) <= steps and (steps + rise) % 2 == 0 else 0


def paths(letters: int, start: int, end: int, singletons: bool) -> int:
    """The words that go from one height to another and never below 0, by reflection."""
    if min(start, end) < 0 or abs(end - start) > letters:
        return 0
    below = _walks(letters, end + start + 2, singletons) if end + start + 2 <= letters else 0
    return _walks(letters, end - start, singletons) - below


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

    @property
    def is_sparse(self) -> bool:
        return isinstance(self, OddSpanSweep)

    @property
    def stride(self) -> int:
        """Without singletons, lengths and heights have the parity of the vertex."""
        return 1 if self.singletons else 2

    def forced(self, t: int, ends: int) -> int:
        """After vertex `t`, the outer ends that can no longer be closed must be UPs."""
        left = self.length - t
        closable = left if self.rank is None else (left + ends - self.rank) // 2
        return max(0, ends - closable)

    def free_letters(self) -> int:
        """A bound on the letters of a word that are not forced."""
        return (self.length - (self.rank or 0) + 1) // 2

    def lengths(self, t: int) -> range:
        """The lengths that a word can have after vertex `t`."""
        left = self.length - t
        least, most = (0, t) if self.rank is None else (self.rank - left, min(t, self.rank + left))
        least = max(least, 0)
        return range(least + (t - least) % self.stride, most + 1, self.stride)

    def heights(self, t: int, ends: int) -> range:
        """The heights that a word of a length can have."""
        return range(max(t % self.stride, 2 * self.forced(t, ends) - ends), ends + 1, self.stride)

    def word_count(self, t: int, ends: int, height: int) -> int:
        forced = self.forced(t, ends)
        return paths(ends - forced, forced, height, self.singletons)

    def moves(self, t: int) -> list[tuple[Move, int]]:
        """The moves allowed at vertex `t`, each with the power of q that it carries."""
        weight = "1" if self.doubled and t % 2 else self.weight
        return [
            (move, int(move.floats and weight == "q"))
            for move in (WITH_SINGLETONS if self.singletons else WITHOUT_SINGLETONS)
            if not (move.floats and weight == "0")
        ]


@dataclass(frozen=True)
class OddSpanSweep(Sweep):
    """The same for the graphs in which every arc has odd span. It needs `singletons`."""

    #: It tells the checkpoints of the two kinds apart.
    odd_spans: bool = True


class Cut(NamedTuple):
    """The `vertex` at which words are split, by heads that go `depth` letters past their UPs."""

    vertex: int
    depth: int

    @property
    def everything(self) -> Interval:
        return 0, (self.vertex + 1) * 4**self.depth
