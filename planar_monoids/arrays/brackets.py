"""Dyck and Motzkin words as arrays of steps: +1 for "(", -1 for ")" and 0 for a dot."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._support.arithmetic import require_sound_numpy

require_sound_numpy()

Steps = NDArray[np.int8]
#: Counts are capped here. Ranks below the cap still give the right words.
_CAP = 1 << 61


@dataclass(frozen=True)
class WordSet:
    """Words of one length that end at `height` and have at least `outer` outer brackets.

    They are in dictionary order with ")" < "(" < ".". `closed` forbids a final dot.
    """

    length: int
    singletons: bool
    height: int = 0
    outer: int = 0
    closed: bool = False

    def _steps(self, position: int) -> tuple[int, ...]:
        dots = self.singletons and not (self.closed and position == self.length - 1)
        return (-1, 1, 0) if dots else (-1, 1)

    @functools.cached_property
    def _ways(self) -> NDArray[np.int64]:
        """Completions by position, height + 1, and the outer brackets still wanted."""
        levels = max(self.length, self.height) + 3
        ways = np.zeros((self.length + 1, levels, self.outer + 1), np.int64)
        ways[-1, self.height + 1, 0] = 1
        fewer = np.maximum(np.arange(self.outer + 1, dtype=np.intp) - 1, 0)
        for position in reversed(range(self.length)):
            after = ways[position + 1]
            total = after[:-2] + after[2:]
            total[0] = after[2, fewer]
            if 0 in self._steps(position):
                total += after[1:-1]
            ways[position, 1:-1] = np.minimum(total, _CAP)
        return ways

    @property
    def size(self) -> int:
        """Not ``len``, which stops at 2**31 on a 32-bit system."""
        return int(self._ways[0, 1, self.outer])

    def slice(self, start: int, stop: int) -> Steps:
        """The words with ranks from `start` to `stop`."""
        rank = np.arange(start, min(stop, self.size), dtype=np.int64)
        words = np.empty((self.length, len(rank)), np.int8)
        level = np.ones_like(rank)
        wanted = np.full_like(rank, self.outer)
        for position, after in enumerate(self._ways[1:]):
            if_opened = np.maximum(wanted - (level == 1), 0)
            closing = after[level - 1, wanted]
            opening = after[level + 1, if_opened]
            not_closed = rank >= closing
            rank -= closing * not_closed
            dot = not_closed & (rank >= opening)
            rank -= opening * dot
            words[position] = 2 * not_closed - 1 - dot
            wanted = np.where(words[position] == 1, if_opened, wanted)
            level += words[position]
        return np.ascontiguousarray(words.T)

    def chunks(self, size: int) -> Iterator[Steps]:
        return (self.slice(start, start + size) for start in range(0, self.size, size))


def partners(words: Steps) -> NDArray[np.intp]:
    """The position that each bracket is matched with. Dots and unmatched brackets are fixed."""
    count, length = words.shape
    height = np.cumsum(words, axis=1, dtype=np.int16 if length < 30_000 else np.int32)
    # Sorted by depth, each ")" comes straight after its "(".
    depth = np.where(words == 0, 0, height + (words < 0))
    order = (
        np.argsort(depth, axis=1, kind="stable") + length * np.arange(count, dtype=np.intp)[:, None]
    )
    flat = order.ravel()
    closers = np.flatnonzero(words.ravel()[flat] < 0)
    left = flat[closers - 1]
    right = flat[closers]
    partner = np.arange(count * length, dtype=np.intp)
    partner[left] = right
    partner[right] = left
    return partner.reshape(count, length) - length * np.arange(count, dtype=np.intp)[:, None]


def rectangles(words: WordSet, pairs: int) -> Iterator[tuple[Steps, Steps]]:
    """All the ordered pairs of words, as rectangles of about `pairs` pairs."""
    width = max(1, min(words.size, pairs))
    everything = [words.slice(0, width)] if width == words.size else None
    height = max(1, pairs // width)
    for many in words.chunks(256 * height):
        for top in range(0, len(many), height):
            for lower in everything or words.chunks(width):
                yield many[top : top + height], lower
